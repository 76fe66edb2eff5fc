import { compareCodePoints, narrowed } from '../core/code-points.ts'
import { AMBIGUOUS } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import {
  ambiguousCommand,
  NOT_A_COMMAND,
  noSubcommands,
  unknownCommand,
  unknownSubcommand,
} from '../messages/commands.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { forbidden } from '../messages/options.ts'
import { grantsOf, Views } from '../values/views.ts'
import type { Call } from './call.ts'
import { grammarOf } from './grammar.ts'
import type { Subcommands } from './model.ts'
import { type Command, isListed } from './model.ts'
import { globalName } from './name-index.ts'
import { missingSubcommand } from './usage.ts'

/** The `@bot` of `/cmd@bot`, and not the `@` in the markup of a mention. */
const ADDRESSEE = /@[^@>]*$/
const IN_MARKS = /^(\*\*|\*|_)(.+)\1$/s
const MOST_JOINED = 32

/** A command that a word names, with the operands that are joined to its name. */
export interface Match {
  command: Command
  /** The length of the name in the word. */
  length?: number
  parts?: string[]
}

/** The names that a word may stand for: in the request's namespace first, then globally. */
function qualified(word: string, group: Command, call: Call): string[] {
  const name = globalName(word)
  const isRelative = call.namespace !== '' && group.parent === undefined && !word.startsWith('::')
  return isRelative ? [call.namespace + name, name] : [name]
}

/** The same, as the index of shown names spells them. */
export function keywordsFor(word: string, group: Command, call: Call): string[] {
  return qualified(word, group, call).map((name) => (call.isChat ? narrowed(name).toLowerCase() : name))
}

export function exactCommand(word: string, group: Command, call: Call): Command | undefined {
  const names = grammarOf(group).subcommands?.names
  if (call.isLiteral) return names?.exact(word, false)
  if (call.namespace === '') return names?.exact(globalName(word), call.isChat, call.context.locale)
  let command: Command | undefined
  for (const name of qualified(word, group, call)) command ??= names?.exact(name, call.isChat, call.context.locale)
  return command
}

/** `/drop_41`. The longest name wins, and the last operand keeps any further `_`. */
function joinedCommand(word: string, group: Command, call: Call): Match | undefined {
  const pieces = word.split('_', MOST_JOINED)
  for (let count = pieces.length - 1; count > 0; count--) {
    const name = pieces.slice(0, count).join('_')
    const command = exactCommand(name, group, call)
    if (!command?.definition.joined) continue
    const room = grammarOf(command).operands.reduce((sum, operand) => sum + operand.most, 0)
    const all = word.slice(name.length + 1).split('_')
    const parts = all.length > room ? [...all.slice(0, room - 1), all.slice(room - 1).join('_')] : all
    return parts.includes('') ? undefined : { command, length: name.length, parts }
  }
  return undefined
}

/** A word without the name of our bot; undefined if it is addressed to another. */
export function withoutAddressee(word: string, group: Command, call: Call): string | undefined {
  const { botName } = call.catalog.definition
  const at = group.parent === undefined && botName !== undefined && !call.isLiteral ? word.search(ADDRESSEE) : -1
  if (at <= 0) return word
  return word.slice(at + 1).toLowerCase() === botName?.replace(/^@/, '').toLowerCase() ? word.slice(0, at) : undefined
}

/** The command that a word names in full, in any of the ways that people write a name. */
export function matchInFull(word: string, group: Command, call: Call): Match | undefined {
  const exact = exactCommand(word, group, call)
  if (exact !== undefined) return { command: exact }
  const name = withoutAddressee(word, group, call)
  if (name === undefined) return undefined
  // A group with operands is a command already, so for it `*list*` is text.
  const bare = call.isChat && grammarOf(group).operands.length === 0 ? (IN_MARKS.exec(name)?.[2] ?? name) : name
  const command =
    (name === word ? undefined : exactCommand(name, group, call)) ??
    (bare === name ? undefined : exactCommand(bare, group, call))
  if (command !== undefined) return { command }
  return call.isChat && name.includes('_') ? joinedCommand(name, group, call) : undefined
}

export function topCommandNamed(word: string, call: Call): Command | undefined {
  return matchInFull(word, call.catalog.root, call)?.command
}

const sortedNames = derived(
  ({ list }: Subcommands) =>
    new Views(grantsOf(list.map((each) => each.definition)), false, (context) =>
      list.flatMap((each) => (isListed(each, context) ? each.name : [])).sort(compareCodePoints),
    ),
)

/** The command that a word abbreviates, or why it names none. */
export function inexactCommand(word: string, group: Command, call: Call, mayAbbreviate: boolean): Outcome<Command> {
  const { subcommands } = grammarOf(group)
  if (subcommands === undefined) return noSubcommands({ command: group.name, word })
  const shown = subcommands.names.shown(call.isChat, call.context)
  const names = keywordsFor(word, group, call)
  const fail = (code: 'unknown-command' | 'ambiguous-command', keywords: string[]): Failure => {
    const suggestions = [...new Set(keywords)].map((keyword) => shown.exact(keyword)?.spelling ?? keyword)
    if (group.parent === undefined)
      return (code === 'unknown-command' ? unknownCommand : ambiguousCommand)({ word, suggestions })
    return unknownSubcommand({ word, suggestions, mayAbbreviate, names: sortedNames(subcommands).of(call.context) }).as(
      code,
    )
  }
  for (const name of mayAbbreviate && globalName(word) !== '' ? names : []) {
    const found = shown.byPrefix(name)
    if (found === AMBIGUOUS) return fail('ambiguous-command', shown.candidates(name))
    if (found !== undefined) return found.item
  }
  return fail(
    'unknown-command',
    names.flatMap((name) => shown.nearMisses(name)),
  )
}

export function mayAbbreviateIn(group: Command, { catalog, isLiteral }: Call): boolean {
  const { abbreviations = 'subcommands' } = catalog.definition
  return !isLiteral && (abbreviations === 'all' || (abbreviations === 'subcommands' && group.parent !== undefined))
}

/** The command at a path that a program gave. Nothing is abbreviated. An empty path gives the root. */
export function commandAt(path: readonly string[], call: Call): Outcome<Command> {
  let command = call.catalog.root
  for (const word of path) {
    const found = exactCommand(word, command, call) ?? inexactCommand(word, command, call, false)
    if (found instanceof Failure) return found
    if (!call.context.allows(found.definition.needs)) return forbidden({ word })
    command = found
  }
  return command
}

/** The command that runs when named values go to one, which for a group may be its default. */
export function runningAt(command: Command, call: Call): Outcome<Command> {
  const { runs, subcommands } = grammarOf(command)
  if (runs) return command
  const fallback = subcommands?.fallback
  if (fallback === undefined)
    return command.parent === undefined ? NOT_A_COMMAND : missingSubcommand(command, call.context)
  return call.context.allows(fallback.definition.needs) ? runningAt(fallback, call) : forbidden({ word: command.name })
}
