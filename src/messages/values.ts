import { Failure, fixedFailure, type Reason, reason } from './failure.ts'
import { type Expectation, inEnglish } from './language.ts'
import { echo, own } from './safe-text.ts'

interface Text {
  text: string
}

interface Unexpected extends Text {
  expected: Expectation
}

function expectedButGot({ expected, text }: Unexpected): string {
  return `expected ${inEnglish(expected)} but got "${text}"`
}

export const notAsExpected = reason('invalid-value', expectedButGot)
export const outOfRange = reason('out-of-range', expectedButGot)

export const wrongLength = reason(
  'invalid-value',
  ({ expected, length }: { expected: Expectation; length: number }) =>
    `expected ${inEnglish(expected)} but got ${length}`,
)

/** For a value that came as JSON, where only a string is shown in quotes. */
export const wrongJson = reason(
  'invalid-value',
  ({ expected, word, isText }: { expected: Expectation; word: string; isText: boolean }) =>
    `expected ${inEnglish(expected)} but got ${isText ? `"${word}"` : word}`,
)

/** The grammar's author wrote it for people, and it holds nothing of the input. */
export const authored = reason(
  'invalid-value',
  ({ message }: { message: string }) => message,
  (_, { message }) => own(message),
)

export const AUTHORED = authored({ message: '' }).reason

export const noMatch = reason(
  'invalid-value',
  ({ text, pattern }: Text & { pattern: string }) => `"${text}" does not match the pattern ${pattern}`,
)
export const failedCheck = reason(
  'invalid-value',
  ({ text, check }: Text & { check: string }) => `"${text}" fails the check ${check}`,
)

export const KEY_WITHOUT_VALUE = fixedFailure('invalid-value', 'missing value to go with key')
export const DURATION_TOO_LONG = fixedFailure('out-of-range', 'the duration is too long', {
  expected: (say) => say.shorterDuration,
})

export const tooLargeForFloat = reason('out-of-range', ({ text }: Text) => `"${text}" is too large for a 32-bit float`)
export const notAHostname = reason('invalid-value', ({ text }: Text) => `expected a host name but got "${text}"`)
export const notAMention = reason('invalid-value', ({ text }: Text) => `expected a mention but got "${text}"`)
export const notAUrl = reason(
  'invalid-value',
  ({ text }: Text) => `expected an http or https address but got "${text}"`,
)

export const unknownName = reason(
  'invalid-value',
  ({ text, list }: Text & { list: string }) => `the list "${list}" has no name "${text}"`,
)
export const ambiguousName = reason(
  'ambiguous-keyword',
  ({ text }: Text) => `"${text}" is the name of more than one item`,
  (language, { text }) => language.replies.ambiguous(echo(text, language)),
)

export const UNCLOSED_ITEM = fixedFailure('invalid-value', 'an item opens a double quote and does not close it')
export const TEXT_AFTER_ITEM = fixedFailure(
  'invalid-value',
  'text follows the closing quote of an item; inside quotes, write a quote as ""',
)
export const notAPair = reason('invalid-value', ({ text }: Text) => `expected key=value but got "${text}"`)
export const unknownField = reason('invalid-value', () => 'there is no such field')
export const missingField = reason('invalid-value', ({ field }: { field: string }) => `the field "${field}" is missing`)

/** An index from 0, or a key. */
export type Step = number | string

/** The details of a failure that lies inside a list, a dict or an object. */
class Inside {
  constructor(
    readonly path: readonly Step[],
    readonly cause: Failure,
  ) {}

  /** What `AUTHORED` reads. */
  get message(): string {
    return this.cause.message
  }
}

const INSIDE: Reason<Inside> = {
  message: ({ path, message }) =>
    `${path.map((step) => (typeof step === 'number' ? `item ${step + 1}` : `"${step}"`)).join(', ')}: ${message}`,
}

/** The failure of a part as that of the whole. Only its `message` holds input: its facts are the declaration's. */
export function inside(step: Step, failure: Failure, partExpects: Expectation): Failure {
  const { code, details, facts } = failure
  if (code === 'limit') return failure
  const place = new Inside([step, ...pathOf(failure)], details instanceof Inside ? details.cause : failure)
  const { expected = partExpects, suggestions } = facts
  return new Failure(code, failure.reason === AUTHORED ? AUTHORED : INSIDE, place, { expected, suggestions })
}

/** The way to the item at fault; empty if the value is wrong as a whole. */
export function pathOf({ details }: Failure): readonly Step[] {
  return details instanceof Inside ? details.path : []
}
