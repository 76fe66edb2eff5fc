import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { optionRequired, optionRequires, optionsConflict } from '../messages/options.ts'
import type { NamedValues } from '../values/named-values.ts'
import type { Option, Table } from './model.ts'
import { optionsNamed } from './option.ts'

function keyFor(name: string, table: Table): string {
  return optionsNamed(table, name)[0]?.key ?? name
}

/** What an option that is on may not come with, or lacks. */
function breachOf(
  option: Option,
  table: Table,
  isOn: (name: string) => boolean,
  given: ReadonlySet<string>,
): Failure | undefined {
  const { name } = option.slot
  const rival = option.entry.conflicts?.find((other) => other !== name && isOn(other))
  if (rival !== undefined) {
    return optionsConflict({ name, word: option.key, rival: keyFor(rival, table) })
  }
  const needed = option.entry.requires?.find((other) => !given.has(other))
  if (needed === undefined) return undefined
  const word = keyFor(needed, table)
  return optionRequires({ key: option.key, name: needed, word })
}

/**
 * `required`, `conflicts` and `requires`. A flag that was cleared conflicts with nothing and needs nothing.
 * Options may share a name, so `blame` may clear one that was not the one used.
 */
export function checkRelations(
  table: Table,
  values: NamedValues,
  blame = (_option: Option, breach: Failure): Failure | undefined => breach,
): Failure | undefined {
  const given = new Set(values.specified)
  const cleared = new Set(values.given.filter((slot) => values.get(slot) === false).map((slot) => slot.name))
  const isOn = (name: string): boolean =>
    given.has(name) && !(cleared.has(name) && optionsNamed(table, name)[0]?.action === 'flag')
  for (const option of table.related) {
    const { name } = option.slot
    const { required, conflicts = [], requires = [] } = option.entry
    if (!afford((1 + conflicts.length + requires.length) * PRICES.parse.relation)) return TOO_COSTLY
    if (required && !given.has(name)) {
      return optionRequired({ name, word: option.key })
    }
    const breach = isOn(name) ? breachOf(option, table, isOn, given) : undefined
    const failure = breach && blame(option, breach)
    if (failure !== undefined) return failure
  }
  return undefined
}
