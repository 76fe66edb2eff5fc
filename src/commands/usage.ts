import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'
import { wrongArguments } from '../messages/commands.ts'
import type { Failure } from '../messages/failure.ts'
import { keysAt, placeholder } from '../table/help.ts'
import { isShown } from '../table/keys.ts'
import type { Option, Table } from '../table/model.ts'
import type { Field } from '../template/compile.ts'
import type { Context } from '../values/context.ts'
import { grantsOf, Views } from '../values/views.ts'
import { shownCall } from '../words/tcl-join.ts'
import { grammarOf } from './grammar.ts'
import { translated } from './locales.ts'
import type { Grammar, Operand } from './model.ts'
import { type Command, listedIn } from './model.ts'

const MOST_OPTIONS_SHOWN = 3
const MOST_SUBCOMMANDS_SHOWN = 6
const MOST_SUGGESTIONS = 25

/** Square brackets, because Slack would take angle brackets for markup. */
function bracketed(text: string, isRequired: boolean | undefined): string {
  return isRequired ? text : `[${text}]`
}

export function operandLabel({ name, definition }: Operand): string {
  return (definition.placeholder ?? name) + (definition.multiple || definition.rest ? '...' : '')
}

export function fieldLabel({ name, types }: Field): string {
  return [name, ...types.map((type) => String(type.schema.type))].join(' ')
}

/** The options that a level takes from the groups above it. */
export function inheritedBy(table: Table): Option[] {
  return table.options.filter((option) => option.depth < table.depth && keysAt(option, table).length > 0)
}

function optionsUsage(table: Table, context: Context): string[] {
  const own = table.lines.filter((line) => typeof line !== 'string')
  const options = [...own, ...inheritedBy(table)].filter((option) => isShown(option, context))
  const shown = options.length > MOST_OPTIONS_SHOWN ? options.filter((option) => option.entry.required) : options
  return [
    ...shown.map((option) =>
      bracketed((keysAt(option, table)[0] ?? option.key) + placeholder(option), option.entry.required),
    ),
    ...(shown.length < options.length ? ['[options]'] : []),
  ]
}

function operandUsage(operand: Operand): string {
  return bracketed((operand.definition.afterDashes ? '-- ' : '') + operandLabel(operand), operand.isRequired)
}

function generated({ table, operands, template, subcommands, runs }: Grammar, context: Context): string[] {
  const own =
    template?.fields.map((field) => bracketed(fieldLabel(field), field.isRequired)) ?? operands.map(operandUsage)
  const options = optionsUsage(table, context)
  const names = listedIn(subcommands, context).map((command) => command.name)
  if (subcommands === undefined || (runs && names.length === 0)) return [...options, ...own]
  const choice = `${names.length > MOST_SUBCOMMANDS_SHOWN || names.length === 0 ? 'subcommand' : names.join('|')} ...`
  if (own.length > 0) return [...options, ...own, '|', choice]
  return [...options, bracketed(choice, !runs && subcommands.fallback === undefined)]
}

/** The grants that decide what someone is shown of a command. */
export function grantsIn(command: Command): string[] {
  const entries = grammarOf(command).table.options.map((option) => option.entry)
  return grantsOf([...entries, ...(command.definition.commands ?? [])])
}

const tailsOf = derived(
  (command: Command) =>
    new Views(grantsIn(command), false, (context) => {
      const tail = (command.definition.usage ?? generated(grammarOf(command), context).join(' ')) || undefined
      const usage = [...command.path, ...(tail === undefined ? [] : [tail])].join(' ')
      return { tail, usage, failure: wrongArguments({ call: shownCall(command.path, tail) }) }
    }),
)

/** How to call a command, without a prefix. */
export function usageOf(command: Command, context: Context): string {
  return tailsOf(command).of(context).usage
}

/** The same, with the names that it has in the caller's language. */
export function localUsageOf(command: Command, context: Context): string {
  const { tail } = tailsOf(command).of(context)
  const names = command.lineage.slice(1).map((each) => translated(each.definition, 'name', context) ?? each.name)
  return [...names, ...(tail === undefined ? [] : [tail])].join(' ')
}

export function wrongUsage(command: Command, context: Context): Failure {
  return tailsOf(command).of(context).failure
}

export function missingSubcommand(command: Command, context: Context): Failure {
  const commands = listedIn(grammarOf(command).subcommands, context)
  spend(commands.length * PRICES.suggest.key)
  const suggestions = commands.slice(0, MOST_SUGGESTIONS).map((each) => each.name)
  return wrongUsage(command, context).with({ suggestions, expected: (say) => say.subcommand })
}
