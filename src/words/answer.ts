import type { InputError, Syntax } from '../../schemas/common.ts'
import { toError } from '../messages/error.ts'
import { Failure } from '../messages/failure.ts'
import { ENGLISH, type Language } from '../messages/language.ts'
import { replyTo } from '../messages/reply.ts'
import type { Report } from '../messages/report.ts'
import { SYNTAXES } from './syntaxes.ts'

export interface Rejected {
  ok: false
  error: InputError
  errors?: InputError[]
}

/** The error for a failure, with a reply where people typed the input. */
export function errorFor(failure: Failure, syntax: Syntax | undefined, language: Language = ENGLISH): InputError {
  const error = toError(failure)
  if (syntax !== undefined && SYNTAXES[syntax].isChat) error.display = replyTo(failure, { language })
  return error
}

/** The answer for a report that has faults; undefined if it has none. */
export function rejectionOf(report: Report, word: (failure: Failure) => InputError): Rejected | undefined {
  if (report.isAccepted) return undefined
  const errors = report.faults.map(word)
  const [error] = errors
  return error && (report.wantsAll ? { ok: false, error, errors } : { ok: false, error })
}

/** The outcome of an engine as an answer. */
export function toAnswer<T extends object>(outcome: T | Failure, syntax?: Syntax): ({ ok: boolean } & T) | Rejected {
  return outcome instanceof Failure ? { ok: false, error: errorFor(outcome, syntax) } : { ok: true, ...outcome }
}
