import { Failure, reason } from './failure.ts'
import { type Expectation, inEnglish } from './language.ts'
import { missingField } from './values.ts'

interface Name {
  name: string
}

interface Hidden extends Name {
  expected: Expectation
  lacksField: boolean
}

const MISSING_FIELD = missingField({ field: '' }).reason

/** Whether what is wrong with a value is that an object in it lacks a required field. */
export function lacksField(failure: Failure): boolean {
  const { details } = failure
  if ('cause' in details && details.cause instanceof Failure) return lacksField(details.cause)
  return failure.reason === MISSING_FIELD || ('lacksField' in details && details.lacksField === true)
}

/** It has no text among its details, so no wording can show any. */
export const badSecret = reason(
  'invalid-value',
  ({ name, expected }: Hidden) => `bad value for the secret "${name}": expected ${inEnglish(expected)}`,
)

export const badFromSecret = reason(
  'invalid-value',
  ({ name, expected }: Hidden) =>
    `bad value for "${name}", not shown because it holds a secret: expected ${inEnglish(expected)}`,
)

export const perhapsSecret = reason(
  'unknown-option',
  ({ index }: { index: number }) => `word ${index} is not an option, and may be part of a secret`,
)

export const missingValue = reason('missing-value', ({ key }: { key: string }) => `value for "${key}" missing`)

export const lostSynonym = reason(
  'unknown-option',
  ({ key }: { key: string }) => `couldn't find synonym for option "${key}"`,
)

export const settingRequired = reason(
  'missing-required',
  ({ name, ways }: Name & { ways: readonly string[] }) =>
    `"${name}" is required; set it ${ways.length === 0 ? 'in a file' : `with ${ways.join(' or ')}`}`,
)

export const cannotFill = reason(
  'invalid-value',
  ({ name, type, kind }: Name & { type: string; kind: string }) =>
    `"${name}" has the type ${type}, which a ${kind} cannot fill`,
)

const withAdvice = reason(
  'invalid-value',
  ({ cause, advice }: { cause: Failure; advice: string }) => `${cause.message}; ${advice}`,
)

const advising = (advice: string) => (cause: Failure) => withAdvice({ cause, advice }).as(cause.code).with(cause.facts)

export const meantAsFlag = advising('a boolean takes a value here; for bare flags and --no-x, set "dialect": "gnu"')
export const meantAsPairs = advising('for key=value pairs, give its spec a "separator"')

export const strayWord = reason(
  'unexpected-argument',
  ({ word, flag }: { word: string; flag: string | undefined }) =>
    `unexpected argument "${word}"${flag === undefined ? '' : `; ${flag} takes a value only after "="`}`,
)
