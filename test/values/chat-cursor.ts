import { metered } from '../../src/core/work.ts'
import { Failure } from '../../src/messages/failure.ts'
import { Context } from '../../src/values/context.ts'
import { Cursor } from '../../src/values/cursor.ts'
import { compileType } from '../../src/values/declaration.ts'
import { DEFAULT_DISPLAY } from '../../src/values/value-type.ts'

export const compiled = (declaration) =>
  compileType(declaration.type, declaration, { octal: false, display: DEFAULT_DISPLAY })

class WordsCursor extends Cursor {
  words: string[] = []

  override peek(ahead: number) {
    return this.words[ahead]
  }
}

/** Reads the start of a line in chat: the value or the failure, the words that are left, and the warning. */
export function readStart(declaration, line: string, { context = {}, ...flags } = {}) {
  const words = line.split(' ')
  const cursor = Object.assign(new WordsCursor(new Context(context)), { isChat: true, words }, flags)
  const outcome = metered(() => compiled(declaration).parse(words[0], cursor))
  const rest = words.slice(1 + cursor.extraWords).join(' ')
  const warning = cursor.warning?.message
  return outcome instanceof Failure
    ? { code: outcome.code, message: outcome.message, suggestions: outcome.facts.suggestions, rest, warning }
    : { value: outcome, rest, warning }
}
