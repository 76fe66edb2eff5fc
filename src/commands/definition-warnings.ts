import type { Catalog, Command as Definition } from '../../schemas/catalog.ts'
import type { Fault } from '../../schemas/common.ts'
import { MOST_FAULTS } from '../core/refusal.ts'

const SPACE = /\s/
const EMPTY_OR_A_WORD = /^$|[\p{L}\p{N}]$/u

/** Each spelling of a name or a key, with its place. */
function spellingsOf(pointer: string, field: string, own: string, aliases: readonly string[] = []): [string, string][] {
  return [own, ...aliases].map((spelling, nth) => [spelling, `${pointer}/${nth === 0 ? field : `aliases/${nth - 1}`}`])
}

function* warningsIn(level: Catalog | Definition, at: string, prefixes: readonly string[]): Generator<Fault> {
  for (const [place, { key = '', aliases }] of (level.table ?? []).entries()) {
    for (const [spelling, pointer] of spellingsOf(`${at}/table/${place}`, 'key', key, aliases)) {
      if (!SPACE.test(spelling)) continue
      yield { pointer, message: `the key "${spelling}" has a space in it; further keys go in "aliases"` }
    }
  }
  for (const [place, command] of (level.commands ?? []).entries()) {
    const below = `${at}/commands/${place}`
    for (const [spelling, pointer] of spellingsOf(below, 'name', command.name, command.aliases)) {
      const prefix = prefixes.find((each) => spelling.startsWith(each))
      const advice = SPACE.test(spelling)
        ? 'has a space in it, so it answers only in quotes; declare a group with a subcommand'
        : prefix && `starts with the prefix, so it answers only to "${prefix}${spelling}"`
      if (advice) yield { pointer, message: `the name "${spelling}" ${advice}` }
    }
    yield* warningsIn(command, below, [])
  }
}

/** Names and keys that compile, but that no one could type as their author expects. */
export function warningsOf(catalog: Catalog): Fault[] {
  const marks = catalog.prefixes?.filter((prefix) => !EMPTY_OR_A_WORD.test(prefix)) ?? []
  const warnings: Fault[] = []
  for (const warning of warningsIn(catalog, '', marks)) if (warnings.push(warning) === MOST_FAULTS) break
  return warnings
}
