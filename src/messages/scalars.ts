import { firstBytes } from '../core/code-points.ts'
import { fixedFailure, reason } from './failure.ts'

const ECHOED_BYTES = 50

/** Where Tcl's scan of a number stops inside what began as octal digits. */
const STOPS_IN_BAD_OCTAL = /^[\t-\r ]*[+-]?0[0-7]*[89]\d*(?![\d.eE])/

export const NOT_A_NUMBER = fixedFailure('invalid-value', 'floating point value is Not a Number')
export const INTEGER_OVERFLOW = fixedFailure('out-of-range', 'integer value too large to represent')
export const INTEGER_PAST_LIMIT = fixedFailure('limit', 'an integer may have at most 65536 bits')

interface Mismatch {
  kind: 'integer' | 'number' | 'floating-point number' | 'boolean value'
  text: string
}

/** Tcl's complaint about text that is not of a kind. */
export const notA = reason('invalid-value', ({ kind, text }: Mismatch) => {
  const hint = kind !== 'integer' && STOPS_IN_BAD_OCTAL.test(text) ? ' (looks like invalid octal number)' : ''
  return `expected ${kind} but got "${firstBytes(text, ECHOED_BYTES)}"${hint}`
})
