import { Failure, invalid, type Outcome } from '../core/failure.ts'
import { afford, TOO_COSTLY } from '../core/work.ts'
import { parseBoolean } from '../scalars/boolean.ts'
import { NOT_A_NUMBER, notA } from '../scalars/complaints.ts'
import { printInteger } from '../scalars/integer.ts'
import { type Numeric, parseNumber, printDouble } from '../scalars/number.ts'

/** Text stays text until an operator needs a number, because `0x10 eq 16` is false. */
export type Operand = Numeric | string

const BAD_OCTAL = /^[\t-\r ]*[+-]?0[oO]?\d*[\t-\r ]*$/
const UNITS_PER_CHARACTER = 10

export function arithmeticFailure(message: string): Failure {
  return new Failure('arithmetic', message)
}

export const DOMAIN_ERROR = arithmeticFailure('domain error: argument not in valid range')

export function inDomain(result: number): Outcome<number> {
  return Number.isNaN(result) ? DOMAIN_ERROR : result
}

export function fromTruth(truth: boolean): bigint {
  return truth ? 1n : 0n
}

/** Undefined if the operand is no number. */
export function numberIn(operand: Operand): Outcome<Numeric> | undefined {
  if (typeof operand !== 'string') return operand
  return afford(operand.length * UNITS_PER_CHARACTER) ? parseNumber(operand, true) : TOO_COSTLY
}

export function textOf(operand: Operand): Outcome<string> {
  if (typeof operand === 'string') return afford(operand.length * UNITS_PER_CHARACTER) ? operand : TOO_COSTLY
  return typeof operand === 'bigint' ? printInteger(operand) : printDouble(operand)
}

export function truthOf(operand: Operand): Outcome<boolean> {
  const word = typeof operand === 'string' ? parseBoolean(operand) : undefined
  if (word !== undefined) return word
  const number = numberIn(operand) ?? notA('boolean value', String(operand))
  if (number instanceof Failure) return number
  return Number.isNaN(number) ? NOT_A_NUMBER : number !== 0 && number !== 0n
}

/** A number for a function, or Tcl's complaint that it is not of the kind named. */
export function argumentOf(operand: Operand, kind: 'number' | 'floating-point number'): Outcome<Numeric> {
  const number = numberIn(operand) ?? notA(kind, String(operand))
  return Number.isNaN(number) ? NOT_A_NUMBER : number
}

function describe(operand: Operand, number: Numeric | undefined): string {
  if (number !== undefined) return Number.isNaN(number) ? 'non-numeric floating-point value' : 'floating-point value'
  if (operand === '') return 'empty string'
  return BAD_OCTAL.test(String(operand)) ? 'invalid octal number' : 'non-numeric string'
}

function unusable(operand: Operand, number: Numeric | undefined, operator: string): Failure {
  return invalid(`can't use ${describe(operand, number)} as operand of "${operator}"`)
}

export function numberFor(operator: string, operand: Operand): Outcome<Numeric> {
  const number = numberIn(operand)
  if (number instanceof Failure) return number
  return number === undefined || Number.isNaN(number) ? unusable(operand, number, operator) : number
}

export function integerFor(operator: string, operand: Operand): Outcome<bigint> {
  const number = numberFor(operator, operand)
  return typeof number === 'number' ? unusable(operand, number, operator) : number
}
