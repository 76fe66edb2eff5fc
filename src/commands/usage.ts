import { derived } from '../core/lazy.ts'
import { wrongArguments } from '../messages/commands.ts'
import type { Failure } from '../messages/failure.ts'
import { placeholder } from '../table/help.ts'
import type { Group } from '../template/compile.ts'
import { shownCall } from '../words/tcl-join.ts'
import { type Command, type GroupGrammar, type Operand, type TableGrammar, visibleIn } from './model.ts'

const MOST_OPTIONS_SHOWN = 3
const MOST_SUBCOMMANDS_SHOWN = 6

/** Square brackets, because Slack would take angle brackets for markup. */
function bracketed(text: string, isRequired: boolean | undefined): string {
  return isRequired ? text : `[${text}]`
}

export function operandLabel({ name, definition }: Operand): string {
  return definition.multiple || definition.rest ? `${name}...` : name
}

export function groupLabel({ name, types }: Group): string {
  return [name, ...types.map((type) => String(type.schema.type))].join(' ')
}

function tableUsage({ table, operands }: TableGrammar): string[] {
  const options = table.lines.filter((line) => typeof line !== 'string')
  const shown = options.length > MOST_OPTIONS_SHOWN ? options.filter((option) => option.entry.required) : options
  return [
    ...shown.map((option) => bracketed(option.key + placeholder(option, table), option.entry.required)),
    ...(shown.length < options.length ? ['[options]'] : []),
    ...operands.map((operand) => bracketed(operandLabel(operand), operand.isRequired)),
  ]
}

function groupUsage(grammar: GroupGrammar): string[] {
  const names = visibleIn(grammar).map((command) => command.name)
  return [names.length > MOST_SUBCOMMANDS_SHOWN || names.length === 0 ? 'subcommand' : names.join('|'), '...']
}

function generated({ grammar }: Command): string[] {
  if (grammar.kind === 'table') return tableUsage(grammar)
  if (grammar.kind === 'group') return groupUsage(grammar)
  return grammar.template.groups.map((group) => bracketed(groupLabel(group), group.isRequired))
}

const wordingOf = derived((command: Command) => {
  const tail = (command.definition.usage ?? generated(command).join(' ')) || undefined
  const usage = [...command.path, ...(tail === undefined ? [] : [tail])].join(' ')
  return { usage, failure: wrongArguments({ call: shownCall(command.path, tail) }) }
})

/** How to call a command, without a prefix. */
export function usageOf(command: Command): string {
  return wordingOf(command).usage
}

export function wrongUsage(command: Command): Failure {
  return wordingOf(command).failure
}
