import { narrowed, widthAt } from '../core/code-points.ts'
import { AMBIGUOUS, type KeywordIndex } from '../core/keyword-index.ts'
import type { Failure } from '../messages/failure.ts'
import { ambiguousOption, unknownOption } from '../messages/options.ts'

/** What a word abbreviates. An empty word matches nothing, and one character only exactly. */
export function abbreviatedKey<T>(keys: KeywordIndex<T>, word: string): T | Failure | undefined {
  if (word.length <= widthAt(word, 0)) return undefined
  const found = keys.byPrefix(word)
  if (found !== AMBIGUOUS) return found
  return ambiguousOption({ suggestions: keys.candidates(word), word })
}

export function unknownKey<T>(keys: KeywordIndex<T>, word: string, shown?: string, letter?: string): Failure {
  return unknownOption({ word, shown, letter, suggestions: keys.nearMisses(word) })
}

export function splitAtEquals(word: string): [key: string, attached: string | undefined] {
  const equals = word.indexOf('=')
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)]
}

/** With its key, but not an attached value, out of full-width forms. */
export function withNarrowKey(word: string): string {
  return word.replace(/^[^=＝]*＝?/, narrowed)
}

/** Phones turn two hyphens into one long dash, and some keyboards type them wide. Undefined if neither was done. */
export function withHyphens(word: string): string | undefined {
  const first = word.charCodeAt(0)
  if (first === 0xff0d) return withNarrowKey(word)
  return word.length > 1 && (first === 0x2013 || first === 0x2014) ? `--${word.slice(1)}` : undefined
}
