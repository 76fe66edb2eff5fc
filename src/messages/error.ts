import type { InputError } from '../../schemas/common.ts'
import { LIMITS } from '../core/limits.ts'
import type { Failure } from './failure.ts'
import { fitsText } from './limits.ts'

/** A failure as an answer has it, with no member that it has nothing for. */
export function toError(failure: Failure): InputError {
  const { message, code } = failure
  const { index, span, name, suggestions, source } = failure.facts
  const error: InputError = {
    code,
    message: fitsText(message) ? message : `${message.slice(0, LIMITS.textBytes / 4)}...`,
  }
  if (index !== undefined) error.index = index
  if (span !== undefined) error.span = span
  if (name !== undefined) error.name = name
  if (suggestions?.length) error.suggestions = suggestions
  if (source !== undefined) error.source = source
  return error
}
