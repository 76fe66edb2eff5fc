import { utf8Length } from '../core/code-points.ts'
import { LIMITS } from '../core/limits.ts'
import { fixedFailure, type Outcome } from './failure.ts'

export const TOO_COSTLY = fixedFailure(
  'limit',
  'this request needs more work than one request may take; send less at once',
)
export const TEXT_TOO_LONG = fixedFailure('limit', 'the result would be longer than 1 MiB')

export function fitsText(text: string): boolean {
  return text.length <= LIMITS.textBytes / 3 || utf8Length(text) <= LIMITS.textBytes
}

export function limitedText(text: string): Outcome<string> {
  return fitsText(text) ? text : TEXT_TOO_LONG
}
