import type { ErrorCode, Source, Span } from '../../schemas/common.ts'
import type { Expectation, Language } from './language.ts'

/** What any failure may say of its place and its cause. */
export interface Facts {
  index?: number
  span?: Span
  name?: string
  suggestions?: string[]
  source?: Source
  /** The text at fault, for a reply in chat. Not sent. */
  word?: string
  /** What would have been accepted. Not sent. */
  expected?: Expectation
}

/** The identity of a failure, with the ways to word it. Every one is declared in this folder. */
export interface Reason<Details> {
  /** For a terminal or a log: in English, and in Tcl's words where Tcl has some. */
  message(details: Details): string
  /** For a person, where the usual reply for the code would mislead. It may not echo what a stranger typed. */
  reply?(language: Language, details: Details): string
}

/** Input that was understood and is wrong. It is returned, never thrown, and worded only if someone reads it. */
export class Failure {
  constructor(
    readonly code: ErrorCode,
    readonly reason: Reason<object>,
    readonly details: object,
    readonly facts: Facts,
  ) {}

  get message(): string {
    return this.reason.message(this.details)
  }

  with(facts: Facts): Failure {
    return new Failure(this.code, this.reason, this.details, Object.assign({}, this.facts, facts))
  }

  /** The same failure with a detail kept back, so that no wording can show it. */
  without(detail: string): Failure {
    return new Failure(this.code, this.reason, { ...this.details, [detail]: undefined }, this.facts)
  }

  /** The same cause where it counts as another kind of fault, as a bad list does when it is a value. */
  as(code: ErrorCode): Failure {
    return new Failure(code, this.reason, this.details, this.facts)
  }
}

export type Outcome<T> = T | Failure

/** Declares a reason, and gives the function that makes its failures. Details that are `Facts` serve as both. */
export function reason<Details extends object>(
  code: ErrorCode,
  message: (details: Details) => string,
  reply?: (language: Language, details: Details) => string,
): (details: Details & Facts) => Failure {
  const identity: Reason<Details> = { message, reply }
  return (details) => new Failure(code, identity, details, details)
}

/** A failure that has no details. */
export function fixedFailure(code: ErrorCode, message: string, facts: Facts = {}): Failure {
  return reason(code, () => message)(facts)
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
