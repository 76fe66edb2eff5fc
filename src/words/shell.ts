import { spanOf } from '../core/code-points.ts'
import { matchEnd } from '../core/sticky.ts'
import type { Failure } from '../messages/failure.ts'
import { BACKSLASH_AT_END, openQuote } from '../messages/words.ts'
import { addWord, asTyped, type Lexed, type LineSyntax, noWords } from './lexed.ts'

const QUOTING_MARKS = `'"\\`
const PLAIN_RUN = /[^ \t\r\n'"\\|&;<>()`$]*/y
const UNQUOTED_RUN = /[^ \t\r\n'"\\]*/y
const OPERATOR = /[|&;<>]+|\$?\(|[)`]/y
/** Inside double quotes: an escape, which is passed over, or the start of a command substitution. */
const SUBSTITUTION = /\\.|(\$(?:\\\n)*\(|`)/gs
const NEEDS_NO_QUOTES = /^[\p{L}\p{N}_@%+=:,./-]+$/u

function isSeparator(code: number): boolean {
  return code === 32 || code === 9 || code === 10 || code === 13
}

function closingDoubleQuote(line: string, from: number): number {
  for (let offset = from; offset < line.length; offset++) {
    if (line[offset] === '\\') offset++
    else if (line[offset] === '"') return offset
  }
  return -1
}

/** Inside double quotes, a backslash escapes only what a shell would treat specially there. */
export function unescapeDoubleQuoted(text: string): string {
  return text.includes('\\') ? text.replace(/\\(?:\n|([$`"\\]))/g, '$1') : text
}

function noteOperator(lexed: Lexed, start: number, end: number): void {
  lexed.operator ??= { index: lexed.words.length, start, end }
}

function noteSubstitution(lexed: Lexed, content: string, from: number): void {
  if (!content.includes('`') && !content.includes('(')) return
  for (const { 1: found, index } of content.matchAll(SUBSTITUTION)) {
    if (found === undefined) continue
    noteOperator(lexed, from + index, from + index + found.length)
    return
  }
}

/** Passes a mark that ended a plain run, and notes it if a shell would act on it. */
function passMark(line: string, offset: number, lexed: Lexed): number {
  const end = matchEnd(OPERATOR, line, offset)
  if (end < 0) return offset + 1
  noteOperator(lexed, offset, end)
  return matchEnd(UNQUOTED_RUN, line, end)
}

function readWord(line: string, start: number, lexed: Lexed): number {
  let word = ''
  let offset = start
  while (offset < line.length && !isSeparator(line.charCodeAt(offset))) {
    const mark = line[offset]
    let problem: Failure | undefined
    let end: number
    if (mark === '\\') {
      end = offset + 2
      if (end > line.length) problem = BACKSLASH_AT_END
      else if (line[offset + 1] !== '\n') word += line[offset + 1]
    } else if (mark === "'" || mark === '"') {
      const close = mark === '"' ? closingDoubleQuote(line, offset + 1) : line.indexOf(mark, offset + 1)
      const content = line.slice(offset + 1, close < 0 ? line.length : close)
      if (close < 0) problem = openQuote({ mark })
      if (mark === '"') noteSubstitution(lexed, content, offset + 1)
      word += mark === '"' ? unescapeDoubleQuoted(content) : content
      end = close + 1
    } else {
      end = matchEnd(PLAIN_RUN, line, offset)
      if (end === offset) end = passMark(line, offset, lexed)
      word += line.slice(offset, end)
    }
    if (problem !== undefined) {
      const facts = { index: lexed.words.length, span: spanOf(line, offset, line.length) }
      lexed.fault = problem.with(facts)
      end = line.length
    }
    offset = end
  }
  addWord(lexed, word, start, offset, QUOTING_MARKS.includes(line.charAt(start)))
  return offset
}

/** POSIX quotes and backslashes. Nothing is expanded. */
export const shell: LineSyntax = {
  isChat: false,
  split(line, from) {
    const lexed = noWords()
    let offset = from
    while (offset < line.length) {
      const code = line.charCodeAt(offset)
      if (code === 10 || code === 13) noteOperator(lexed, offset, offset + 1)
      if (isSeparator(code)) offset++
      else if (line.startsWith('\\\n', offset)) offset += 2
      else offset = readWord(line, offset, lexed)
    }
    return lexed
  },
  quote: (word) => (NEEDS_NO_QUOTES.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`),
  decode: asTyped,
  encode: asTyped,
}
