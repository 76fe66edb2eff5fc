import { BAD_TOML } from '../../messages/config-files.ts'
import type { TextCursor } from './cursor.ts'
import { FileFault, type Scalar, type TreeBuilder } from './tree.ts'

/** Runs of text that stop at a quote, an escape, and every control character but the tab. */
const BASIC = /[\t !#-[\]-~\x80-\uffff]+/y
const LITERAL = /[\t -&(-~\x80-\uffff]+/y
const LINE_END_ESCAPE = /[ \t]*\n[ \t\n]*/y
const CODE_POINT = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y
const ESCAPES = new Map(
  Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b', '"': '"', '\\': '\\' }),
)

const WORD = /(?:\d{4}-\d\d-\d\d (?=\d))?[\w+.:-]+/y
const MISPLACED_UNDERSCORE = /_(?!\d)|(?<!\d)_/
const DECIMAL = /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|inf|nan)$/
const PREFIXED = /^0(?:x[\da-fA-F][\da-fA-F_]*|o[0-7][0-7_]*|b[01][01_]*)$/
const TIME = /(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?/.source
const OFFSET = /[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d/.source
const MOMENT = new RegExp(`^(?:(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ]${TIME}(?:${OFFSET})?)?|${TIME})$`)
const GREGORIAN_CYCLE = 400

function readEscape(cursor: TextCursor, isMultiline: boolean): string {
  if (isMultiline && cursor.skip(LINE_END_ESCAPE)) return ''
  const simple = ESCAPES.get(cursor.next)
  if (simple !== undefined) {
    cursor.offset++
    return simple
  }
  const code = Number.parseInt(cursor.take(CODE_POINT).slice(1), 16)
  if (!(code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) throw cursor.fault(BAD_TOML.escape)
  return String.fromCodePoint(code)
}

/** Reads from an opening quote. A key may not span lines. */
export function readString(cursor: TextCursor, maySpanLines: boolean): string {
  const { next: mark, line } = cursor
  const isMultiline = maySpanLines && cursor.skip(mark.repeat(3))
  cursor.skip(isMultiline ? '\n' : mark)
  let value = ''
  for (;;) {
    value += cursor.take(mark === '"' ? BASIC : LITERAL)
    if (isMultiline && cursor.next === mark) {
      const quotes = cursor.take(mark === '"' ? /"{1,5}/y : /'{1,5}/y)
      if (quotes.length >= 3) return value + quotes.slice(3)
      value += quotes
    } else if (cursor.skip(mark)) return value
    else if (cursor.skip('\\')) value += readEscape(cursor, isMultiline)
    else if (isMultiline && cursor.skip('\n')) value += '\n'
    else if (cursor.isAtEnd || cursor.next === '\n') throw new FileFault(BAD_TOML.openQuote, line)
    else throw cursor.fault(BAD_TOML.control)
  }
}

function isNumber(word: string): boolean {
  if (PREFIXED.test(word)) return !word.includes('__') && !word.endsWith('_')
  return !MISPLACED_UNDERSCORE.test(word) && DECIMAL.test(word.replaceAll('_', ''))
}

function isMoment(word: string): boolean {
  const [whole, year, month, day] = MOMENT.exec(word) ?? []
  if (year === undefined) return whole !== undefined
  // `Date` takes a year below 100 for one of the 20th century.
  const date = new Date(Date.UTC(Number(year) + GREGORIAN_CYCLE, Number(month) - 1, Number(day)))
  return date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day)
}

export function readScalar(cursor: TextCursor, builder: TreeBuilder): Scalar {
  const { next: mark, line, offset } = cursor
  if (mark === "'") return builder.scalar(readString(cursor, true), line)
  if (mark === '"') {
    const value = readString(cursor, true)
    return builder.escaped(value, cursor.text.slice(offset, cursor.offset).replace(/^"+/, ''), line)
  }
  const word = cursor.take(WORD)
  if (word !== 'true' && word !== 'false' && !isNumber(word) && !isMoment(word)) {
    throw cursor.fault(/^[\d+.-]/.test(word) ? BAD_TOML.number : BAD_TOML.value)
  }
  const node = builder.scalar(word, line)
  if (word.includes('_')) node.number = word.replaceAll('_', '')
  return node
}
