import { BAD_CONFIGPARSER } from '../../messages/config-files.ts'
import { eachLine, trimmedEnd } from './cursor.ts'
import { FileFault, type Mapping, type Scalar, type TreeBuilder } from './tree.ts'

const DEFAULTS = 'DEFAULT'
/** Python's white space, which is not quite JavaScript's. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python counts these four separators as spaces
const SPACE = /[\p{White_Space}\x1c-\x1f]/u
const INDENT = new RegExp(`^${SPACE.source}+`, 'u')

/** `%(name)s` and `%%`, which Python replaces by default. go-ini has taken over the first. */
export const INTERPOLATION = /%(?:%|\([^%)]+\)s)/

interface Section {
  node: Mapping
  keys: Set<string>
}

function stripped(text: string): string {
  return trimmedEnd(text.replace(INDENT, ''), SPACE)
}

class SectionReader {
  readonly sections = new Map<string, Section>()
  private section: Section | undefined
  /** The value that a deeper line continues. */
  private value: Scalar | undefined
  private indent = 0
  private blankLines = 0

  constructor(private readonly builder: TreeBuilder) {}

  read(raw: string, line: number): void {
    const content = stripped(raw)
    if (content === '') this.blankLines++
    if (content === '' || content.startsWith('#') || content.startsWith(';')) return
    this.builder.notePlaceholder(INTERPOLATION, content, line)
    const indent = INDENT.exec(raw)?.[0].length ?? 0
    const close = content.startsWith('[') ? content.lastIndexOf(']') : -1
    if (this.value !== undefined && indent > this.indent) this.value.text += '\n'.repeat(this.blankLines + 1) + content
    else {
      this.indent = indent
      if (close > 1) this.openSection(content.slice(1, close), line)
      else this.addPair(content, line)
    }
    this.blankLines = 0
  }

  private openSection(name: string, line: number): void {
    const known = this.sections.get(name)
    if (known !== undefined && name !== DEFAULTS) throw new FileFault(BAD_CONFIGPARSER.sectionTwice, line)
    this.section = known ?? { node: this.builder.mapping(line), keys: new Set() }
    this.sections.set(name, this.section)
    this.value = undefined
  }

  private addPair(content: string, line: number): void {
    if (this.section === undefined) throw new FileFault(BAD_CONFIGPARSER.noSection, line)
    const separator = content.search(/[=:]/)
    if (separator <= 0) throw new FileFault(BAD_CONFIGPARSER.line, line)
    const key = stripped(content.slice(0, separator)).toLowerCase()
    if (this.section.keys.has(key)) throw new FileFault(BAD_CONFIGPARSER.keyTwice, line)
    this.section.keys.add(key)
    this.value = this.builder.scalar(stripped(content.slice(separator + 1)), line)
    this.section.node.pairs.push({ key, node: this.value, line })
  }
}

/** As Python's `ConfigParser(interpolation=None)` reads it. */
export function readConfigparser(text: string, builder: TreeBuilder): Mapping {
  const reader = new SectionReader(builder)
  eachLine(text, (raw, line) => reader.read(raw, line))
  const defaults = reader.sections.get(DEFAULTS)?.node.pairs ?? []
  const inherited = defaults.map((pair) => ({ ...pair, isShared: true }))
  const root = builder.mapping(1)
  for (const [name, { node, keys }] of reader.sections) {
    root.pairs.push({ key: name, node, line: node.line })
    for (const pair of inherited) {
      if (keys.has(pair.key)) continue
      builder.count(node.line)
      node.pairs.push(pair)
    }
  }
  return root
}
