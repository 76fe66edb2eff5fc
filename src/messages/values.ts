import { fixedFailure, reason } from './failure.ts'
import { type Expectation, inEnglish } from './language.ts'
import { own } from './safe-text.ts'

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
