import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { DOMAIN_ERROR, unusableOperand } from '../messages/expr.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { NOT_A_NUMBER, notA } from '../messages/scalars.ts'
import { parseBoolean } from '../scalars/boolean.ts'
import { printInteger } from '../scalars/integer.ts'
import { type Numeric, parseNumber, printDouble } from '../scalars/number.ts'

/** Text stays text until an operator needs a number, because `0x10 eq 16` is false. */
export type Operand = Numeric | string

export function inDomain(result: number): Outcome<number> {
  return Number.isNaN(result) ? DOMAIN_ERROR : result
}

export function fromTruth(truth: boolean): bigint {
  return truth ? 1n : 0n
}

/** Undefined if the operand is no number. */
export function numberIn(operand: Operand): Outcome<Numeric> | undefined {
  if (typeof operand !== 'string') return operand
  return afford(operand.length * PRICES.expr.operandCharacter) ? parseNumber(operand, true) : TOO_COSTLY
}

export function textOf(operand: Operand): Outcome<string> {
  if (typeof operand === 'string') return afford(operand.length * PRICES.expr.operandCharacter) ? operand : TOO_COSTLY
  return typeof operand === 'bigint' ? printInteger(operand) : printDouble(operand)
}

export function truthOf(operand: Operand): Outcome<boolean> {
  const word = typeof operand === 'string' ? parseBoolean(operand) : undefined
  if (word !== undefined) return word
  const number = numberIn(operand) ?? notA({ kind: 'boolean value', text: String(operand) })
  if (number instanceof Failure) return number
  return Number.isNaN(number) ? NOT_A_NUMBER : number !== 0 && number !== 0n
}

/** A number for a function, or Tcl's complaint that it is not of the kind named. */
export function argumentOf(operand: Operand, kind: 'number' | 'floating-point number'): Outcome<Numeric> {
  const number = numberIn(operand) ?? notA({ kind, text: String(operand) })
  return Number.isNaN(number) ? NOT_A_NUMBER : number
}

export function numberFor(operator: string, operand: Operand): Outcome<Numeric> {
  const number = numberIn(operand)
  if (number instanceof Failure) return number
  return number === undefined || Number.isNaN(number) ? unusableOperand({ operand, number, operator }) : number
}

export function integerFor(operator: string, operand: Operand): Outcome<bigint> {
  const number = numberFor(operator, operand)
  return typeof number === 'number' ? unusableOperand({ operand, number, operator }) : number
}
