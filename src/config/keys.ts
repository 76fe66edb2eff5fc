import { widthAt } from '../core/code-points.ts'
import { KeywordIndex } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { abbreviatedKey, splitAtEquals, unknownKey } from '../words/option-keys.ts'
import type { Key, Specs } from './setting.ts'

/** One use of a key in a word. */
export interface KeyUse {
  key: Key
  /** The key as it was typed. */
  typed: string
  attached: string | undefined
  isNegated?: boolean
  /** The old key that it came under. */
  old?: string
}

type Spelling = Pick<KeyUse, 'key' | 'isNegated'>

export const NEGATION = '--no-'

export function isFlag({ setting }: Key): boolean {
  return setting?.spec.type === 'boolean'
}

/** The key that a word is, once was, or abbreviates. */
export function findKey({ keys, oldKeys }: Specs, word: string): Outcome<Key> {
  return keys.exact(word) ?? oldKeys.get(word) ?? abbreviatedKey(keys, word) ?? unknownKey(keys, word)
}

/** A word in the dialect of Tk: a key, or `--key=value`. */
export function readTkWord(specs: Specs, word: string): Outcome<KeyUse[]> {
  const isWhole = !word.startsWith('--') || (specs.keys.exact(word) ?? specs.oldKeys.get(word)) !== undefined
  const [typed, attached] = isWhole ? [word, undefined] : splitAtEquals(word)
  const key = findKey(specs, typed)
  return key instanceof Failure ? key : [{ key, typed, attached, old: specs.oldKeys.has(typed) ? typed : undefined }]
}

/** The keys, and `--no-x` for each long key of a boolean, unless a spec has that key. */
const gnuKeysOf = derived(({ keyList }: Specs): KeywordIndex<Spelling> => {
  const index = new KeywordIndex<Spelling>()
  for (const isNegated of [false, true]) {
    for (const key of keyList) {
      const spelling = { key, isNegated }
      for (const text of [key.text, ...(key.spec.aliases ?? [])]) {
        if (!isNegated) index.add(text, spelling)
        else if (isFlag(key) && text.startsWith('--')) index.add(NEGATION + text.slice(2), spelling)
      }
    }
  }
  return index
})

function exactUse(specs: Specs, typed: string, attached: string | undefined): KeyUse | undefined {
  const spelling = gnuKeysOf(specs).exact(typed)
  if (spelling !== undefined) return { ...spelling, typed, attached }
  const isNegated = !specs.oldKeys.has(typed) && typed.startsWith(NEGATION)
  const old = isNegated ? `--${typed.slice(NEGATION.length)}` : typed
  const key = specs.oldKeys.get(old)
  return key === undefined || (isNegated && !isFlag(key)) ? undefined : { key, typed, attached, isNegated, old }
}

/** `-vj4` is `-v -j 4`. */
function readCluster(specs: Specs, word: string): Outcome<KeyUse[]> {
  const uses: KeyUse[] = []
  for (let offset = 1; offset < word.length; ) {
    const end = offset + widthAt(word, offset)
    const typed = `-${word.slice(offset, end)}`
    if (!afford(PRICES.config.conversion)) return TOO_COSTLY
    const use = exactUse(specs, typed, undefined)
    if (use === undefined) return unknownKey(gnuKeysOf(specs), word)
    if (!isFlag(use.key)) return [...uses, { ...use, attached: word.slice(end) || undefined }]
    uses.push(use)
    offset = end
  }
  return uses
}

/** A word in the dialect of GNU; undefined if it is no option. */
export function readGnuWord(specs: Specs, word: string): Outcome<KeyUse[]> | undefined {
  const [typed, attached] = splitAtEquals(word)
  const use = exactUse(specs, word, undefined) ?? exactUse(specs, typed, attached)
  if (use !== undefined) return [use]
  if (!word.startsWith('-') || word === '-' || word === '--') return undefined
  if (!word.startsWith('--')) return readCluster(specs, word)
  const keys = gnuKeysOf(specs)
  const spelling = (typed === '--' ? undefined : abbreviatedKey(keys, typed)) ?? unknownKey(keys, typed)
  return spelling instanceof Failure ? spelling : [{ ...spelling, typed, attached }]
}
