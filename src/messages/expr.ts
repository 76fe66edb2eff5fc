import { clipped } from '../core/code-points.ts'
import { fixedFailure, reason } from './failure.ts'

const ECHOED_CHARACTERS = 40
const BAD_OCTAL = /^[\t-\r ]*[+-]?0[oO]?\d*[\t-\r ]*$/

export const DIVIDE_BY_ZERO = fixedFailure('arithmetic', 'divide by zero')
export const NEGATIVE_SHIFT = fixedFailure('arithmetic', 'negative shift argument')
export const NEGATIVE_POWER_OF_ZERO = fixedFailure('arithmetic', 'exponentiation of zero by negative power')
export const NEGATIVE_ROOT = fixedFailure('arithmetic', 'square root of negative argument')
export const DOMAIN_ERROR = fixedFailure('arithmetic', 'domain error: argument not in valid range')
export const EXPONENT_TOO_LARGE = fixedFailure('limit', 'exponent too large')
export const TOO_DEEP = fixedFailure('limit', 'an expression may nest at most 200 deep')
export const NO_COMMANDS = fixedFailure('syntax', 'commands in brackets are not supported')
export const NO_VARIABLE_NAME = fixedFailure('syntax', 'a variable name must follow "$"')
export const OPEN_VARIABLE_NAME = fixedFailure('syntax', 'missing } after a variable name')

export const GIVEN_NEEDS_NAME = fixedFailure('syntax', 'given takes one name in quotes, as in given("file")')

export const missingCloser = reason('syntax', ({ closer }: { closer: string }) => `missing ${closer}`)

export interface TokenMiss {
  wanted: 'operand' | 'operator'
  /** A symbol that would have done as well. */
  or?: string
  /** Undefined at the end of the expression. */
  found: string | undefined
}

export const unexpectedToken = reason('syntax', ({ wanted, or, found }: TokenMiss) => {
  const got = found === undefined ? 'the expression ends' : `got "${clipped(found, ECHOED_CHARACTERS)}"`
  return `expected an ${wanted}${or === undefined ? '' : ` or "${or}"`} but ${got}`
})

export const bareWord = reason('syntax', ({ text }: { text: string }) => {
  const word = clipped(text, ECHOED_CHARACTERS)
  return `"${word}" is not a number; write $${word} for a variable, or quote it`
})

export const badOctal = reason(
  'syntax',
  ({ text }: { text: string }) => `"${clipped(text, ECHOED_CHARACTERS)}" is not a valid octal number`,
)

export const unknownVariable = reason(
  'unknown-variable',
  ({ name, isScalar }: { name: string; isScalar: boolean }) =>
    `can't read "${name}": ${isScalar ? "variable isn't array" : 'no such variable'}`,
)

export const unknownFunction = reason(
  'unknown-command',
  ({ called }: { called: string }) => `invalid command name "tcl::mathfunc::${called}"`,
)

export const wrongArity = reason(
  'wrong-arguments',
  ({ called, count, arity }: { called: string; count: number; arity: number | undefined }) =>
    `${count > (arity ?? 1) ? 'too many' : 'not enough'} arguments ${arity === undefined ? 'to' : 'for'} math function "${called}"`,
)

interface Unusable {
  operand: string | number | bigint
  /** What it reads as, if anything. */
  number: number | bigint | undefined
  operator: string
}

function kindOf({ operand, number }: Unusable): string {
  if (number !== undefined) return Number.isNaN(number) ? 'non-numeric floating-point value' : 'floating-point value'
  if (operand === '') return 'empty string'
  return BAD_OCTAL.test(String(operand)) ? 'invalid octal number' : 'non-numeric string'
}

export const unusableOperand = reason(
  'invalid-value',
  (details: Unusable) => `can't use ${kindOf(details)} as operand of "${details.operator}"`,
)
