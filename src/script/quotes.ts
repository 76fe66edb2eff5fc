import { library } from '../core/libraries.ts'
import { matchAt, matchEnd } from '../core/sticky.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import { NOT_UNDERSTOOD, SUBSTITUTION, UNCERTAIN_ESCAPE, VARIABLE } from '../messages/script.ts'
import { BACKSLASH_AT_END } from '../messages/words.ts'
import { unescapeDoubleQuoted } from '../words/shell.ts'

/** A part of a word: the text that it gives, and where it ends. */
export interface Part {
  text: string
  end: number
}

const IN_DOUBLE_QUOTES = /[^"\\$`]+|\\./sy
const IN_ANSI_QUOTES =
  /[^'\\]+|\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|c[B-Zb-z]|[^xuUc\n])/y
const OPENS_SUBSTITUTION = /`|\$[([]|[<>]\(/y
/** Before these a `$` is a letter. Outside double quotes, `$'` and `$"` have been read as quotes already. */
const LETTER_DOLLAR = /\$(?:[ \t\n;&|<>)"'%+,./:=\]^}~]|\\[^\n]|$)/y

/** Why the mark at an offset is no letter; undefined for a `$` that is one. */
export function markFault(script: string, offset: number): Failure | undefined {
  if (matchEnd(OPENS_SUBSTITUTION, script, offset) >= 0) return SUBSTITUTION
  if (script[offset] !== '$') return NOT_UNDERSTOOD
  return matchEnd(LETTER_DOLLAR, script, offset) >= 0 ? undefined : VARIABLE
}

function readDoubleQuoted(script: string, from: number): Outcome<Part> {
  let offset = from
  while (script[offset] !== '"') {
    const end = matchEnd(IN_DOUBLE_QUOTES, script, offset)
    const fault = end < 0 ? markFault(script, offset) : undefined
    if (fault !== undefined) return fault
    offset = end < 0 ? offset + 1 : end
  }
  return { text: unescapeDoubleQuoted(script.slice(from, offset)), end: offset + 1 }
}

/** Bash cuts a word at a NUL, and writes a `\u` above ASCII by its locale. */
function isCertain([, octal, hex, short, long]: RegExpExecArray): boolean {
  const digits = octal ?? hex ?? short ?? long
  if (digits === undefined) return true
  const code = Number.parseInt(digits, octal === undefined ? 16 : 8)
  return code > 1 && code !== 0x7f && code < ((octal ?? hex) === undefined ? 0x80 : 0x100)
}

/** The parser knows the escapes. It gets them alone, because it keeps quotes as text in some words with braces. */
function decodeAnsi(quoted: string): string | undefined {
  if (!quoted.includes('\\')) return quoted.slice(2, -1)
  const command = library('unbash').parse(quoted).commands[0]?.command
  const text = command?.type === 'Command' ? command.name?.value : undefined
  // Bytes that are no UTF-8 come back as the replacement character.
  return text?.includes('\ufffd') ? undefined : text
}

function readAnsiQuoted(script: string, start: number): Outcome<Part> {
  let offset = start + 2
  while (script[offset] !== "'") {
    const piece = matchAt(IN_ANSI_QUOTES, script, offset)
    if (piece === null || !isCertain(piece)) return UNCERTAIN_ESCAPE
    offset += piece[0].length
  }
  const end = offset + 1
  const text = decodeAnsi(script.slice(start, end))
  return text === undefined ? UNCERTAIN_ESCAPE : { text, end }
}

/** The quoted part at an offset; undefined if none starts there. */
export function readQuoted(script: string, offset: number): Outcome<Part> | undefined {
  const mark = script[offset]
  const next = script[offset + 1]
  if (mark === '\\') return next === undefined ? BACKSLASH_AT_END : { text: next, end: offset + 2 }
  if (mark === '"') return readDoubleQuoted(script, offset + 1)
  if (mark === '$' && next === '"') return readDoubleQuoted(script, offset + 2)
  if (mark === '$' && next === "'") return readAnsiQuoted(script, offset)
  if (mark !== "'") return undefined
  const close = script.indexOf("'", offset + 1)
  return close < 0 ? NOT_UNDERSTOOD : { text: script.slice(offset + 1, close), end: close + 1 }
}
