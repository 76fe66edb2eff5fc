import { globalName } from '../commands/name-index.ts'
import { withoutDashes } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { CHANGES } from '../messages/import.ts'
import type { Changes } from './changes.ts'
import { type Draft, pay } from './draft.ts'

export const LONGEST_NAME = 200
const MOST_ALIASES = 200
const UNTYPABLE = /[\s\p{Cc}]/u

export function isKey(word: string): boolean {
  return word !== '' && word.length <= LONGEST_NAME && !UNTYPABLE.test(word)
}

export function isCommandName(word: string): boolean {
  return isKey(word) && globalName(word) === word && !word.endsWith('::')
}

/** The first long key, else the first. Some programs write their long keys with one dash. */
export function nameFromKeys(keys: readonly string[]): string {
  const key = keys.find((each) => each.startsWith('--')) ?? keys.find((each) => each.length > 2) ?? keys[0] ?? ''
  return withoutDashes(key) || key
}

/** The keys of one table, or the names of one level of commands. The first to claim a word has it. */
export class Claims {
  private readonly taken = new Set<string>()

  constructor(
    private readonly changes: Changes,
    private readonly isUsable: (word: string) => boolean,
    private readonly ignoresCase = false,
  ) {}

  private folded(word: string): string {
    return this.ignoresCase ? word.toLowerCase() : word
  }

  has(word: string): boolean {
    return this.taken.has(this.folded(word))
  }

  claim(words: readonly string[]): string[] {
    pay(words.length * PRICES.import.word)
    const won: string[] = []
    for (const word of words) {
      if (!this.isUsable(word) || won.length === MOST_ALIASES) this.changes.tell(CHANGES.unusableName(word))
      else if (this.has(word)) this.changes.tell(CHANGES.repeatedName(word))
      else {
        this.taken.add(this.folded(word))
        won.push(word)
      }
    }
    return won
  }
}

/** The commands that keep a name, with the aliases that they keep. A name outranks the alias of any other. */
export function withOwnNames(drafts: readonly Draft[], changes: Changes, ignoresCase: boolean): Draft[] {
  const claims = new Claims(changes, isCommandName, ignoresCase)
  const kept = drafts.filter((draft) => claims.claim([draft.name]).length > 0)
  for (const draft of kept) draft.aliases = claims.claim(draft.aliases.filter((alias) => alias !== draft.name))
  const speakers = new Map<string, Claims>()
  for (const [language, translation] of kept.flatMap((draft) => Object.entries(draft.fields.translations ?? {}))) {
    if (translation.name === undefined) continue
    const own = speakers.get(language) ?? new Claims(changes, (word) => isCommandName(word) && !claims.has(word), true)
    speakers.set(language, own)
    translation.name = own.claim([translation.name])[0]
  }
  return kept
}
