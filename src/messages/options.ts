import { Failure, fixedFailure, reason } from './failure.ts'
import type { Language } from './language.ts'
import { own } from './safe-text.ts'

const LONGEST_HELP = 1900

interface Word {
  word: string
}

interface Page {
  text: string
  lead?: string
}

interface Key {
  key: string
}

/** The prefix keeps its spelling at the start of a usage or a row, so that people can copy it. */
function pageReply(_: Language, { text, lead = '' }: Page): string {
  const safeLead = own(lead)
  const safe = own(text, LONGEST_HELP)
  if (safeLead === lead) return safe
  return safe.replace(/^(?:[^\n:]+: | {2})(.*)/gm, (row: string, rest: string) =>
    rest.startsWith(safeLead) ? row.slice(0, -rest.length) + lead + rest.slice(safeLead.length) : row,
  )
}

export const helpPage = reason('help', ({ text }: Page) => text, pageReply)
export const versionPage = reason('version', ({ text }: Page) => text, pageReply)

/** Whoever drives the scanner writes the page, because a command has more to say than its table. */
export const HELP_WANTED = helpPage({ text: '' })

export const ambiguousOption = reason('ambiguous-option', ({ word }: Word) => `ambiguous option "${word}"`)

/** `letter` is the one at fault in a cluster, and `shown` the word where more of it is shown than was looked up. */
export const unknownOption = reason(
  'unknown-option',
  ({ word, shown = word, letter }: Word & { shown?: string; letter?: string }) =>
    letter === undefined ? `unknown option "${shown}"` : `unknown option "${letter}" in "${shown}"`,
)

export const unrecognizedArgument = reason('unexpected-argument', ({ word }: Word) => `unrecognized argument "${word}"`)
export const dashedOperand = reason(
  'unexpected-argument',
  ({ word }: Word) =>
    `the program may read "${word}" as an option, and "--" cannot prevent that; for a file, write "./${word}"`,
)
export const takesNoValue = reason('unexpected-argument', ({ key }: Key) => `option "${key}" takes no value`)

export const tooManyBefore = reason(
  'unexpected-argument',
  ({ key, most, until }: Key & { most: number; until: string }) =>
    `"${key}" takes at most ${most} arguments before "${until}"`,
)

export const missingArgument = reason(
  'missing-value',
  ({ word, needsTwo }: Word & { needsTwo: boolean }) =>
    `"${word}" option requires ${needsTwo ? 'two following arguments' : 'an additional argument'}`,
)

/** The complaint of the C libraries, which names the key. */
export const badNumberFor = reason(
  'invalid-value',
  ({ kind, key, text }: Key & { kind: 'integer' | 'floating-point'; text: string }) =>
    `expected ${kind} argument for "${key}" but got "${text}"`,
)

export const optionRequired = reason('missing-required', ({ word }: Word) => `option "${word}" is required`)
export const optionRequires = reason(
  'missing-required',
  ({ key, word }: Key & Word) => `option "${key}" requires "${word}"`,
)

export const optionsConflict = reason(
  'conflict',
  ({ word, rival }: Word & { rival: string }) => `option "${word}" cannot be used with "${rival}"`,
  ({ replies }, { word, rival }) => replies.conflict(own(word), own(rival)),
)

export const valueRequired = reason('missing-required', ({ word }: Word) => `"${word}" is required`)
export const unexpectedArgument = reason('unexpected-argument', ({ word }: Word) => `unexpected argument "${word}"`)

export const keywordNeedsValues = reason(
  'missing-value',
  ({ word, count }: Word & { count: number }) => `"${word}" needs ${count === 1 ? 'a value' : `${count} values`}`,
)

export const valueNotAttached = reason(
  'missing-value',
  ({ word }: Word) => `"${word}" takes its value in the same word, as in "${word}${word.length > 2 ? '=' : ''}VALUE"`,
)

export const usedTwice = reason(
  'conflict',
  ({ word }: Word) => `option "${word}" may be given only once`,
  ({ replies }, { word }) => replies.onlyOnce(own(word)),
)

export const forbidden = reason(
  'forbidden',
  ({ word }: Word) => `"${word}" needs a grant that the caller does not hold`,
)

export const REQUIRES_FORBIDDEN = fixedFailure(
  'forbidden',
  'a required option needs a grant that the caller does not hold',
)

/** `check` is left out where it names what the caller may not see. */
export const brokenRule = reason(
  'conflict',
  ({ check, message }: { check: string | undefined; message: string | undefined }) =>
    message ?? `the values fail ${check === undefined ? 'a rule' : `the rule ${check}`}`,
  ({ replies }, { message }) => (message === undefined ? replies.unreadable : own(message)),
)

export const badVariable = reason(
  'invalid-value',
  ({ variable, cause }: { variable: string; cause: Failure }) => `the variable ${variable}: ${cause.message}`,
)

/** For `noPrint`: the same failure with an empty message. */
export function unprinted({ code, reason, details, facts }: Failure): Failure {
  return new Failure(code, { ...reason, message: () => '' }, details, facts)
}
