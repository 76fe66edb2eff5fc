import { widthAt } from '../core/code-points.ts'
import { Failure } from '../core/failure.ts'
import { AMBIGUOUS, type KeywordIndex } from '../core/keyword-index.ts'

/** What a word abbreviates. An empty word matches nothing, and one character only exactly. */
export function abbreviatedKey<T>(keys: KeywordIndex<T>, word: string): T | Failure | undefined {
  if (word.length <= widthAt(word, 0)) return undefined
  const found = keys.byPrefix(word)
  if (found !== AMBIGUOUS) return found
  return new Failure('ambiguous-option', `ambiguous option "${word}"`, { suggestions: keys.candidates(word), word })
}

export function unknownOption<T>(keys: KeywordIndex<T>, word: string, message = `unknown option "${word}"`): Failure {
  return new Failure('unknown-option', message, { suggestions: keys.nearMisses(word), word })
}

export function splitAtEquals(word: string): [key: string, attached: string | undefined] {
  const equals = word.indexOf('=')
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)]
}

/** Phones turn two hyphens into one long dash. Undefined if the word does not start with one. */
export function withHyphens(word: string): string | undefined {
  const first = word.charCodeAt(0)
  return word.length > 1 && (first === 0x2013 || first === 0x2014) ? `--${word.slice(1)}` : undefined
}
