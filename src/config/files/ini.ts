import { BAD_INI } from '../../messages/config-files.ts'
import { eachLine } from './cursor.ts'
import { FileFault, type FileNode, type Mapping, type TreeBuilder } from './tree.ts'

const SECTION = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:[;#].*)?$/s
/** A mark starts a comment only after a space, so `#ff0000` and `a;b` are values. */
const COMMENT = /\s[;#]|^[;#](?:\s|$)/
const BARE_NAME = /^([\p{L}\p{N}_.-]+)(?:\s+[;#]|$)/u

function readValue(written: string): string {
  const [, inDoubles, inSingles] = QUOTED.exec(written) ?? []
  // Only quotes are unescaped, so that a Windows path keeps its backslashes.
  return inDoubles?.replaceAll('\\"', '"') ?? inSingles ?? written.slice(0, COMMENT.exec(written)?.index).trimEnd()
}

class IniReader {
  readonly root: Mapping
  private readonly sections = new Map<string, Mapping>()
  private section: Mapping
  private sequences = new Map<string, FileNode[]>()
  /** Below a key with nothing after it, an indented line is a value even if it looks like a pair. */
  private last: { node: FileNode; indent: number; startsEmpty: boolean } | undefined

  constructor(private readonly builder: TreeBuilder) {
    this.root = builder.mapping(1)
    this.section = this.root
  }

  read(raw: string, line: number): void {
    const content = raw.trim()
    if (content === '' || content.startsWith(';') || content.startsWith('#')) return
    const indent = raw.length - raw.trimStart().length
    const separator = content.search(/=|:(?!\/\/)/)
    const { node, startsEmpty } = this.last !== undefined && indent > this.last.indent ? this.last : {}
    const bareName = BARE_NAME.exec(content)?.[1]
    if (content.startsWith('[')) this.openSection(content, line)
    else if (node?.kind === 'scalar' && (separator <= 0 || startsEmpty)) {
      node.text = node.text ? `${node.text}\n${readValue(content)}` : readValue(content)
    } else if (bareName !== undefined) this.addBareName(bareName, line)
    else if (separator > 0) {
      this.addPair(content.slice(0, separator).trimEnd(), content.slice(separator + 1), indent, line)
    } else throw new FileFault(BAD_INI.line, line)
  }

  private openSection(content: string, line: number): void {
    const name = SECTION.exec(content)?.[1]?.trim()
    if (!name) throw new FileFault(BAD_INI.section, line)
    this.section = this.sections.get(name) ?? this.builder.mapping(line)
    if (!this.sections.has(name)) this.root.pairs.push({ key: name, node: this.section, line })
    this.sections.set(name, this.section)
    this.sequences = new Map()
    this.last = undefined
  }

  private addBareName(key: string, line: number): void {
    const node = this.builder.scalar('true', line)
    node.bare = BAD_INI.line
    this.section.pairs.push({ key, node, line })
    this.last = undefined
  }

  private addPair(key: string, written: string, indent: number, line: number): void {
    const node = this.builder.scalar(readValue(written.trimStart()), line)
    this.last = { node, indent, startsEmpty: written === '' }
    const items = this.sequences.get(key)
    if (items !== undefined) items.push(node)
    else if (!key.endsWith('[]')) this.section.pairs.push({ key, node, line })
    else {
      const sequence = this.builder.sequence(line, [node])
      this.sequences.set(key, sequence.items)
      this.section.pairs.push({ key: key.slice(0, -2), node: sequence, line })
    }
  }
}

/** The INI libraries give no lines, turn text into booleans and pass over what they cannot read. */
export function readIni(text: string, builder: TreeBuilder): Mapping {
  const reader = new IniReader(builder)
  eachLine(text, (raw, line) => reader.read(raw, line))
  return reader.root
}
