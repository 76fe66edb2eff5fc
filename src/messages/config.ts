import { reason } from './failure.ts'
import { type Expectation, inEnglish } from './language.ts'

interface Name {
  name: string
}

/** It has no text among its details, so no wording can show any. */
export const badSecret = reason(
  'invalid-value',
  ({ name, expected }: Name & { expected: Expectation }) =>
    `bad value for the secret "${name}": expected ${inEnglish(expected)}`,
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
  ({ name, word, variable }: Name & { word: string; variable: string | undefined }) =>
    `"${name}" is required; set it with ${variable === undefined ? word : `${word} or ${variable}`}`,
)

export const cannotFill = reason(
  'invalid-value',
  ({ name, type, kind }: Name & { type: string; kind: string }) =>
    `"${name}" has the type ${type}, which a ${kind} cannot fill`,
)

export const badFile = reason(
  'syntax',
  ({ file, line, cause }: { file: string | undefined; line: number | undefined; cause: string }) => {
    const place = [file, line !== undefined && !cause.endsWith(` line ${line}`) && `line ${line}`].filter(Boolean)
    return place.length === 0 ? cause : `${place.join(', ')}: ${cause}`
  },
)
