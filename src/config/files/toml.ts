import { BAD_TOML } from '../../messages/config-files.ts'
import { TextCursor } from './cursor.ts'
import { readScalar, readString } from './toml-scalars.ts'
import { checkDepth, type FileNode, type Mapping, type Sequence, type TreeBuilder } from './tree.ts'

const SPACES = /[ \t]*/y
const COMMENT = /#[\t -~\x80-\uffff]*/y
const BLANKS = /[ \t\n]+/y
const BARE_KEY = /[\w-]+/y
/** Up to so many pairs, a scan takes less than an index. */
const MOST_SCANNED = 8

/**
 * How a table or an array came to be, which decides what may add to it: as the parent in a header, by a header of its
 * own, or by a dotted key. What was written as a value has no origin, and is closed.
 */
type Origin = 'parent' | 'header' | 'dotted'

class TomlReader {
  private readonly cursor: TextCursor
  private readonly origins = new Map<FileNode, Origin>()
  private readonly indexes = new Map<Mapping, Map<string, FileNode>>()

  constructor(
    text: string,
    private readonly builder: TreeBuilder,
  ) {
    this.cursor = new TextCursor(text)
  }

  read(): Mapping {
    const { cursor } = this
    const root = this.builder.mapping(1)
    let open = { table: root, depth: 1 }
    for (this.skipGaps(); !cursor.isAtEnd; this.skipGaps()) {
      if (cursor.skip('[')) open = this.readHeader(root)
      else this.readPair(open.table, open.depth)
      cursor.skip(SPACES)
      cursor.skip(COMMENT)
      if (!cursor.isAtEnd && !cursor.skip('\n')) throw cursor.fault(BAD_TOML.lineEnd)
    }
    return root
  }

  private skipGaps(): void {
    while (this.cursor.skip(BLANKS) || this.cursor.skip(COMMENT));
  }

  private readKey(): string {
    const { cursor } = this
    cursor.skip(SPACES)
    const isQuoted = cursor.next === '"' || cursor.next === "'"
    const key = isQuoted ? readString(cursor, false) : cursor.take(BARE_KEY)
    if (key === '' && !isQuoted) throw cursor.fault(BAD_TOML.key)
    cursor.skip(SPACES)
    return key
  }

  private readHeader(root: Mapping): { table: Mapping; depth: number } {
    const { cursor } = this
    const isItem = cursor.skip('[')
    let parent = root
    let depth = 2
    let key = this.readKey()
    for (; cursor.skip('.'); key = this.readKey()) {
      const child = this.childOf(parent, key) ?? this.addTable(parent, key, 'parent')
      const inner = child.kind === 'sequence' ? child.items.at(-1) : child
      if (inner?.kind !== 'mapping' || !this.origins.has(child)) throw cursor.fault(BAD_TOML.twice)
      depth += inner === child ? 1 : 2
      checkDepth(depth, cursor.line)
      parent = inner
    }
    if (!cursor.skip(isItem ? ']]' : ']')) throw cursor.fault(BAD_TOML.table)
    if (isItem) checkDepth(++depth, cursor.line)
    return { table: isItem ? this.appendTable(parent, key) : this.defineTable(parent, key), depth }
  }

  private defineTable(parent: Mapping, key: string): Mapping {
    const table = this.childOf(parent, key) ?? this.addTable(parent, key, 'parent')
    if (table.kind !== 'mapping' || this.origins.get(table) !== 'parent') throw this.cursor.fault(BAD_TOML.twice)
    this.origins.set(table, 'header')
    return table
  }

  private appendTable(parent: Mapping, key: string): Mapping {
    const { line } = this.cursor
    let array = this.childOf(parent, key)
    if (array === undefined) {
      array = this.add(parent, key, this.builder.sequence(line), line)
      this.origins.set(array, 'header')
    }
    if (array.kind !== 'sequence' || !this.origins.has(array)) throw this.cursor.fault(BAD_TOML.twice)
    const table = this.builder.mapping(line)
    array.items.push(table)
    return table
  }

  private readPair(table: Mapping, tableDepth: number): void {
    const { cursor } = this
    const { line } = cursor
    let parent = table
    let depth = tableDepth + 1
    let key = this.readKey()
    for (; cursor.skip('.'); key = this.readKey()) {
      checkDepth(depth++, line)
      const child = this.childOf(parent, key) ?? this.addTable(parent, key, 'dotted')
      if (child.kind !== 'mapping' || (this.origins.get(child) ?? 'header') === 'header') {
        throw cursor.fault(BAD_TOML.twice)
      }
      this.origins.set(child, 'dotted')
      parent = child
    }
    if (!cursor.skip('=')) throw cursor.fault(BAD_TOML.equals)
    if (this.childOf(parent, key) !== undefined) throw cursor.fault(BAD_TOML.twice)
    cursor.skip(SPACES)
    this.add(parent, key, this.readValue(depth), line)
  }

  private readValue(depth: number): FileNode {
    const { cursor, builder } = this
    if (cursor.skip('[')) {
      const array: Sequence = builder.sequence(cursor.line)
      this.readItems(']', depth, () => array.items.push(this.readValue(depth + 1)))
      return array
    }
    if (!cursor.skip('{')) return readScalar(cursor, builder)
    const table = builder.mapping(cursor.line)
    this.readItems('}', depth, () => this.readPair(table, depth))
    return table
  }

  private readItems(close: string, depth: number, readItem: () => void): void {
    const { cursor } = this
    checkDepth(depth, cursor.line)
    for (this.skipGaps(); !cursor.skip(close); this.skipGaps()) {
      readItem()
      this.skipGaps()
      if (!cursor.skip(',') && cursor.next !== close) throw cursor.fault(BAD_TOML.comma)
    }
  }

  private childOf(parent: Mapping, key: string): FileNode | undefined {
    const { pairs } = parent
    if (pairs.length <= MOST_SCANNED) return pairs.find((pair) => pair.key === key)?.node
    const index = this.indexes.get(parent) ?? new Map(pairs.map((pair) => [pair.key, pair.node]))
    this.indexes.set(parent, index)
    return index.get(key)
  }

  private add<N extends FileNode>(parent: Mapping, key: string, node: N, line: number): N {
    // An array that is pushed to keeps room for 16 more, and most tables of a dense file have one pair.
    if (parent.pairs.length === 0) parent.pairs = [{ key, node, line }]
    else parent.pairs.push({ key, node, line })
    this.indexes.get(parent)?.set(key, node)
    return node
  }

  private addTable(parent: Mapping, key: string, origin: Origin): Mapping {
    const { line } = this.cursor
    const table = this.add(parent, key, this.builder.mapping(line), line)
    this.origins.set(table, origin)
    return table
  }
}

/**
 * TOML 1.1. Of the libraries, those that give values have lost lines and how `1.10` was written, and those that give a
 * syntax tree take 300 to 700 MB for a file of 1 MiB.
 */
export function readToml(text: string, builder: TreeBuilder): Mapping {
  return new TomlReader(text, builder).read()
}
