import { countCodePoints } from '../core/code-points.ts'
import { withoutDashes } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { forbidden } from '../messages/options.ts'
import { keysOf } from '../table/keys.ts'
import type { Table } from '../table/model.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import { grammarOf } from './grammar.ts'
import { exactCommand } from './lookup.ts'
import type { Grammar } from './model.ts'
import type { Walk } from './walk.ts'

const guardedOptions = derived((table: Table) => table.options.filter(({ entry }) => entry.needs !== undefined))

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
  if (!word.startsWith('-') || word === '-' || word === '--') return false
  const name = withoutDashes(key)
  const typed = withoutDashes(splitAtEquals(word)[0])
  const isCluster = word[1] !== '-' && countCodePoints(key) === 2 && word.includes(name)
  // `-d` is a letter of its own, and abbreviates no key with two dashes.
  const mayAbbreviate = word[1] === '-' || key[1] !== '-' || typed.length > 1
  const abbreviates = (start: string): boolean =>
    start !== '' && (name.startsWith(start) || withoutNegation(name) === start)
  return isCluster || (mayAbbreviate && (abbreviates(typed) || abbreviates(withoutNegation(typed))))
}

/** Most parsers still take the first operand for a subcommand after `--`, or after an option that the catalog passes. */
function guardSubcommands({ findings, input, report, call, command }: Walk): void {
  const { parent } = command
  const group = parent !== undefined && grammarOf(parent).subcommands?.fallback === command ? parent : command
  const index = findings.uses?.find(({ option, first }) => !option && !input.words[first]?.startsWith('-'))?.first
  const word = input.words[index ?? -1]
  const named = word === undefined ? undefined : exactCommand(word, group, call)
  if (named === undefined || call.context.allows(named.definition.needs)) return
  report.stop(input.blame(forbidden({ word: word ?? '' }), index ?? 0))
}

/**
 * A real program may read options where the catalog sees only operands, as in the words of a `rest`. So there, too, no
 * word may look like a forbidden key.
 */
export function guardOperands(walk: Walk, { table, operands, subcommands }: Grammar): void {
  const { findings, scanner, input, report, call, command } = walk
  if (subcommands !== undefined || command.parent?.definition.defaultCommand !== undefined) guardSubcommands(walk)
  const keys = guardedOptions(table).flatMap((option) =>
    call.context.allows(option.entry.needs) ? [] : keysOf(option),
  )
  if (keys.length === 0 || !report.isAccepted) return
  const inner = operands.find((operand) => operand.definition.dispatches)?.name
  const used = (findings.uses ?? []).filter(({ option, name }) => option === undefined && name !== inner)
  const runs =
    findings.restStart === undefined ? used : [...used, { first: findings.restStart, last: input.words.length - 1 }]
  let end = scanner.dashesAt ?? Number.POSITIVE_INFINITY
  for (const { first, last } of runs) {
    for (let index = first; index <= last && index < end; index++) {
      const word = input.words[index] ?? ''
      // After a key, `--` may be that key's value, and end nothing.
      if (word === '--' && !input.words[index - 1]?.startsWith('-')) return
      if (index + 1 === end && word.startsWith('-')) end = Number.POSITIVE_INFINITY
      const isCluster = table.flags.bareCluster && index === command.path.length && !word.startsWith('-')
      const isAffordable = afford(keys.length * (PRICES.parse.relation + word.length))
      if (isAffordable && !keys.some((key) => mayMean(isCluster ? `-${word}` : word, key))) continue
      report.stop(isAffordable ? input.blame(forbidden({ word }), index) : TOO_COSTLY)
      return
    }
  }
}
