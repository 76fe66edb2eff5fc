import { compareCodePoints } from '../core/code-points.ts'
import { AMBIGUOUS } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import {
  ambiguousCommand,
  NOT_A_COMMAND,
  noSubcommands,
  unknownCommand,
  unknownSubcommand,
} from '../messages/commands.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import type { Input } from '../words/input.ts'
import { withHyphens } from '../words/option-keys.ts'
import { type Command, type GroupGrammar, visibleIn } from './model.ts'
import { globalName } from './name-index.ts'
import type { Style } from './style.ts'

/** The `@bot` of `/cmd@bot`, and not the `@` in the markup of a mention. */
const ADDRESSEE = /@[^@>]*$/

/** The names that a word may stand for: in the request's namespace first, then globally. */
function qualified(word: string, group: GroupGrammar, style: Style): string[] {
  const name = globalName(word)
  const isRelative = style.namespace !== '' && group === style.catalog.top && !word.startsWith('::')
  return isRelative ? [style.namespace + name, name] : [name]
}

/** The same, as the index of visible names spells them. */
export function keywordsFor(word: string, group: GroupGrammar, style: Style): string[] {
  return qualified(word, group, style).map((name) => (style.syntax.casual ? name.toLowerCase() : name))
}

function exactCommand(word: string, group: GroupGrammar, style: Style): Command | undefined {
  for (const name of qualified(word, group, style)) {
    const command = group.names.exact(name, style.syntax.casual)
    if (command !== undefined) return command
  }
  return undefined
}

const sortedNames = derived((group: GroupGrammar) =>
  visibleIn(group)
    .map((command) => command.name)
    .sort(compareCodePoints),
)

function inexactCommand(word: string, group: GroupGrammar, style: Style, mayAbbreviate: boolean): Outcome<Command> {
  const { casual } = style.syntax
  const visible = group.names.visible(casual)
  const names = keywordsFor(word, group, style)
  const fail = (code: 'unknown-command' | 'ambiguous-command', keywords: string[]): Failure => {
    const suggestions = [...new Set(keywords)].map((keyword) => group.names.spellingOf(keyword, casual))
    if (group !== style.catalog.top)
      return unknownSubcommand({ word, suggestions, mayAbbreviate, names: sortedNames(group) }).as(code)
    return (code === 'unknown-command' ? unknownCommand : ambiguousCommand)({ word, suggestions })
  }
  for (const name of mayAbbreviate && globalName(word) !== '' ? names : []) {
    const found = visible.byPrefix(name)
    if (found === AMBIGUOUS) return fail('ambiguous-command', visible.candidates(name))
    if (found !== undefined) return found
  }
  return fail(
    'unknown-command',
    names.flatMap((name) => visible.nearMisses(name)),
  )
}

function findInGroup(word: string, group: GroupGrammar, style: Style): Outcome<Command> {
  const exact = exactCommand(word, group, style)
  if (exact !== undefined) return exact
  const { top, definition } = style.catalog
  const at = group === top && definition.botName !== undefined ? word.search(ADDRESSEE) : -1
  if (at > 0) {
    const isForUs = word.slice(at + 1).toLowerCase() === definition.botName?.replace(/^@/, '').toLowerCase()
    if (!isForUs) return NOT_A_COMMAND
  }
  const name = at > 0 ? word.slice(0, at) : word
  const { abbreviations = 'subcommands' } = definition
  const mayAbbreviate = abbreviations === 'all' || (abbreviations === 'subcommands' && group !== top)
  return (at > 0 ? exactCommand(name, group, style) : undefined) ?? inexactCommand(name, group, style, mayAbbreviate)
}

export function asksForHelp(input: Input, index: number): boolean {
  const word = input.words[index] ?? ''
  return (input.syntax.casual ? (withHyphens(word) ?? word) : word) === '--help' && !input.isQuoted(index)
}

export interface Descent {
  /** The deepest command that the words name. Its path is as long as the words that it took. */
  command: Command | undefined
  failure: Failure | undefined
}

/** Follows the leading words down the catalog, until a command with a grammar of its own or the last word. */
export function descend(input: Input, style: Style): Descent {
  let command: Command | undefined
  let grammar: Command['grammar'] = style.catalog.top
  for (let index = 0; grammar.kind === 'group' && index < input.words.length; index++) {
    const found: Outcome<Command> = findInGroup(input.words[index] ?? '', grammar, style)
    if (found === NOT_A_COMMAND) return { command, failure: NOT_A_COMMAND }
    if (found instanceof Failure) return { command, failure: input.blame(found, index) }
    command = found
    grammar = found.grammar
  }
  return { command, failure: undefined }
}

/** The command at a path that a program gave. Nothing is abbreviated. Undefined for an empty path. */
export function commandAt(path: readonly string[], style: Style): Outcome<Command | undefined> {
  let command: Command | undefined
  for (const word of path) {
    const grammar: Command['grammar'] = command?.grammar ?? style.catalog.top
    if (grammar.kind !== 'group') return noSubcommands({ command: command?.name ?? '', word })
    const found: Outcome<Command> = exactCommand(word, grammar, style) ?? inexactCommand(word, grammar, style, false)
    if (found instanceof Failure) return found
    command = found
  }
  return command
}
