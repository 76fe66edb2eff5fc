import { reason } from './failure.ts'
import type { Language } from './language.ts'
import { echo, own } from './safe-text.ts'

interface Word {
  word: string
}

function perhapsMistyped(language: Language, { word }: Word): string {
  return language.replies.perhapsMistyped(echo(word, language))
}

export const optionAsValue = reason(
  'option-as-value',
  ({ word, key }: Word & { key: string }) => `"${word}" stands where "${key}" needs its value; was the value left out?`,
  (language, { word, key }) => language.replies.takenAsValue(echo(word, language), own(key)),
)

export const dashTooFew = reason(
  'near-miss',
  ({ word, key }: Word & { key: string }) => `"${word}" reads as one-letter options, and not as "${key}"`,
  perhapsMistyped,
)

export const valueAfterFlag = reason(
  'near-miss',
  ({ word, key }: Word & { key: string }) => `"${key}" is a flag, so the "${word}" after it is not its value`,
  perhapsMistyped,
)

export const readInPart = reason(
  'near-miss',
  ({ word }: Word) => `"${word}" looks like one value, but only its start was read as one`,
  perhapsMistyped,
)

export const optionInText = reason(
  'option-in-text',
  ({ word, name }: Word & { name: string }) =>
    `"${word}" is part of the text of "${name}"; an option goes before the text`,
  (language, { word }) => language.replies.takenAsText(echo(word, language)),
)

export const shellSyntax = reason(
  'shell-syntax',
  ({ word }: Word) =>
    `a shell would act on ${/^[\r\n]/.test(word) ? 'the line end' : `"${word}"`}, but here it is plain text; use the "script" verb for a script`,
  perhapsMistyped,
)

export const programName = reason(
  'program-name',
  ({ word }: Word) =>
    `the first word, "${word}", is skipped as the name of the program; put a name before it, or set the flag "dontSkipFirstArg"`,
  perhapsMistyped,
)

export const otherDialect = reason(
  'other-dialect',
  ({ word }: Word) => `"${word}" is no option in the default dialect, "tk"; for such options send "dialect": "gnu"`,
  perhapsMistyped,
)

export const deprecated = reason(
  'deprecated',
  ({ word, advice }: Word & { advice: string }) => `"${word}" is deprecated${advice === '' ? '' : `: ${advice}`}`,
  ({ replies }, { word, advice }) => replies.deprecated(own(word)) + (advice === '' ? '' : replies.gap + own(advice)),
)
