import { grammarOf } from '../commands/grammar.ts'
import type { Walk } from '../commands/walk.ts'
import type { Failure } from '../messages/failure.ts'
import { LOOSE_GLOB, MISPLACED_GLOB } from '../messages/script.ts'
import type { Objection, ScriptWord } from './model.ts'

/** Every match starts with the same character, which is no dash. */
const LITERAL_START = /^[^*?[-]/
/** Every match is a path, and so no key or subcommand. */
const IN_FOLDER = /^[^*?[=:/-][^*?[=:/]*\/|^\//

/** The indexes of the words that went to an operand which takes any number of them, and runs none. */
function listedWords({ command, findings }: Walk): Set<number> {
  const { operands } = grammarOf(command)
  // More matches before such an operand would move other words into the place of the program.
  if (operands.some(({ definition }) => definition.dispatches)) return new Set()
  const names = new Set(operands.flatMap(({ name, definition }) => (definition.multiple ? name : [])))
  return new Set(
    findings.uses?.flatMap(({ name, option, first }) => (option === undefined && names.has(name) ? first : [])),
  )
}

/** The word that a real program would try as a subcommand or a cluster, though the catalog gave it to an operand. */
function contestedWord({ command, findings }: Walk): number | undefined {
  const { subcommands, table } = grammarOf(command)
  const isDefault = command.parent !== undefined && grammarOf(command.parent).subcommands?.fallback === command
  if (subcommands !== undefined || isDefault) return findings.uses?.find(({ option }) => option === undefined)?.first
  return table.flags.bareCluster ? command.path.length : undefined
}

/** Where `--` ended the options, unless it may be the value of an option that the catalog does not know. */
function sureDashes({ scanner: { dashesAt }, findings, input }: Walk): number | undefined {
  const before = findings.uses?.find(({ option, last }) => option === undefined && last + 1 === dashesAt)
  return before !== undefined && input.words[before.last]?.startsWith('-') ? undefined : dashesAt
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
