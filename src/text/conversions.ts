import { countCodePoints, firstCodePoints } from '../core/code-points.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford, affordText } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TEXT_TOO_LONG, TOO_COSTLY } from '../messages/limits.ts'
import { INTEGER_OVERFLOW, notA } from '../messages/scalars.ts'
import { UNSIGNED_BIGNUM } from '../messages/text.ts'
import { magnitude, parseInteger } from '../scalars/integer.ts'
import { parseDouble, parseNumber } from '../scalars/number.ts'
import { exponentForm, fixedForm, generalForm } from './decimal-digits.ts'

/** One `%` field of a format, with any `*` resolved. */
export interface Field {
  flags: string
  width: number
  precision: number | undefined
  size: string
  letter: string
}

type Conversion = (argument: string, field: Field) => Outcome<string>

const REPLACEMENT_CHARACTER = 0xfffd
const DEFAULT_PRECISION = 6

function readInteger(text: string): Outcome<bigint> {
  return parseInteger(text, true) ?? notA({ kind: 'integer', text })
}

/** Tcl_GetIntFromObj, which takes whatever fits 32 bits without its sign, and calls NaN too large. */
export function readInt(text: string): Outcome<number> {
  const value = Number.isNaN(parseNumber(text, true)) ? INTEGER_OVERFLOW : readInteger(text)
  if (value instanceof Failure) return value
  return magnitude(value) >> 32n === 0n ? Number(BigInt.asIntN(32, value)) : INTEGER_OVERFLOW
}

function padded(text: string, { flags, width }: Field, filler: string): string {
  const padding = filler.repeat(Math.max(0, width - countCodePoints(text)))
  return flags.includes('-') ? text + padding : padding + text
}

function paddedText(text: string, field: Field): string {
  return padded(text, field, field.flags.includes('0') ? '0' : ' ')
}

function signOf(isNegative: boolean, { flags }: Field): string {
  return isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''
}

function isTooPrecise(field: Field): boolean {
  return (field.precision ?? 0) > LIMITS.textBytes
}

function string(argument: string, field: Field): string {
  return paddedText(field.precision === undefined ? argument : firstCodePoints(argument, field.precision), field)
}

function character(argument: string, field: Field): Outcome<string> {
  const point = readInt(argument)
  if (point instanceof Failure) return point
  return paddedText(String.fromCodePoint(point < 0 || point > 0x10ffff ? REPLACEMENT_CHARACTER : point), field)
}

function integer(radix: number, alternatePrefix: string, isSigned = false): Conversion {
  return (argument, field) => {
    const isWhole = field.size === 'll'
    if (isWhole && field.letter === 'u') return UNSIGNED_BIGNUM
    const read = readInteger(argument)
    if (read instanceof Failure) return read
    if (isTooPrecise(field)) return TEXT_TOO_LONG
    const bits = field.size === 'h' ? 16 : 64
    const value = isWhole ? read : isSigned ? BigInt.asIntN(bits, read) : BigInt.asUintN(bits, read)
    let digits = magnitude(value)
      .toString(radix)
      .padStart(field.precision ?? 0, '0')
    const hasPrefix = field.flags.includes('#') && !(radix === 8 && digits.startsWith('0'))
    const lead = (isSigned || isWhole ? signOf(value < 0n, field) : '') + (hasPrefix ? alternatePrefix : '')
    if (field.precision === undefined && field.flags.includes('0'))
      digits = digits.padStart(field.width - lead.length, '0')
    return padded(lead + digits, field, ' ')
  }
}

function double(form: (value: number, precision: number, isAlternate: boolean) => string): Conversion {
  return (argument, field) => {
    const value = parseDouble(argument, true)
    if (value instanceof Failure) return value
    if (isTooPrecise(field)) return TEXT_TOO_LONG
    if (!afford(PRICES.text.double) || !affordText(field.precision ?? 0)) return TOO_COSTLY
    const sign = signOf(value < 0 || Object.is(value, -0), field)
    if (!Number.isFinite(value)) return padded(`${sign}inf`, field, ' ')
    const digits = form(value, field.precision ?? DEFAULT_PRECISION, field.flags.includes('#'))
    const fillsWithZeros = field.flags.includes('0') && !field.flags.includes('-')
    return padded(sign + digits.padStart(fillsWithZeros ? field.width - sign.length : 0, '0'), field, ' ')
  }
}

function capitalised(conversion: Conversion): Conversion {
  return (argument, field) => {
    const text = conversion(argument, field)
    return text instanceof Failure ? text : text.toUpperCase()
  }
}

export const CONVERSIONS: ReadonlyMap<string, Conversion> = new Map([
  ['s', string],
  ['c', character],
  ['d', integer(10, '', true)],
  ['i', integer(10, '', true)],
  ['u', integer(10, '')],
  ['o', integer(8, '0')],
  ['x', integer(16, '0x')],
  ['X', capitalised(integer(16, '0x'))],
  ['b', integer(2, '0b')],
  ['f', double(fixedForm)],
  ['e', double(exponentForm)],
  ['E', capitalised(double(exponentForm))],
  ['g', double(generalForm)],
  ['G', capitalised(double(generalForm))],
])

/** A finite double as a plain `%f` or `%g` writes it. */
export function formatDouble(value: number, letter: 'f' | 'g'): string {
  const form = letter === 'f' ? fixedForm : generalForm
  return (value < 0 || Object.is(value, -0) ? '-' : '') + form(value, DEFAULT_PRECISION)
}
