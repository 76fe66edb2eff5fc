import type { DispatchRequest } from '../../schemas/commands.ts'
import { NOT_A_COMMAND } from '../messages/commands.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { HELP_WANTED } from '../messages/options.ts'
import { TemplateScanner } from '../template/scanner.ts'
import { checkOneInput, Input } from '../words/input.ts'
import { Accepted, rejected, type Verdict } from './answers.ts'
import { asksForHelp, descend } from './lookup.ts'
import { type Command, type CompiledCatalog, visibleIn } from './model.ts'
import { OperandScanner } from './operand-scanner.ts'
import { NO_PREFIX, Style } from './style.ts'
import { wrongUsage } from './usage.ts'

const MOST_SUGGESTIONS = 25
const LETTER = /[\p{L}\p{N}]/u
const TWO_LETTERS = /^[\p{L}\p{N}]{2}$/u

export function missingSubcommand(command: Command): Failure {
  const commands = command.grammar.kind === 'group' ? visibleIn(command.grammar) : []
  const suggestions = commands.slice(0, MOST_SUGGESTIONS).map((each) => each.name)
  return wrongUsage(command).with({ suggestions, expected: (say) => say.subcommand })
}

function parseArguments(command: Command, input: Input): Outcome<Accepted> {
  const { grammar } = command
  const first = command.path.length
  if (grammar.kind === 'group') return input.blame(missingSubcommand(command), first)
  if (grammar.kind === 'template') {
    if (asksForHelp(input, first)) return input.blame(HELP_WANTED, first)
    const values = new TemplateScanner(grammar.template, input).run(first)
    return values instanceof Failure ? values : new Accepted(command, values)
  }
  const scanner = new OperandScanner(command, grammar, input)
  return scanner.run() ?? new Accepted(command, scanner.options.values, scanner.options.extraMembers())
}

/** `!!!`, or `bottle` under the prefix `bot`, is talk and no mistyped command. */
function isTalk({ line, words, places }: Input, style: Style): boolean {
  const start = places[0]?.start ?? 0
  if (line === undefined || !style.syntax.casual || style.prefixes.length === 0) return false
  return !LETTER.test(words[0] ?? '') || (start > 0 && TWO_LETTERS.test(line.slice(start - 1, start + 1)))
}

/** Why the leading words name no command. */
function lookupFailure(failure: Failure, command: Command | undefined, input: Input, style: Style): Failure {
  const index = failure.facts.index ?? 0
  if (asksForHelp(input, index)) return input.blame(HELP_WANTED, index)
  if (input.fault !== undefined && input.fault.facts.index === index) return input.fault
  return command === undefined && isTalk(input, style) ? NOT_A_COMMAND : failure
}

export function dispatchInput(input: Input, style: Style): Verdict {
  const { command, failure } = descend(input, style)
  let parsed: Outcome<Accepted> = NOT_A_COMMAND
  if (failure !== undefined) parsed = lookupFailure(failure, command, input, style)
  else if (command !== undefined) parsed = input.fault ?? parseArguments(command, input)
  return parsed instanceof Failure ? rejected(parsed, command, style.asTypedIn(input.line)) : parsed
}

export function dispatchLine(line: string, style: Style): Verdict {
  const from = style.afterPrefix(line)
  if (from === NO_PREFIX) return rejected(NOT_A_COMMAND, undefined, style)
  return dispatchInput(Input.ofLine(line, style.syntax, from), style)
}

export function dispatch(catalog: CompiledCatalog, request: DispatchRequest): Verdict {
  checkOneInput(request)
  const style = new Style(catalog, request)
  const { line, argv = [] } = request
  return line === undefined ? dispatchInput(Input.ofWords(argv, style.syntax), style) : dispatchLine(line, style)
}
