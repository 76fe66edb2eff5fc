import { Failure, type Outcome } from '../messages/failure.ts'
import { NOT_A_NUMBER, notA } from '../messages/scalars.ts'
import { parseInteger } from './integer.ts'
import { trimSpaces } from './spaces.ts'

/** A Tcl number: a `bigint` is an integer, a `number` is a double. */
export type Numeric = bigint | number

const DECIMAL = /^[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)$/i
const INFINITY = /^[+-]?inf(?:inity)?$/i
const NAN = /^[+-]?nan(?:\([\t-\r ]*(?:[\da-f][\t-\r ]*){1,13}\))?$/i

/** Undefined if the text is no number. */
export function parseNumber(text: string, octal: boolean): Outcome<Numeric> | undefined {
  const content = trimSpaces(text)
  if (DECIMAL.test(content)) return Number(content)
  const integer = parseInteger(content, octal)
  if (integer !== undefined) return integer
  if (INFINITY.test(content)) return content.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY
  return NAN.test(content) ? Number.NaN : undefined
}

/** Tcl_GetDouble. */
export function parseDouble(text: string, octal: boolean): Outcome<number> {
  const value = parseNumber(text, octal) ?? notA({ kind: 'floating-point number', text })
  if (value instanceof Failure) return value
  return Number.isNaN(value) ? NOT_A_NUMBER : Number(value)
}

/** The shortest text that reads back as the same double, in Tcl's style. */
export function printDouble(value: number): string {
  if (!Number.isFinite(value)) return String(doubleToJson(value))
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  const size = Math.abs(value)
  if (size < 1e-4 || size >= 1e17) return value.toExponential()
  return Number.isInteger(value) ? `${value}.0` : String(value)
}

export function doubleToJson(value: number): number | string {
  if (Number.isFinite(value)) return value
  return Number.isNaN(value) ? 'NaN' : value > 0 ? 'Inf' : '-Inf'
}

const NON_FINITE = new Map<unknown, number>(
  [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY].map((value) => [doubleToJson(value), value]),
)

export function doubleFromJson(value: unknown): number | undefined {
  return typeof value === 'number' ? value : NON_FINITE.get(value)
}
