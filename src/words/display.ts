import type { InputError, Syntax } from '../../schemas/common.ts'
import { clipped } from '../core/code-points.ts'
import type { Failure } from '../core/failure.ts'
import { alternatives } from '../core/keyword-table.ts'
import { SYNTAXES } from './syntaxes.ts'

const ECHOED_CHARACTERS = 40
const LONGEST_SENTENCE = 300
const LONGEST_HELP = 1900
const MOST_SUGGESTIONS = 5

/** Platforms escape in different ways, or not at all, so each mark is replaced by one that looks like it. */
const LOOKALIKES = new Map(
  [...'@<>&*_`~|[]\\#:./'].map((mark, place) => [mark, '＠‹›＆∗＿ˋ∼∣［］＼＃∶․∕'.charAt(place)]),
)
const PINGS = /[@<>&]/g
const MARKUP = /[@<>&*_`~|[\]\\#:/]|\.(?=\p{L})/gu
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu

function lookalike(mark: string): string {
  return LOOKALIKES.get(mark) ?? mark
}

/** A stranger's word, in quotes, with nothing left that could ping, link or format. */
function echo(word: string): string {
  return `“${clipped(word, ECHOED_CHARACTERS).replace(UNSEEN, ' ').replace(MARKUP, lookalike)}”`
}

/** The grammar's own words keep their spelling, so that people can copy them, but cannot ping either. */
function own(text: string, most = LONGEST_SENTENCE): string {
  return clipped(text, most).replace(PINGS, lookalike)
}

function complaint({ code, message, facts }: Failure): string {
  const { word = '', name = '', expected, authored } = facts
  const advice = expected === undefined ? '' : ` Expected ${own(expected)}.`
  if (authored) return own(message)
  switch (code) {
    case 'help':
    case 'version':
      return own(message, LONGEST_HELP)
    case 'not-a-command':
      return 'That is not a command.'
    case 'unknown-command':
      return `I don't know the command ${echo(word)}.`
    case 'unknown-option':
      return word === '' ? "I don't know that option." : `I don't know the option ${echo(word)}.`
    case 'ambiguous-command':
    case 'ambiguous-option':
      return `${echo(word)} could mean more than one thing.`
    case 'missing-value':
      return `${echo(word)} needs a value.${advice}`
    case 'missing-required':
      return `Please give ${own(word)}.`
    case 'conflict':
      return `${own(word)} and ${own(expected ?? 'another option')} don't go together.`
    case 'wrong-arguments':
      return expected === undefined ? `I didn't expect ${echo(word)}.` : `Please add ${own(expected)}.`
    case 'unexpected-argument':
      return `I didn't expect ${echo(word)}.`
    case 'arithmetic':
      return `I can't work out ${word === '' ? 'that' : echo(word)}.`
    case 'limit':
      return 'That is too much for me to work out.'
    default:
      if (name === '') return "I couldn't read that."
      return `${word === '' ? 'That' : echo(word)} won't do for ${own(name)}.${advice}`
  }
}

/** A reply for a person who never saw a terminal. It is built from facts, because `message` echoes input raw. */
export function replyTo(failure: Failure, usage?: string, suggestionLead = ''): string {
  const suggestions = failure.facts.suggestions?.slice(0, MOST_SUGGESTIONS) ?? []
  const meant =
    suggestions.length === 0
      ? ''
      : ` Did you mean ${own(alternatives(suggestions.map((text) => suggestionLead + text)))}?`
  const isAnswer = failure.code === 'help' || failure.code === 'version'
  return complaint(failure) + meant + (usage === undefined || isAnswer ? '' : `\nUsage: ${own(usage)}`)
}

/** The error for a failure, with a reply where people typed the input. */
export function errorFor(failure: Failure, syntax: Syntax | undefined): InputError {
  const error = failure.toError()
  if (syntax !== undefined && SYNTAXES[syntax].casual) error.display = replyTo(failure)
  return error
}
