import type { Outcome } from '../messages/failure.ts'
import { compose } from './binary-double.ts'
import { integerFromBareDigits, integerFromDigits } from './integer.ts'

const LONG = /^[\t-\r ]*([+-]?)(?:0[xX]([\da-fA-F]+)|(\d+))$/
const DOUBLE =
  /^[\t-\r ]*([+-]?)(?:0x([\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p([+-]?\d+))?|((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)|(inf(?:inity)?)|nan(?:\(\w*\))?)/i

/** C's `strtol` over the whole text; undefined if any is left over. */
export function strtol(text: string, octal: boolean): Outcome<bigint> | undefined {
  const match = LONG.exec(text)
  if (match === null) return undefined
  const [, sign = '', hex, digits = ''] = match
  return hex === undefined ? integerFromBareDigits(sign, digits, octal) : integerFromDigits(sign, '0x', hex)
}

function hexadecimalDouble(digits: string, exponent: string): number {
  const [whole = '', fraction = ''] = digits.split('.')
  const scale = Math.max(-1e9, Math.min(1e9, Number(exponent)))
  return compose(BigInt(`0x0${whole}${fraction}`), scale - 4 * fraction.length)
}

/** C's `strtod`: the double at the start of the text, and where it ends. */
export function strtod(text: string): { value: number; end: number } | undefined {
  const match = DOUBLE.exec(text)
  if (match === null) return undefined
  const [whole, sign, hex, exponent = '0', decimal, infinity] = match
  let size = infinity === undefined ? Number.NaN : Number.POSITIVE_INFINITY
  if (decimal !== undefined) size = Number(decimal)
  else if (hex !== undefined) size = hexadecimalDouble(hex, exponent)
  return { value: sign === '-' ? -size : size, end: whole.length }
}
