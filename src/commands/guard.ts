import { countCodePoints } from '../core/code-points.ts'
import { withoutDashes } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { forbidden } from '../messages/options.ts'
import { keysOf } from '../table/keys.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import type { Grammar } from './model.ts'
import type { Walk } from './walk.ts'

function withoutNegation(name: string): string {
  return name.replace(/^no-/, '')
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

/**
 * A real program may read options where the catalog sees only operands, as in the words of a `rest`. So there, too, no
 * word may look like a forbidden key.
 */
export function guardOperands({ findings, scanner, input, report, call }: Walk, { table, operands }: Grammar): void {
  const keys = table.options.flatMap((option) => (call.context.allows(option.entry.needs) ? [] : keysOf(option)))
  if (keys.length === 0) return
  const inner = operands.find((operand) => operand.definition.dispatches)?.name
  const used = (findings.uses ?? []).filter(({ option, name }) => option === undefined && name !== inner)
  const runs =
    findings.restStart === undefined ? used : [...used, { first: findings.restStart, last: input.words.length - 1 }]
  for (const { first, last } of runs) {
    for (let index = first; index <= last && index < (scanner.dashesAt ?? Number.POSITIVE_INFINITY); index++) {
      const word = input.words[index] ?? ''
      // After a key, `--` may be that key's value, and end nothing.
      if (word === '--' && !input.words[index - 1]?.startsWith('-')) return
      const isAffordable = afford(keys.length * (PRICES.parse.relation + word.length))
      if (isAffordable && !keys.some((key) => mayMean(word, key))) continue
      report.stop(isAffordable ? input.blame(forbidden({ word }), index) : TOO_COSTLY)
      return
    }
  }
}
