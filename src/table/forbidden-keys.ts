import { countCodePoints } from '../core/code-points.ts'
import { withoutDashes } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { forbidden } from '../messages/options.ts'
import type { Context } from '../values/context.ts'
import { grantsOf, Views } from '../values/views.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import { keysOf } from './keys.ts'
import type { Table } from './model.ts'

/** The keys of every level that a caller may not use. */
export interface ForbiddenKeys {
  readonly all: readonly string[]
  /** Those that getopt cannot have, such as `-delete`. Their program has a reader of its own, which may ignore `--`. */
  readonly pastDashes: readonly string[]
}

function isLetterKey(key: string): boolean {
  return key.startsWith('-') && countCodePoints(key) === 2
}

const viewsOf = derived((table: Table) => {
  const guarded = table.options.filter(({ entry }) => entry.needs !== undefined)
  return new Views(grantsOf(guarded.map(({ entry }) => entry)), false, (context): ForbiddenKeys => {
    const all = guarded.flatMap((option) => (context.allows(option.entry.needs) ? [] : keysOf(option)))
    return { all, pastDashes: all.filter((key) => !key.startsWith('--') && !isLetterKey(key)) }
  })
})

export function forbiddenKeys(table: Table, context: Context): ForbiddenKeys {
  return viewsOf(table).of(context)
}

function withoutNegation(name: string): string {
  return name.replace(/^(?:no-)+/, '')
}

/** Whether a real program might take a word for a key: in full, abbreviated, negated, or in a cluster. */
function mayMean(word: string, key: string): boolean {
  if (!key.startsWith('-'))
    return (
      word === key ||
      word
        .toLowerCase()
        .replace('=', ':')
        .startsWith(key.endsWith(':') ? key : `${key}:`)
    )
  if (!word.startsWith('-') || word === '-' || word === '--') return word === key
  const name = withoutDashes(key)
  const typed = withoutDashes(splitAtEquals(word)[0])
  const isCluster = word[1] !== '-' && isLetterKey(key) && word.includes(name)
  // `-d` is a letter of its own, and abbreviates no key with two dashes.
  const mayAbbreviate = word[1] === '-' || key[1] !== '-' || typed.length > 1
  const abbreviates = (start: string): boolean =>
    start !== '' && (name.startsWith(start) || withoutNegation(name) === start)
  return isCluster || (mayAbbreviate && (abbreviates(typed) || abbreviates(withoutNegation(typed))))
}

/** The failure of a word that a real program might take for one of some forbidden keys. It would read it `asKey`. */
export function forbiddenSpelling(word: string, keys: readonly string[], asKey = word): Failure | undefined {
  if (!afford(keys.length * (PRICES.parse.relation + word.length))) return TOO_COSTLY
  return keys.some((key) => mayMean(asKey, key)) ? forbidden({ word }) : undefined
}
