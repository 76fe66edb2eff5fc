import type { InputError, Json } from '../../schemas/common.ts'
import type { ConvertRequest } from '../../schemas/values.ts'
import { toError } from '../messages/error.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { Context } from './context.ts'
import { Cursor } from './cursor.ts'
import { canonicalText, compileType } from './declaration.ts'
import { displayOf, type ValueType } from './value-type.ts'

export function convert(request: ConvertRequest): Outcome<{ value: Json; text: string; warnings?: InputError[] }> {
  const type = compileType(request.type, request, { octal: true, display: displayOf(request) })
  const cursor = new Cursor(new Context(request.context))
  const value = type.parse(request.text, cursor)
  if (value instanceof Failure) return value
  const text = limitedText(canonicalText(type, value, request.text))
  if (text instanceof Failure) return text
  return cursor.warning === undefined ? { value, text } : { value, text, warnings: [toError(cursor.warning)] }
}

/** Notes on a failure what was typed and what would have done. */
export function withExpectation(failure: Failure, type: ValueType, word: string): Failure {
  return failure.with({ word, expected: failure.facts.expected ?? type.expected })
}
