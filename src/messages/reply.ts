import { isErrorCode } from './codes.ts'
import type { Failure } from './failure.ts'
import type { Language } from './language.ts'
import { alternatives } from './lists.ts'
import { echo, own } from './safe-text.ts'

const MOST_SUGGESTIONS = 5
const LONGEST_SUGGESTION = 60
const MARKS = ['{word}', '{name}', '{expected}', '{command}']

/** What a reply shows beside the complaint. */
export interface ReplyParts {
  language: Language
  /** The prefix as it was typed. It keeps its spelling, since it is one that the catalog declares. */
  lead?: string
  /** How to call the command. */
  usage?: string
  /** A line that calls it well. */
  example?: string
  /** The suggestions are top commands, so each has the prefix. */
  suggestsCommands?: boolean
  /** The author's reply for this code, with `{word}`, `{name}`, `{expected}` and `{command}`. */
  template?: string
  /** The names of the command, for that template. */
  command?: string
}

function complaint({ code, facts, reason, details }: Failure, language: Language): string {
  if (reason.reply !== undefined) return reason.reply(language, details)
  const say = language.replies
  const { word = '', name = '' } = facts
  const expected = facts.expected && own(facts.expected(language.expected))
  const advice = expected === undefined ? '' : say.gap + say.expected(expected)
  const typed = echo(word, language)
  switch (code) {
    case 'not-a-command':
      return say.notACommand
    case 'unknown-command':
      return say.unknownCommand(typed)
    case 'unknown-option':
      return word === '' ? say.unknownHiddenOption : say.unknownOption(typed)
    case 'ambiguous-command':
    case 'ambiguous-option':
      return say.ambiguous(typed)
    case 'missing-value':
      return say.needsValue(typed) + advice
    case 'missing-required':
      return say.pleaseGive(own(word))
    case 'wrong-arguments':
      return expected === undefined ? say.unexpected(typed) : say.pleaseAdd(expected)
    case 'unexpected-argument':
      return say.unexpected(typed)
    case 'arithmetic':
      return word === '' ? say.hiddenArithmetic : say.arithmetic(typed)
    case 'limit':
      return say.limit
    case 'forbidden':
      return say.forbidden
    default:
      if (name === '') return say.unreadable
      return (word === '' ? say.badHiddenValue(own(name)) : say.badValue(typed, own(name))) + advice
  }
}

function filled(template: string, { facts }: Failure, { language, command = '' }: ReplyParts): string {
  const { word = '', name = '', expected } = facts
  const parts = new Map([
    ['{word}', word === '' ? '' : echo(word, language)],
    ['{name}', own(name)],
    ['{expected}', own(expected?.(language.expected) ?? '')],
    ['{command}', own(command)],
  ])
  return own(template).replace(/\{\w+\}/g, (mark) => parts.get(mark) ?? mark)
}

/** What is wrong with a reply that a catalog declares for a code, if anything. */
export function faultOfReply(code: string, template: string): string | undefined {
  if (!isErrorCode(code)) return `"${code}" is no error code`
  const stranger = template.match(/\{\w+\}/g)?.find((mark) => !MARKS.includes(mark))
  return stranger && `${stranger} is not filled in; a reply may have ${alternatives(MARKS)}`
}

/** A reply for a person who never saw a terminal. It is built from facts, because `message` echoes input raw. */
export function replyTo(failure: Failure, parts: ReplyParts): string {
  const { language, usage, example, lead = '', suggestsCommands, template } = parts
  if (template !== undefined) return filled(template, failure, parts)
  const say = language.replies
  const suggestions = failure.facts.suggestions?.slice(0, MOST_SUGGESTIONS) ?? []
  const meant =
    suggestions.length === 0
      ? ''
      : say.gap +
        say.didYouMean(suggestions.map((text) => (suggestsCommands ? lead : '') + own(text, LONGEST_SUGGESTION)))
  const lines = [complaint(failure, language) + meant]
  if (failure.code === 'help' || failure.code === 'version') return lines.join('')
  if (usage !== undefined) lines.push(say.usage(lead + own(usage)))
  if (example !== undefined) lines.push(say.example(lead + own(example)))
  return lines.join('\n')
}
