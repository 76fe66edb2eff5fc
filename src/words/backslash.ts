import { widthAt } from '../core/code-points.ts'
import { matchAt } from '../core/sticky.ts'

const CONTROLS = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }))
const SEQUENCE =
  /\\(?:x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|([0-3][0-7]{0,2}|[4-7][0-7]?)|\n[ \t]*)/y
const LAST_CODE_POINT = 0x10ffff

/** The Tcl backslash sequence at an offset: what it stands for, and where it ends. */
export function readBackslash(text: string, offset: number): { value: string; end: number } {
  const match = matchAt(SEQUENCE, text, offset)
  if (match === null) {
    if (offset + 1 >= text.length) return { value: '\\', end: offset + 1 }
    const end = offset + 1 + widthAt(text, offset + 1)
    const letter = text.slice(offset + 1, end)
    return { value: CONTROLS.get(letter) ?? letter, end }
  }
  const [whole, byte, short, long, octal] = match
  const end = offset + whole.length
  if (octal !== undefined) return { value: String.fromCharCode(Number.parseInt(octal, 8)), end }
  let digits = byte ?? short ?? long
  if (digits === undefined) return { value: ' ', end }
  while (Number.parseInt(digits, 16) > LAST_CODE_POINT) digits = digits.slice(0, -1)
  return { value: String.fromCodePoint(Number.parseInt(digits, 16)), end: offset + 2 + digits.length }
}

export function unescapeBackslashes(text: string): string {
  let result = ''
  let copied = 0
  for (let offset = text.indexOf('\\'); offset >= 0; offset = text.indexOf('\\', copied)) {
    const { value, end } = readBackslash(text, offset)
    result += text.slice(copied, offset) + value
    copied = end
  }
  return result + text.slice(copied)
}
