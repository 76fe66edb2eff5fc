import type { Walk } from '../commands/walk.ts'
import { guardOf } from './assignments.ts'
import { builtinObjection } from './builtins.ts'
import type { Objection, ScriptWord } from './model.ts'

function guardedSetting(words: readonly ScriptWord[]): Objection | undefined {
  for (const { text, start, end } of words) {
    const equals = text.indexOf('=')
    const failure = equals < 0 ? undefined : guardOf(text.slice(0, equals))
    if (failure !== undefined) return { failure, start, end }
  }
  return undefined
}

/** What may not pass in front of a command may not pass behind a wrapper either, as in `env PATH=. ls`. */
export function wrapperObjection(words: readonly ScriptWord[], { input, inner }: Walk): Objection | undefined {
  if (inner === undefined) return undefined
  const start = inner.input.originOf(0)
  return (
    guardedSetting(words.slice(input.originOf(0), start)) ??
    builtinObjection(words.slice(start)) ??
    wrapperObjection(words, inner)
  )
}
