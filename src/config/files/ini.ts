import { BAD_INI } from '../../messages/config-files.ts'
import { JOINED_LINE, UNCLEAR_QUOTES } from '../../messages/config-warnings.ts'
import { INTERPOLATION } from './configparser.ts'
import { eachLine } from './cursor.ts'
import { OWN_LINE, RAW_QUOTE, readRawString } from './raw-string.ts'
import { FileFault, type FileNode, type Mapping, type TreeBuilder, WINDOWS_START } from './tree.ts'

const SECTION = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:[;#].*)?$/s
/** A mark starts a comment only after a space, so `#ff0000` and `a;b` are values. */
const COMMENT = /\s[;#]|^[;#](?:\s|$)/
const QUOTED_KEY = /^("""|["`])((?:(?!\1).)+)\1\s*(?=[=:])/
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
  /** The offset up to which the lines belong to a value in raw quotes. */
  private takenTo = 0

  constructor(
    private readonly text: string,
    private readonly builder: TreeBuilder,
    private readonly hasRawQuotes: boolean,
  ) {
    this.root = builder.mapping(1)
    this.section = this.root
  }

  read(raw: string, line: number, start: number): void {
    if (start < this.takenTo) return
    const content = raw.trim()
    if (content === '' || content.startsWith(';') || content.startsWith('#')) return
    const indent = raw.length - raw.trimStart().length
    const [lead, , quotedKey] = (this.hasRawQuotes && QUOTED_KEY.exec(content)) || []
    const separator = lead?.length ?? content.search(/=|:(?!\/\/)/)
    const { node, startsEmpty } = this.last !== undefined && indent > this.last.indent ? this.last : {}
    const bareName = BARE_NAME.exec(content)?.[1]
    if (content.startsWith('[')) this.openSection(content, line)
    else if (node?.kind === 'scalar' && (separator <= 0 || startsEmpty)) {
      const value = this.lineValue(content, line)
      node.text = node.text ? `${node.text}\n${value}` : value
    } else if (bareName !== undefined) this.addBareName(bareName, line)
    else if (separator > 0) {
      const written = content.slice(separator + 1).trimStart()
      const offset = start + indent + content.length - written.length
      const node = this.builder.scalar(this.valueAt(written, offset, line), line)
      this.last = { node, indent, startsEmpty: written === '' }
      this.addPair(quotedKey ?? content.slice(0, separator).trimEnd(), node, line)
    } else throw new FileFault(BAD_INI.line, line)
  }

  private valueAt(written: string, offset: number, line: number): string {
    const quote = this.hasRawQuotes ? RAW_QUOTE.exec(written)?.[0] : undefined
    const raw = quote === undefined ? undefined : readRawString(this.text, offset, quote)
    if (raw === undefined) {
      if (quote !== undefined) this.builder.note(UNCLEAR_QUOTES, line)
      return this.lineValue(written, line)
    }
    this.takenTo = raw.end
    if (OWN_LINE.test(raw.value)) this.builder.note(UNCLEAR_QUOTES, line)
    this.builder.notePlaceholder(INTERPOLATION, raw.value, line)
    return raw.value
  }

  private lineValue(written: string, line: number): string {
    const value = readValue(written)
    if (written.endsWith('\\') && value.endsWith('\\') && !WINDOWS_START.test(value))
      this.builder.note(JOINED_LINE, line)
    this.builder.notePlaceholder(INTERPOLATION, value, line)
    return value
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

  private addPair(key: string, node: FileNode, line: number): void {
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
export function readIni(text: string, builder: TreeBuilder, hasRawQuotes = true): Mapping {
  const reader = new IniReader(text, builder, hasRawQuotes)
  eachLine(text, (raw, line, start) => reader.read(raw, line, start))
  return reader.root
}
