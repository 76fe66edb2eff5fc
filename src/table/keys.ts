import type { KeywordIndex } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import type { Context } from '../values/context.ts'
import type { Cursor } from '../values/cursor.ts'
import { grantsOf, Views } from '../values/views.ts'
import { abbreviatedKey, unknownKey } from '../words/option-keys.ts'
import type { Table } from './model.ts'
import { Option } from './model.ts'

/** Whether help, suggestions and completion may show an option to the caller. */
export function isShown({ entry }: Option, context: Context): boolean {
  return !entry.hidden && context.allows(entry.needs)
}

const viewsOf = derived((table: Table) => {
  const entries = table.options.map((option) => option.entry)
  const grants = grantsOf(entries)
  const isAllShown = grants.length === 0 && !entries.some((entry) => entry.hidden)
  return new Views(grants, false, (context) =>
    isAllShown ? table.keys : table.keys.filtered((option) => isShown(option, context)),
  )
})

/** The keys that may be abbreviated, suggested or completed. The others answer only when they are spelt in full. */
export function shownKeys(table: Table, context: Context): KeywordIndex<Option> {
  return viewsOf(table).of(context)
}

/** The option that a word abbreviates, by default among the keys that are shown. */
export function byAbbreviation(
  word: string,
  table: Table,
  { context }: Cursor,
  keys?: KeywordIndex<Option>,
): Outcome<Option> | undefined {
  if (table.flags.noAbbrev) return undefined
  const option = abbreviatedKey(keys ?? shownKeys(table, context), word)
  return option instanceof Option && option.dialect.name === 'pairs' && !word.startsWith('-') ? undefined : option
}

export function unknownIn(table: Table, { context }: Cursor, key: string, shown?: string, letter?: string): Failure {
  return unknownKey(shownKeys(table, context), key, shown, letter)
}

/** The key and its aliases, as they are typed. */
export function keysOf({ key, entry, dialect }: Option): string[] {
  return [key, ...(entry.aliases ?? []).map(dialect.typed)]
}

export function longKeyOf(option: Option): string | undefined {
  return keysOf(option).find((key) => key.startsWith('--'))
}

const optionsByName = derived((table: Table) => {
  const byName = new Map<string, Option[]>()
  for (const option of table.options) {
    const known = byName.get(option.name)
    if (known === undefined) byName.set(option.name, [option])
    else known.push(option)
  }
  return byName
})

/** The options of every level, by the name that they store under. */
export function namesOf(table: Table): ReadonlyMap<string, readonly Option[]> {
  return optionsByName(table)
}
