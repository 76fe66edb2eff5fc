import { PRICES } from '../../core/prices.ts'
import { FileFault, type FileNode, type Mapping, mapping, pay, scalar } from './tree.ts'

const SECTION = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:[;#].*)?$/s
/** A mark starts a comment only after a space, so `#ff0000` and `a;b` are values. */
const COMMENT = /\s[;#]|^[;#](?:\s|$)/

function readValue(written: string): string {
  const [, inDoubles, inSingles] = QUOTED.exec(written) ?? []
  // Only quotes are unescaped, so that a Windows path keeps its backslashes.
  return inDoubles?.replaceAll('\\"', '"') ?? inSingles ?? written.slice(0, COMMENT.exec(written)?.index).trimEnd()
}

class IniReader {
  readonly root = mapping(1)
  private readonly sections = new Map<string, Mapping>()
  private section = this.root
  private sequences = new Map<string, FileNode[]>()
  /** Below a key with nothing after it, an indented line is a value even if it looks like a pair. */
  private last: { node: FileNode; indent: number; startsEmpty: boolean } | undefined

  read(raw: string, line: number): void {
    const content = raw.trim()
    if (content === '' || content.startsWith(';') || content.startsWith('#')) return
    pay(PRICES.config.line, line)
    const indent = raw.length - raw.trimStart().length
    const separator = content.search(/=|:(?!\/\/)/)
    const { node, startsEmpty } = this.last !== undefined && indent > this.last.indent ? this.last : {}
    if (content.startsWith('[')) this.openSection(content, line)
    else if (node?.kind === 'scalar' && (separator <= 0 || startsEmpty)) {
      node.text = node.text ? `${node.text}\n${readValue(content)}` : readValue(content)
    } else if (separator > 0) {
      this.addPair(content.slice(0, separator).trimEnd(), content.slice(separator + 1), indent, line)
    } else throw new FileFault('bad INI: expected "key = value" or "[section]"', line)
  }

  private openSection(content: string, line: number): void {
    const name = SECTION.exec(content)?.[1]?.trim()
    if (!name) throw new FileFault('bad INI: a section is a name between "[" and "]"', line)
    this.section = this.sections.get(name) ?? mapping(line)
    if (!this.sections.has(name)) this.root.pairs.push({ key: name, node: this.section, line })
    this.sections.set(name, this.section)
    this.sequences = new Map()
    this.last = undefined
  }

  private addPair(key: string, written: string, indent: number, line: number): void {
    const node = scalar(readValue(written.trimStart()), line)
    this.last = { node, indent, startsEmpty: written === '' }
    const items = this.sequences.get(key)
    if (items !== undefined) items.push(node)
    else if (!key.endsWith('[]')) this.section.pairs.push({ key, node, line })
    else {
      const sequence: FileNode = { kind: 'sequence', items: [node], line }
      this.sequences.set(key, sequence.items)
      this.section.pairs.push({ key: key.slice(0, -2), node: sequence, line })
    }
  }
}

/** The INI libraries give no lines, turn text into booleans and pass over what they cannot read. */
export function readIni(text: string): FileNode {
  const reader = new IniReader()
  text.split('\n').forEach((raw, index) => {
    reader.read(raw, index + 1)
  })
  return reader.root
}
