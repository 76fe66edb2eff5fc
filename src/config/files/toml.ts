import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { PRICES } from '../../core/prices.ts'
import { checkDepth, FileFault, type FileNode, type Mapping, mapping, pay, scalar, tooIntricate } from './tree.ts'

/** The parser has refused clashing keys already, so a path leads to at most one node. */
class TomlTree {
  private readonly children = new Map<Mapping, Map<string, FileNode>>()

  constructor(private readonly text: string) {}

  addTable(root: Mapping, table: AST.TOMLTable): void {
    const { line } = table.loc.start
    const path = table.resolvedKey
    checkDepth(path.length + 1, line)
    let node: FileNode = root
    path.forEach((step, place) => {
      const fresh: FileNode =
        typeof path[place + 1] === 'number' ? { kind: 'sequence', items: [], line } : mapping(line)
      if (node.kind === 'mapping') node = this.child(node, String(step), fresh)
      else if (node.kind === 'sequence') {
        node.items[Number(step)] ??= fresh
        node = node.items[Number(step)] ?? fresh
      }
    })
    for (const pair of table.body) this.addPair(node, pair, path.length + 1)
  }

  addPair(table: FileNode, { key, value, loc }: AST.TOMLKeyValue, depth: number): void {
    const { line } = loc.start
    checkDepth(depth + key.keys.length - 1, line)
    let node = table
    key.keys.forEach((part, place) => {
      const fresh = place === key.keys.length - 1 ? this.convert(value, depth + place + 1) : mapping(line)
      if (node.kind === 'mapping') node = this.child(node, part.type === 'TOMLBare' ? part.name : part.value, fresh)
    })
  }

  private child(parent: Mapping, key: string, fresh: FileNode): FileNode {
    const known = this.children.get(parent) ?? new Map<string, FileNode>()
    const found = known.get(key)
    if (found !== undefined) return found
    this.children.set(parent, known.set(key, fresh))
    parent.pairs.push({ key, node: fresh, line: fresh.line })
    return fresh
  }

  private convert(node: AST.TOMLContentNode, depth: number): FileNode {
    const { line } = node.loc.start
    if (node.type === 'TOMLValue') {
      return scalar(node.kind === 'string' ? node.value : this.text.slice(...node.range).replaceAll('_', ''), line)
    }
    checkDepth(depth, line)
    if (node.type === 'TOMLArray') {
      return { kind: 'sequence', items: node.elements.map((item) => this.convert(item, depth + 1)), line }
    }
    const table = mapping(line)
    for (const pair of node.body) this.addPair(table, pair, depth)
    return table
  }
}

function parse(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: 'latest' })
  } catch (error) {
    if (error instanceof ParseError) throw new FileFault(`bad TOML: ${error.message}`, error.lineNumber)
    // Deep keys and very long values overflow the parser's stack, and it gives no hook to stop it before.
    throw error instanceof RangeError ? tooIntricate() : error
  }
}

/** Reads the syntax tree, because a parser that gives values has lost how `1.10` was written. */
export function readToml(text: string): FileNode {
  pay(text.length * PRICES.config.toml.character)
  pay(text.split(/[,=.[{#]/).length * PRICES.config.toml.token)
  const root = mapping(1)
  const tree = new TomlTree(text)
  for (const item of parse(text).body[0].body) {
    if (item.type === 'TOMLTable') tree.addTable(root, item)
    else tree.addPair(root, item, 1)
  }
  return root
}
