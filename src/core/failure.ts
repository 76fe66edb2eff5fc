import type { ErrorCode, InputError, Source, Span } from '../../schemas/common.ts'
import { LIMITS } from './limits.ts'

export interface Facts {
  index?: number
  span?: Span
  name?: string
  suggestions?: string[]
  source?: Source
  /** The text at fault, for a reply in chat. Not sent. */
  word?: string
  /** What would have been accepted, in a person's words. Not sent. */
  expected?: string
  /** The grammar's author wrote `message` for people, so a reply may quote it. Not sent. */
  authored?: boolean
}

/** Input that was understood and is wrong. It is returned, never thrown. */
export class Failure {
  constructor(
    readonly code: ErrorCode,
    readonly message: string,
    readonly facts: Facts = {},
  ) {}

  with(facts: Facts): Failure {
    return new Failure(this.code, this.message, Object.assign({}, this.facts, facts))
  }

  worded(message: string, code: ErrorCode = this.code): Failure {
    return new Failure(code, message, this.facts)
  }

  toError(): InputError {
    const { index, span, name, suggestions, source } = this.facts
    return {
      code: this.code,
      message: fitsText(this.message) ? this.message : `${this.message.slice(0, LIMITS.textBytes / 4)}...`,
      index,
      span,
      name,
      suggestions: suggestions?.length ? suggestions : undefined,
      source,
    }
  }
}

export type Outcome<T> = T | Failure

export function invalid(message: string, facts?: Facts): Failure {
  return new Failure('invalid-value', message, facts)
}

export const TEXT_TOO_LONG = new Failure('limit', 'the result would be longer than 1 MiB')

function fitsText(text: string): boolean {
  return text.length <= LIMITS.textBytes / 3 || Buffer.byteLength(text) <= LIMITS.textBytes
}

export function limitedText(text: string): Outcome<string> {
  return fitsText(text) ? text : TEXT_TOO_LONG
}

/** Maps items until one fails. */
export function mapAll<T, R>(items: readonly T[], convert: (item: T, index: number) => Outcome<R>): Outcome<R[]> {
  const results: R[] = []
  for (const item of items) {
    const result = convert(item, results.length)
    if (result instanceof Failure) return result
    results.push(result)
  }
  return results
}
