import { PRICES } from '../../core/prices.ts'
import { CHANGES, damagedPage } from '../../messages/import.ts'
import type { Changes } from '../changes.ts'
import { pay, Stop } from '../draft.ts'

const LONGEST_LINE = 4000
const TAB_STOP = 8
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are a terminal's colours, links and overstriking
const TERMINAL_CODES = /\x1b\[[\d;?]{0,40}[A-Za-z]|\x1b\][^\x07\x1b]{0,2000}(?:\x07|\x1b\\)|.\x08|\ufeff|\u200b/g
const FRAMED_HEADING = /^[╭┌]─+ ([^─]+) ─/
const FRAME = /[\u2500-\u257f]/g
const OTHER_SPACES = /[^\S \t]/g
/** A manual page or a word processor sets the dashes of keys in other characters. */
const TYPESET_HYPHEN = /[\u2010\u2011\u2212]/g
const TYPESET_DASHES = /(?<=^|[\s[|])[–—](?=[a-z])/g
const CLOSERS = new Map(Object.entries({ '[': ']', '<': '>', '{': '}', '(': ')' }))

export interface Line {
  /** From 1. */
  number: number
  indent: number
  /** Without the white space round it. */
  text: string
}

export interface Token {
  text: string
  start: number
  /** The spaces before it. Two or more part columns. */
  gap: number
}

function withoutTabs(line: string): string {
  return line.split('\t').reduce((done, piece) => {
    // A tab parts columns even where it is one space wide.
    return done + ' '.repeat(Math.max(2, TAB_STOP - (done.length % TAB_STOP))) + piece
  })
}

/** The lines of a page as a terminal would show them. */
export function linesOf(text: string, page: number, changes: Changes): Line[] {
  pay(text.length * PRICES.import.help.character)
  const lines = text.split(/\r{0,2}\n|\r/).map((raw, place) => {
    const number = place + 1
    pay(PRICES.import.help.word)
    if (raw.includes('\0')) {
      throw new Stop(damagedPage({ page, line: number, source: { layer: 'file', index: page, line: number } }))
    }
    const plain = withoutTabs(raw.replace(TERMINAL_CODES, '').slice(0, LONGEST_LINE + 1))
    if (plain.length > LONGEST_LINE) changes.tell(CHANGES.longLine(number))
    const heading = FRAMED_HEADING.exec(plain)?.[1]
    const shown = (heading === undefined ? plain.slice(0, LONGEST_LINE) : `${heading}:`)
      .replace(FRAME, ' ')
      .replace(OTHER_SPACES, ' ')
      .replace(TYPESET_HYPHEN, '-')
      .replace(TYPESET_DASHES, '--')
    return { number, indent: shown.length - shown.trimStart().length, text: shown.trim() }
  })
  const margin = lines.reduce((least, line) => (line.text === '' ? least : Math.min(least, line.indent)), LONGEST_LINE)
  for (const line of lines) line.indent -= margin
  return lines
}

/** For each bracket that is closed, the offset of its closer. */
export function closersIn(text: string): Map<number, number> {
  const closers = new Map<number, number>()
  const open: number[] = []
  for (let offset = 0; offset < text.length; offset++) {
    const mark = text.charAt(offset)
    const last = open.at(-1)
    if (CLOSERS.has(mark)) open.push(offset)
    else if (last !== undefined && CLOSERS.get(text.charAt(last)) === mark) {
      closers.set(last, offset)
      open.pop()
    }
  }
  return closers
}

/** Words, of which what stands in brackets is a part. Each of `marks` is a word of its own. */
export function tokensOf(text: string, marks = ''): Token[] {
  const closers = closersIn(text)
  const tokens: Token[] = []
  let end = 0
  for (let start = 0; start < text.length; start++) {
    if (text[start] === ' ') continue
    const gap = start - end
    end = start
    while (end < text.length && text[end] !== ' ' && !marks.includes(text.charAt(end)))
      end = (closers.get(end) ?? end) + 1
    end = Math.max(end, start + 1)
    pay(PRICES.import.help.word)
    tokens.push({ text: text.slice(start, end), start, gap })
    start = end - 1
  }
  return tokens
}

/** What stands in the brackets, if they enclose the whole word. */
export function enclosed(word: string, openers: string): string | undefined {
  const isOpened = word !== '' && openers.includes(word.charAt(0))
  return isOpened && closersIn(word).get(0) === word.length - 1 ? word.slice(1, -1).trim() : undefined
}
