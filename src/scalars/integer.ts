import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { INTEGER_PAST_LIMIT } from '../messages/scalars.ts'
import { trimSpaces } from './spaces.ts'

const SAFE_DIGITS = 15
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const PAST_LIMIT = 1n << BigInt(LIMITS.integerBits)
const BELOW_LIMIT = -PAST_LIMIT
const TCL_INTEGER = /^([+-]?)(?:(0[xX])([\da-fA-F]+)|(0[oO])([0-7]+)|(0[bB])([01]+)|(\d+))$/

/** The usual case, a short decimal with no leading zero, without a regular expression. */
export function plainInteger(text: string): number | undefined {
  const start = text.length > 1 && text.charCodeAt(0) === 45 ? 1 : 0
  const digits = text.length - start
  if (digits === 0 || digits > SAFE_DIGITS || (text.charCodeAt(start) === 48 && text.length > 1)) return undefined
  let value = 0
  for (let offset = start; offset < text.length; offset++) {
    const digit = text.charCodeAt(offset) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return start === 1 ? -value : value
}

export function limitedInteger(value: bigint): Outcome<bigint> {
  return value < PAST_LIMIT && value > BELOW_LIMIT ? value : INTEGER_PAST_LIMIT
}

/** Digits after a prefix that `BigInt` knows, or after none. */
export function integerFromDigits(sign: string, prefix: string, digits: string): Outcome<bigint> {
  const significant = digits.replace(/^0+(?=.)/, '')
  if (significant.length > LIMITS.integerBits) return INTEGER_PAST_LIMIT
  if (!afford(significant.length * PRICES.convert.digit)) return TOO_COSTLY
  const size = BigInt(prefix + significant)
  return limitedInteger(sign === '-' ? -size : size)
}

/** Tcl_GetInt's forms at any size; undefined if the text is not an integer. */
export function parseInteger(text: string, octal: boolean): Outcome<bigint> | undefined {
  const match = TCL_INTEGER.exec(trimSpaces(text))
  if (match === null) return undefined
  const [, sign = '', hexPrefix, hex, octalPrefix, octalDigits, binaryPrefix, binary, bare] = match
  if (bare === undefined) {
    return integerFromDigits(sign, hexPrefix ?? octalPrefix ?? binaryPrefix ?? '', hex ?? octalDigits ?? binary ?? '')
  }
  return integerFromBareDigits(sign, bare, octal)
}

export function integerFromBareDigits(sign: string, digits: string, octal: boolean): Outcome<bigint> | undefined {
  if (!octal || !digits.startsWith('0')) return integerFromDigits(sign, '', digits)
  return /[89]/.test(digits) ? undefined : integerFromDigits(sign, '0o', digits)
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value
}

export function bitLength(value: bigint): number {
  const size = magnitude(value)
  if (size <= 0xffffffffn) return 32 - Math.clz32(Number(size))
  const hex = size.toString(16)
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16))
}

/** Decimal digits cost more than their number, so a large integer pays for them. */
export function printInteger(value: bigint): Outcome<string> {
  return magnitude(value) <= MAX_SAFE || afford(bitLength(value) * PRICES.convert.digit) ? String(value) : TOO_COSTLY
}

/** A JSON number where that is exact, else a decimal string. */
export function integerToJson(value: bigint): Outcome<number | string> {
  return magnitude(value) <= MAX_SAFE ? Number(value) : printInteger(value)
}
