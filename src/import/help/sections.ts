import { CHANGES } from '../../messages/import.ts'
import type { Changes } from '../changes.ts'
import { payForParts } from '../draft.ts'
import { looksLikeKey, type Row, readRow, TAG_OF_YARGS } from './row.ts'
import type { Line } from './text.ts'

const USAGE = /^(?:usage|syntax|synopsis)(?::\s*|$)|^.*\. +usage:$/i
const GO_USAGE = /^Usage of (\S+):$/
const OTHER_FORM = /^or:?\s+/
/** zip sets two options on a line. */
const SECOND_COLUMN = / {2}-\w{1,2} {2}/
const PROMPT = /^[$>] /
/** A wrapped usage goes on with brackets, keys, capitals or a few plain names; a sentence is none of these. */
const MORE_USAGE = /^(?:[[<{|.-]|\((?![a-z]+ [a-z])|[A-Z](?![a-z]* )|[a-z_]+(?: [a-z_]+){0,3}(?:$| \[))/
const DESCRIBED_KEY = /^-.*? {2}[A-Za-z]/
const CAPITALS = /^[A-Z][A-Z /-]{2,40}$/
/** A row may stand this much further in than the one before, as a long key does below a short one. */
const WIDEST_STEP = 8
const KINDS = [
  ['examples', /^examples?\b/i],
  ['aliases', /^aliases$/i],
  ['global', /^(?:global|general|common|inherited) (?:options|flags)/i],
  ['options', /\b(?:options|flags|switches|optional arguments)\b/i],
  ['commands', /commands\b|^(?:sub)?command$/i],
  ['arguments', /^(?:positionals|positional arguments|arguments|args)$/i],
] as const

type Kind = (typeof KINDS)[number][0] | 'other'

export interface OptionRow extends Pick<Row, 'line' | 'keys' | 'description'> {
  isGlobal: boolean
}

/** A row of a list of commands or arguments. */
export interface Item {
  indent: number
  head: string
  description: string
}

/** A help page, cut into its parts. */
export interface Sections {
  /** The ways to call it, each with the program's name first. */
  forms: string[]
  summary: string | undefined
  options: OptionRow[]
  commands: Item[]
  arguments: Item[]
  aliases: string[]
  headings: Set<Kind>
  isOfGo: boolean
}

/** What further lines may add their text to. */
interface Open {
  item: { description: string }
  indent: number
  /** Where its description stands. */
  column: number | undefined
}

const firstWord = (text: string): string => text.split(' ', 1)[0] ?? ''

function headingOf({ text, indent }: Line): string | undefined {
  if (indent > 2 || text.startsWith('-') || text.includes('  ')) return undefined
  return text.endsWith(':') ? text.slice(0, -1) : indent === 0 && CAPITALS.test(text) ? text : undefined
}

class SectionReader {
  readonly sections: Sections = {
    forms: [],
    summary: undefined,
    options: [],
    commands: [],
    arguments: [],
    aliases: [],
    headings: new Set(),
    isOfGo: false,
  }
  private kind: Kind = 'other'
  private open: Open | undefined
  private usualColumn: number | undefined
  private place = 0

  constructor(
    private readonly lines: readonly Line[],
    private readonly changes: Changes,
  ) {}

  readAll(): Sections {
    for (let line = this.lines[0]; line !== undefined; line = this.lines[++this.place]) {
      if (line.text !== '' && !this.continues(line)) this.read(line)
    }
    return this.sections
  }

  private continues({ text, indent }: Line): boolean {
    const { open } = this
    // yargs sets its tags flush right, so a long one starts as far left as its row.
    if (open === undefined || (indent <= open.indent && text.search(TAG_OF_YARGS) !== 0)) return false
    const isRow = looksLikeKey(text) && indent < (open.column ?? open.indent + WIDEST_STEP + 1)
    const isItem = this.kind === 'arguments' && indent <= open.indent + 2
    if (isRow || isItem) return false
    open.column ??= indent
    open.item.description += ` ${text}`
    return true
  }

  private read(line: Line): void {
    const { sections } = this
    const { text, indent } = line
    const heading = headingOf(line)
    const goProgram = GO_USAGE.exec(text)?.[1]
    this.open = undefined
    if (goProgram !== undefined) {
      sections.isOfGo = true
      sections.forms.push(`${goProgram} [operands...]`)
    } else if (USAGE.test(text) && (sections.forms.length === 0 || indent === 0)) this.readUsage(line)
    else if (heading !== undefined && !(this.kind === 'commands' && indent > 0 && !heading.includes(' '))) {
      this.kind = KINDS.find(([, pattern]) => pattern.test(heading))?.[0] ?? 'other'
      sections.headings.add(this.kind)
    } else if (/^(?:\* +)?-/.test(text)) this.readOption(line)
    else if (this.kind === 'options' && text.startsWith('[-') && sections.forms.length > 0) {
      // npm goes on with its usage under the heading of its options.
      sections.forms.push(`${sections.forms.pop()} ${text}`)
    } else if (this.kind === 'aliases') {
      sections.aliases = text.split(',').map((alias) => alias.trim().split(' ').at(-1) ?? '')
      this.kind = 'other'
    } else if (indent > 0 && (this.kind === 'commands' || this.kind === 'arguments')) this.readItem(line, this.kind)
    else if (indent <= 2 && this.kind === 'other' && sections.options.length === 0) sections.summary ??= text
  }

  /** The usage runs on while its lines are indented. Each that starts as the first does is another form. */
  private readUsage(first: Line): void {
    const { forms } = this.sections
    const own = first.text.replace(USAGE, '')
    let program = own === '' ? undefined : firstWord(own)
    if (program !== undefined) forms.push(own)
    while (program === undefined && this.lines[this.place + 1]?.text === '') this.place++
    for (let line = this.lines[this.place + 1]; line?.text; line = this.lines[++this.place + 1]) {
      const text = line.text.replace(PROMPT, '')
      if (headingOf(line) !== undefined || (program === undefined && text.startsWith('-'))) break
      program ??= firstWord(text)
      if (OTHER_FORM.test(text) || firstWord(text) === program) forms.push(text.replace(OTHER_FORM, ''))
      else if (line.indent < first.indent + 'usage:'.length || DESCRIBED_KEY.test(text)) break
      else if (MORE_USAGE.test(text)) forms.push(`${forms.pop()} ${text}`)
      else if (!text.startsWith('(')) break
    }
    this.kind = 'other'
  }

  private readOption({ text, indent, number }: Line): void {
    // Typer marks a required option with a star. A dash alone is a bullet, a rule or an operand.
    const bare = text.replace(/^\* +/, '')
    if (this.kind === 'examples' || /^-+(?: |$)/.test(bare)) return
    const start = indent + text.length - bare.length
    const row = readRow(bare, number, this.usualColumn === undefined ? undefined : this.usualColumn - start)
    // A paragraph may wrap so that a line starts with a key.
    if (indent === 0 && !row?.isApart) return
    if (row === undefined) {
      this.changes.tell(CHANGES.unreadLine(number, text))
      return
    }
    const beside = row.description.search(SECOND_COLUMN)
    const further = beside < 0 ? undefined : readRow(row.description.slice(beside).trim(), number, undefined)
    if (further !== undefined) row.description = row.description.slice(0, beside)
    const option = { ...row, isGlobal: this.kind === 'global' }
    const before = this.sections.options.at(-1)
    if (before?.line === number - 1 && before.description === '' && this.lines[this.place - 1]?.text.endsWith(',')) {
      option.keys = before.keys.concat(row.keys.map((key) => ({ ...key, after: ',' })))
      payForParts(option.keys.length)
      this.sections.options.pop()
    }
    this.sections.options.push(option)
    if (further !== undefined) this.sections.options.push({ ...further, isGlobal: option.isGlobal })
    const column = row.column === undefined ? undefined : start + row.column
    this.usualColumn = column ?? this.usualColumn
    this.open = { item: option, indent: start, column }
  }

  private readItem({ text, indent }: Line, kind: 'commands' | 'arguments'): void {
    const gap = text.search(/ {2}| - /)
    const head = gap < 0 ? text : text.slice(0, gap)
    const item = { indent, head, description: text.slice(head.length).replace(/^ - /, '').trim() }
    this.sections[kind].push(item)
    this.open = { item, indent, column: undefined }
  }
}

export function sectionsOf(lines: readonly Line[], changes: Changes): Sections {
  return new SectionReader(lines, changes).readAll()
}
