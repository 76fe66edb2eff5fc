import { forbidden } from '../messages/options.ts'
import { optionInText } from '../messages/warnings.ts'
import { isDashed, mayBeOption } from '../table/dashed-words.ts'
import type { WordUse } from '../table/findings.ts'
import { forbiddenKeys, forbiddenSpelling } from '../table/forbidden-keys.ts'
import { readVariables, type Settling } from '../table/settle.ts'
import { grammarOf } from './grammar.ts'
import { exactCommand } from './lookup.ts'
import type { Grammar } from './model.ts'
import { checkRules } from './rules.ts'
import type { Walk } from './walk.ts'

/** A word that the catalog took for no key, with the use that it belongs to. The words after a `rest` key have none. */
interface LooseWord {
  index: number
  word: string
  use: WordUse | undefined
}

/** The words of operands, and the separate values of options. */
function looseWords({ findings: { uses = [], restStart }, input: { words } }: Walk): LooseWord[] {
  const loose: LooseWord[] = []
  const add = (first: number, last: number, use: WordUse | undefined): void => {
    for (let index = first; index <= last; index++) loose.push({ index, word: words[index] ?? '', use })
  }
  for (const use of uses) {
    const { option, first, last } = use
    const isClosed = option?.entry.until !== undefined && words[last] === option.entry.until
    add(option === undefined ? first : first + 1, isClosed ? last - 1 : last, use)
  }
  if (restStart !== undefined) add(restStart, words.length - 1, undefined)
  return loose
}

/** Where a `--` surely ends the options of the real program. After a word that it may take for a key, it may be a value. */
function endAmong(loose: readonly LooseWord[], { scanner: { dashesAt, words }, input }: Walk): number {
  if (words.table.flags.noDashes) return Number.POSITIVE_INFINITY
  const mayBeKey = ({ word, use }: LooseWord): boolean =>
    use?.option === undefined ? word.startsWith('-') : mayBeOption(word, use.option.type)
  if (dashesAt !== undefined && !loose.some((each) => each.index + 1 === dashesAt && mayBeKey(each))) return dashesAt
  const amongOperands = loose.find(
    ({ index, word, use }) => word === '--' && use?.option === undefined && !input.words[index - 1]?.startsWith('-'),
  )
  return amongOperands?.index ?? Number.POSITIVE_INFINITY
}

/** The catalog's own `--`, if the real program can take no word after it for a key that the caller may not use. */
export function sureDashes(walk: Walk): number | undefined {
  const { dashesAt, words } = walk.scanner
  const isHeeded = forbiddenKeys(words.table, words.context).pastDashes.length === 0
  return isHeeded && endAmong(looseWords(walk), walk) === dashesAt ? dashesAt : undefined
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

function guardKeys(loose: readonly LooseWord[], end: number, walk: Walk, { table, operands }: Grammar): void {
  const { input, report, call, command } = walk
  const { all, pastDashes } = forbiddenKeys(table, call.context)
  if (all.length === 0) return
  const inner = operands.find((operand) => operand.definition.dispatches)?.name
  for (const { index, word, use } of loose) {
    const option = use?.option
    // The walk of an inner command guards its words. A value has been held to the keys that were known at its place.
    if (option === undefined ? inner !== undefined && use?.name === inner : option.depth === table.depth) continue
    const isCluster = !option && table.flags.bareCluster && index === command.path.length && !word.startsWith('-')
    const failure = forbiddenSpelling(word, index < end || option ? all : pastDashes, isCluster ? `-${word}` : word)
    if (failure === undefined) continue
    report.stop(input.blame(failure, index))
    return
  }
}

function warnOfOptionsInRest(loose: readonly LooseWord[], end: number, walk: Walk, { table, operands }: Grammar): void {
  const { input, report } = walk
  const rest = operands.at(-1)
  if (!rest?.definition.rest || table.flags.stopAtOperand || table.flags.passUnknown) return
  const { name } = rest
  const warned = new Set(report.warnings?.map(({ facts }) => facts.index))
  for (const { index, word, use } of loose) {
    if (report.isOver || report.hasEnoughWarnings) return
    const isInRest = use?.name === name && use.option === undefined
    if (isInRest && index < end && isDashed(word) && !warned.has(input.originOf(index)))
      report.warn(input.blame(optionInText({ word, name }), index))
  }
}

/**
 * A real program may read options where the catalog sees only operands and values, as in the words of a `rest`. So
 * there, too, no word may look like a forbidden key.
 */
export function guardLooseWords(walk: Walk, grammar: Grammar): void {
  if (grammar.subcommands !== undefined || walk.command.parent?.definition.defaultCommand !== undefined)
    guardSubcommands(walk)
  if (forbiddenKeys(grammar.table, walk.call.context).all.length === 0 && !grammar.operands.at(-1)?.definition.rest)
    return
  const loose = looseWords(walk)
  const end = endAmong(loose, walk)
  guardKeys(loose, end, walk, grammar)
  warnOfOptionsInRest(loose, end, walk, grammar)
}

/** A real program reads its variables whoever calls it, so the rules must hold with those of forbidden options too. */
export function guardVariables(grammar: Grammar, settling: Settling): void {
  const { table, findings, cursor } = settling
  if (table.settled.every(({ entry }) => entry.env === undefined || cursor.context.allows(entry.needs))) return
  findings.values.tentatively(() => {
    readVariables(false, settling)
    checkRules(grammar, settling)
  })
}
