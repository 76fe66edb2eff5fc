import { grammarOf } from '../commands/grammar.ts'
import { sureDashes } from '../commands/guard.ts'
import type { Operand } from '../commands/model.ts'
import type { Walk } from '../commands/walk.ts'
import type { Failure } from '../messages/failure.ts'
import { LOOSE_GLOB, MISPLACED_GLOB } from '../messages/script.ts'
import type { Objection, ScriptWord } from './model.ts'

/** Every match starts with the same character, which is no dash. */
const LITERAL_START = /^[^*?[-]/
/** Every match is a path, and so no key or subcommand. */
const IN_FOLDER = /^[^*?[=:/-][^*?[=:/]*\/|^\//

/** The operands that would get all matches of a glob among their words. More words must move no word to another operand. */
function listOperands({ command, findings: { uses = [] } }: Walk): Set<string> {
  const { operands } = grammarOf(command)
  const names = new Set<string>()
  // More matches before such an operand would move other words into the place of the program.
  if (operands.some(({ definition }) => definition.dispatches)) return names
  const counts = new Map<string, number>()
  for (const { name, option } of uses) if (option === undefined) counts.set(name, (counts.get(name) ?? 0) + 1)
  let waiting: Operand | undefined
  for (const [place, operand] of operands.entries()) {
    const { name, most, isBeforeDashes, definition } = operand
    const mayPassOn = definition.passOver && operands[place + 1]?.isBeforeDashes === isBeforeDashes
    if (most === Number.POSITIVE_INFINITY && waiting?.isBeforeDashes !== isBeforeDashes && !mayPassOn) names.add(name)
    if (!definition.passOver && (counts.get(name) ?? 0) < most) waiting = operand
  }
  return names
}

/** The indexes of the words that went to such an operand, and would whatever they spelt. */
function listedWords(walk: Walk): Set<number> {
  const names = listOperands(walk)
  const { declined } = walk.scanner.words
  return new Set(
    walk.findings.uses?.flatMap(({ name, option, first }) =>
      option === undefined && names.has(name) && !declined?.has(first) ? first : [],
    ),
  )
}

/** The word that a real program would try as a subcommand or a cluster, though the catalog gave it to an operand. */
function contestedWord({ command, findings }: Walk): number | undefined {
  const { subcommands, table } = grammarOf(command)
  const isDefault = command.parent !== undefined && grammarOf(command.parent).subcommands?.fallback === command
  if (subcommands !== undefined || isDefault) return findings.uses?.find(({ option }) => option === undefined)?.first
  return table.flags.bareCluster ? command.path.length : undefined
}

/** The objection to the first glob of an accepted command that could become anything but more of the same operand. */
export function globObjection(words: readonly ScriptWord[], walk: Walk): Objection | undefined {
  if (!words.some((word) => word.isGlob)) return undefined
  const listed = listedWords(walk)
  const contested = contestedWord(walk)
  const { hasBareKeys } = grammarOf(walk.command).table
  const dashesAt = sureDashes(walk)
  const faultOf = (text: string, index: number): Failure | undefined => {
    if (!listed.has(index)) return MISPLACED_GLOB
    if (index > (dashesAt ?? index)) return undefined
    return (hasBareKeys || index === contested ? IN_FOLDER : LITERAL_START).test(text) ? undefined : LOOSE_GLOB
  }
  for (const [index, { isGlob, text, start, end }] of words.entries()) {
    const failure = isGlob ? faultOf(text, index) : undefined
    if (failure !== undefined) return { failure, start, end }
  }
  return undefined
}
