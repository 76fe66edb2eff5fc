import { NOT_A_COMMAND } from '../messages/commands.ts'
import { Failure } from '../messages/failure.ts'
import { HELP_WANTED } from '../messages/options.ts'
import { END_OF_OPTIONS, Option } from '../table/model.ts'
import { keyIn } from '../table/read-word.ts'
import { NO_MORE_WORDS } from '../table/scanner.ts'
import type { Input } from '../words/input.ts'
import { withHyphens } from '../words/option-keys.ts'
import { grammarOf } from './grammar.ts'
import type { Match } from './lookup.ts'
import { inexactCommand, matchInFull, mayAbbreviateIn, withoutAddressee } from './lookup.ts'
import type { Command, Subcommands } from './model.ts'
import { missingSubcommand } from './usage.ts'
import type { Walk } from './walk.ts'

const LETTER = /[\p{L}\p{N}]/u

function asksForHelp(input: Input, index: number): boolean {
  const word = input.words[index] ?? ''
  return ((input.isChat ? withHyphens(word) : undefined) ?? word) === '--help' && !input.isQuoted(index)
}

/** `!!!`, `/usr/bin`, or under `quiet` another bot's command, is talk and no mistyped command. */
function isTalk(failure: Failure, word: string, { call, typedPrefix }: Walk): boolean {
  if (!call.isChat || failure.code !== 'unknown-command') return false
  if (typedPrefix !== undefined && !LETTER.test(word)) return true
  return word.includes('/') || (call.catalog.definition.quiet === true && !failure.facts.suggestions?.length)
}

/** Why a word names no subcommand. */
function missOf(failure: Failure, index: number, walk: Walk): Failure {
  const { input, command } = walk
  if (asksForHelp(input, index)) return input.blame(HELP_WANTED, index)
  if (input.fault?.facts.index === index) return input.fault
  const isAtTop = command.parent === undefined
  return isAtTop && isTalk(failure, input.words[index] ?? '', walk) ? NOT_A_COMMAND : input.blame(failure, index)
}

/** Whether the default command, and not its group, should read a word. */
function isForFallback(index: number, fallback: Command, { scanner, input }: Walk): boolean {
  const reading = scanner.readingOf(index)
  if (reading instanceof Option) return false
  if (reading === END_OF_OPTIONS || reading instanceof Failure) return true
  if (reading === undefined) return false
  // The default's own key, in full, beats what the group would take for an abbreviation or a cluster.
  const word = input.words[index] ?? ''
  const { words } = scanner
  return keyIn(word, words.table, words) === undefined && keyIn(word, grammarOf(fallback).table, words) !== undefined
}

/** Applies the options of a group, and gives the index of its first operand word, or of a word for its default. */
function skipOptions(walk: Walk, fallback: Command | undefined, isOpen: boolean): number {
  const { scanner, command, call, report, findings } = walk
  const { words } = scanner
  const { table, runs } = grammarOf(command)
  // A bare group takes its next word for a name, whatever that looks like. So does a shell, for the program.
  const isProgram = call.isLiteral && command.parent === undefined
  if (isProgram || (!table.hasOptions && !runs && fallback === undefined))
    return words.next < words.input.words.length ? words.next++ : NO_MORE_WORDS
  const isName = (index: number): boolean =>
    !(isOpen && words.input.isText(index)) && matchInFull(words.input.words[index] ?? '', command, call) !== undefined
  words.namesSubcommand = isName
  let index = NO_MORE_WORDS
  while (
    index === NO_MORE_WORDS &&
    words.next < words.input.words.length &&
    !report.isOver &&
    findings.restStart === undefined
  ) {
    const at = words.next++
    const isKey = table.keys.exact(words.input.words[at] ?? '') !== undefined
    if ((!isKey && isName(at)) || (fallback && isForFallback(at, fallback, walk)) || !scanner.readOption(at)) index = at
  }
  words.namesSubcommand = undefined
  return index
}

/** The next step down from a group. */
export interface Step {
  /** Undefined if the walk ends at the group. */
  match?: Match
  /** The word that was read last and is no option: the name, or the group's first operand. */
  index: number
}

/** Reads a group's options and chooses its subcommand. Where there is none to choose, that is reported. */
export function stepDown(walk: Walk, subcommands: Subcommands): Step {
  const { scanner, command, call, report } = walk
  const { runs, operands } = grammarOf(command)
  const fallback = call.isLiteral && command.parent === undefined ? undefined : subcommands.fallback
  // A word that names nothing has somewhere to go, so it is never taken for an abbreviation.
  const isOpen = fallback !== undefined || operands.length > 0
  const index = skipOptions(walk, fallback, isOpen)
  const { input } = walk
  const word = input.words[index]
  if (report.isOver) return { index }
  const mayBeName = word !== undefined && scanner.dashesAt === undefined && !((isOpen || runs) && input.isText(index))
  const match = mayBeName ? matchInFull(word, command, call) : undefined
  if (match !== undefined) return { match, index }
  const name = mayBeName ? withoutAddressee(word, command, call) : ''
  if (name === undefined) report.stop(NOT_A_COMMAND)
  else if (fallback !== undefined) {
    if (word !== undefined) scanner.words.next = index
    return { match: { command: fallback }, index: NO_MORE_WORDS }
  } else if (mayBeName && !isOpen) {
    const found = inexactCommand(name, command, call, mayAbbreviateIn(command, call))
    if (!(found instanceof Failure)) return { match: { command: found }, index }
    if (index !== scanner.doubtful) report.stop(missOf(found, index, walk))
    report.isOver = true
  } else if (!runs && !walk.isUnfinished) {
    const missing =
      command.parent === undefined
        ? NOT_A_COMMAND
        : input.blame(missingSubcommand(command, call.context), input.words.length)
    report.stop(input.fault ?? missing)
  }
  return { index }
}
