import type { Completion } from '../../schemas/commands.ts'
import { affordJson } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import type { Table } from '../table/model.ts'
import { readWord } from '../table/scanner.ts'
import { TemplateScanner } from '../template/scanner.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { splitAtEquals, withHyphens } from '../words/option-keys.ts'
import { descend, keywordsFor } from './lookup.ts'
import type { Command, GroupGrammar, Operand, TableGrammar, TemplateGrammar } from './model.ts'
import { OperandScanner } from './operand-scanner.ts'
import type { Style } from './style.ts'

/** A word that could come next, before it is quoted. */
export interface Candidate extends Completion {
  /** The key and `=` that it is attached to. */
  lead?: string
  /** Bare, it would be read as an option. */
  mustQuote?: boolean
}

const MOST_CHOICES = 1000
/** Failures that say only that the line is not finished. */
const UNFINISHED: ReadonlySet<string> = new Set(['missing-value', 'missing-required', 'wrong-arguments'])

function choices(type: ValueType | undefined, typed: string, lead?: string, help?: string): Candidate[] {
  const start = type?.choices === undefined ? '' : typed.toLowerCase()
  return [...new Set(type?.choices)]
    .filter((choice) => choice.length >= typed.length && choice.toLowerCase().startsWith(start))
    .slice(0, MOST_CHOICES)
    .map((text) => ({ text, kind: 'choice', lead, help }))
    .filter((candidate) => affordJson(candidate) && !(type?.parse(candidate.text) instanceof Failure))
}

/** A command is offered once: by its name if that fits, else by an alias. */
function commands(group: GroupGrammar, typed: string, style: Style): Candidate[] {
  const { casual } = style.syntax
  const found = new Map<Command, Candidate>()
  const names = keywordsFor(typed, group, style)
  names.forEach((name, place) => {
    const implied = place < names.length - 1 ? style.namespace.length : 0
    for (const { text: keyword, item } of group.names.visible(casual).startingWith(name)) {
      const text = (typed.startsWith('::') ? '::' : '') + group.names.spellingOf(keyword, casual).slice(implied)
      if (!found.has(item)) found.set(item, { text, kind: 'command', help: item.definition.summary })
    }
  })
  return [...found.values()]
}

function inTemplate(
  { template }: TemplateGrammar,
  first: number,
  before: Input,
  typed: string,
  isQuoted: boolean,
): Candidate[] {
  const scanner = new TemplateScanner(template, before)
  scanner.run(first)
  if (scanner.isOwed || isQuoted) return choices(scanner.awaited, typed)
  const [keyword, attached] = splitAtEquals(typed)
  if (attached !== undefined)
    return choices(template.keywords.exact(keyword.toLowerCase())?.types[0], attached, `${keyword}=`)
  const keywords = template.keywords
    .startingWith(typed.toLowerCase())
    .filter(({ item }) => !scanner.named.has(item))
    .map(({ item }) => ({ text: item.name, kind: 'keyword' }))
  return [...keywords, ...choices(scanner.awaited, typed)]
}

function attachedChoices(table: Table, typed: string, isCasual: boolean): Candidate[] {
  const [key, attached] = splitAtEquals(typed)
  const reading = attached === undefined ? undefined : readWord(typed, table, isCasual)
  const use = typeof reading === 'object' && !(reading instanceof Failure) ? reading.at(-1) : undefined
  return use?.attached === attached ? choices(use?.option.type, attached ?? '', `${key}=`) : []
}

/** The operand that is due, and those that it could pass a word to. */
function dueOperands(operands: readonly Operand[], from: number | undefined): Operand[] {
  const due = from === undefined ? [] : operands.slice(from)
  const last = due.findIndex(
    ({ isRequired, definition }) => !definition.multiple && (isRequired || !definition.passOver),
  )
  return last < 0 ? due : due.slice(0, last + 1)
}

function inTable(
  command: Command,
  grammar: TableGrammar,
  before: Input,
  typed: string,
  isQuoted: boolean,
): Candidate[] {
  const { table } = grammar
  const { casual } = before.syntax
  const scanner = new OperandScanner(command, grammar, before)
  const failure = scanner.run()
  const { awaited, takesOptions } = scanner.options
  if (failure !== undefined && !UNFINISHED.has(failure.code)) return []
  if (failure?.code === 'missing-value') return choices(awaited, typed)
  const isOption = (text: string): boolean =>
    takesOptions && (table.keys.exact(text) ?? readWord(text, table, casual)) !== undefined
  const operands = dueOperands(grammar.operands, scanner.awaitedFrom)
    .flatMap((operand) => choices(operand.type, typed, undefined, operand.help))
    .flatMap((choice) => (!isOption(choice.text) ? [choice] : casual ? [{ ...choice, mustQuote: true }] : []))
  const values = [...choices(awaited, typed), ...operands]
  if (!takesOptions || (casual && isQuoted)) return values
  const key = (casual ? withHyphens(typed) : undefined) ?? typed
  const keys = table.keys.startingWith(key).map(({ text, item }) => ({ text, kind: 'key', help: item.entry.help }))
  const attached = attachedChoices(table, typed, casual)
  return attached.length > 0 ? attached : [...values, ...keys.filter(affordJson)]
}

/** Runs the scanners of dispatch over the words before the cursor, and asks them what they expect. */
export function candidatesAfter(before: Input, typed: string, isQuoted: boolean, style: Style): Candidate[] {
  const { command, failure } = descend(before, style)
  if (failure !== undefined) return []
  if (command === undefined) return commands(style.catalog.top, typed, style)
  const { grammar } = command
  if (grammar.kind === 'group') return commands(grammar, typed, style)
  if (grammar.kind === 'table') return inTable(command, grammar, before, typed, isQuoted)
  return inTemplate(grammar, command.path.length, before, typed, isQuoted)
}
