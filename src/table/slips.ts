import { dashTooFew, valueAfterFlag } from '../messages/warnings.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import { isShown, longKeyOf } from './keys.ts'
import type { Option } from './model.ts'
import type { OptionWords } from './option-words.ts'

const TRUTH = /^(?:true|false)$/i

/** `--preview false` sets the flag, and leaves the `false` to an operand. */
export function warnOfValueAfter(flag: Option, words: OptionWords): void {
  const { input, next, keyIndex } = words
  const word = input.words[next] ?? ''
  if (word.length < 4 || word.length > 5 || !TRUTH.test(word) || input.isText(next)) return
  // In a cluster, a later letter may yet take the word.
  if (words.hasMoreKeys || words.report.hasEnoughWarnings || next !== keyIndex + 1) return
  const key = flag.dialect.attachesValues ? longKeyOf(flag) : undefined
  const suggestions = key === undefined ? [] : [`${key}=${word}`]
  words.report.warn(input.blame(valueAfterFlag({ word, key: flag.key, suggestions }), next, flag.name))
}

/** `-port` is `-p ort`. */
export function warnOfDashTooFew(word: string, words: OptionWords): void {
  const { table, keyIndex, context } = words
  if (word.length < 3 || word.charCodeAt(1) === 45 || table.dialect.name !== 'gnu' || table.flags.oneDash) return
  if (words.report.hasEnoughWarnings && !words.isLiteral) return
  const [typed] = splitAtEquals(word)
  const key = `-${typed}`
  const option = table.keys.exact(key)
  if (option === undefined || table.keys.exact(typed) === option) return
  if (isShown(option, context) || (words.isLiteral && !option.entry.hidden))
    words.doubt(option, dashTooFew({ word, key, suggestions: [key] }), keyIndex, option.name)
}
