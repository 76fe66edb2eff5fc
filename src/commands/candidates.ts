import type { Completion } from '../../schemas/commands.ts'
import { affordJson } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { shownKeys } from '../table/keys.ts'
import type { Option } from '../table/model.ts'
import type { OptionWords } from '../table/option-words.ts'
import { readWord } from '../table/read-word.ts'
import type { Template } from '../template/compile.ts'
import type { TemplateScanner } from '../template/scanner.ts'
import type { Context } from '../values/context.ts'
import { Cursor } from '../values/cursor.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { splitAtEquals, withHyphens } from '../words/option-keys.ts'
import type { Call } from './call.ts'
import { grammarOf } from './grammar.ts'
import { summaryOf } from './locales.ts'
import { keywordsFor } from './lookup.ts'
import type { Command, Operand } from './model.ts'
import { Walk } from './walk.ts'

/** A word that could come next, before it is quoted. */
export interface Candidate extends Completion {
  /** The key and `=` that it is attached to. */
  lead?: string
  /** Bare, it would be read as an option. */
  mustQuote?: boolean
}

export interface Candidates {
  list: Candidate[]
  /** What the caller should offer beside them. */
  completes?: string
  /** The key and `=` that all of them are attached to. */
  lead?: string
}

/** Whatever takes a value: an entry, an operand, or a keyword of a template. */
export interface Taker {
  type: ValueType | undefined
  hints?: { suggestions?: readonly string[]; completes?: string; help?: string }
}

const MOST_CHOICES = 1000
const NOTHING: Candidates = { list: [] }

/** The words that a value might be, among those that start as `typed` does. */
export function choicesFor({ type, hints }: Taker, typed: string, context: Context, lead?: string): Candidate[] {
  const words = [...(hints?.suggestions ?? []), ...(type?.choicesIn?.(context) ?? type?.choices ?? [])]
  const start = words.length === 0 ? '' : typed.toLowerCase()
  const cursor = new Cursor(context)
  return [...new Set(words)]
    .filter((choice) => choice.length >= typed.length && choice.toLowerCase().startsWith(start))
    .slice(0, MOST_CHOICES)
    .map((text) => ({ text, kind: 'choice', lead, help: hints?.help }))
    .filter((candidate) => affordJson(candidate) && !(type?.parse(candidate.text, cursor) instanceof Failure))
}

function valuesOf({ type, entry }: Option, typed: string, context: Context, lead?: string): Candidates {
  const list = choicesFor({ type, hints: { suggestions: entry.suggestions } }, typed, context, lead)
  return { list, completes: entry.completes, lead }
}

/** A command is offered once: by its name if that fits, else by an alias. */
function commandsIn(group: Command, typed: string, call: Call): Candidate[] {
  const shown = grammarOf(group).subcommands?.names.shown(call.isChat, call.context)
  const found = new Map<Command, Candidate>()
  const names = keywordsFor(typed, group, call)
  names.forEach((name, place) => {
    const implied = place < names.length - 1 ? call.namespace.length : 0
    for (const {
      item: { spelling, item },
    } of shown?.startingWith(name) ?? []) {
      const text = (typed.startsWith('::') ? '::' : '') + spelling.slice(implied)
      if (!found.has(item)) found.set(item, { text, kind: 'command', help: summaryOf(item.definition, call.context) })
    }
  })
  return [...found.values()]
}

function inTemplate(
  template: Template,
  scanner: TemplateScanner,
  typed: string,
  isQuoted: boolean,
  context: Context,
): Candidate[] {
  const values = choicesFor({ type: scanner.awaited }, typed, context)
  if (scanner.isOwed || isQuoted) return values
  const [keyword, attached] = splitAtEquals(typed)
  if (attached !== undefined) {
    return choicesFor(
      { type: template.keywords.exact(keyword.toLowerCase())?.types[0] },
      attached,
      context,
      `${keyword}=`,
    )
  }
  const keywords = template.keywords
    .startingWith(typed.toLowerCase())
    .filter(({ item }) => !scanner.named.has(item))
    .map(({ item }) => ({ text: item.name, kind: 'keyword' }))
  return [...keywords, ...values]
}

/** For `--color=al` and `has:li`. */
function attachedValues(words: OptionWords, typed: string): Candidates | undefined {
  const reading = /[=:]/.test(typed) ? readWord(typed, words.table, words) : undefined
  const use = typeof reading === 'object' && !(reading instanceof Failure) ? reading.at(-1) : undefined
  if (use === undefined || !words.context.allows(use.option.entry.needs)) return undefined
  const { option, attached = option.dialect.name === 'pairs' ? '' : undefined } = use
  const lead = typed.slice(0, typed.length - (attached?.length ?? 0))
  return attached !== undefined && /[=:]$/.test(lead) ? valuesOf(option, attached, words.context, lead) : undefined
}

/** The operand that is due, and those that it could leave a word to. */
function dueOperands({ operandScanner, scanner, command }: Walk): Operand[] {
  const from = operandScanner?.awaitedFrom
  const isPastDashes = scanner.dashesAt !== undefined
  const { operands } = grammarOf(command)
  const hasSides = operands.some((operand) => operand.definition.afterDashes)
  const due =
    from === undefined
      ? []
      : operands.slice(from).filter((operand) => !hasSides || operand.isBeforeDashes !== isPastDashes)
  const isOwed = (operand: Operand): boolean => operand.isRequired && operand !== operandScanner?.satisfied
  const last = due.findIndex((each) => isOwed(each) || (!each.definition.passOver && each.reserved === 0))
  return last < 0 ? due : due.slice(0, last + 1)
}

function keysIn(command: Command, { scanner, call }: Walk, typed: string): Candidate[] {
  const { table, template, runs } = grammarOf(command)
  if (!table.hasOptions && (template !== undefined || !runs)) return []
  const start =
    (call.isChat ? withHyphens(typed) : undefined) ??
    (table.hasPairs && !typed.startsWith('-') ? typed.toLowerCase() : typed)
  const isUsedUp = (option: Option): boolean =>
    option.entry.once === true && scanner.findings.usedAt?.has(option) === true
  const isOneDash = table.flags.oneDash === true && /^-[^-]/.test(start)
  const shown = shownKeys(table, call.context)
  return [
    ...shown.startingWith(start),
    ...(isOneDash ? shown.startingWith(`-${start}`).map((key) => ({ ...key, text: key.text.slice(1) })) : []),
  ]
    .filter(({ item }) => !isUsedUp(item))
    .map(({ text, item }) => ({
      text,
      kind: 'key',
      help: item.entry.help ?? (table.builtIns.includes(item) ? call.context.language.help.showHelp : undefined),
    }))
    .filter(affordJson)
}

/** Before a default command has a word, the options of its group may still come. */
function keysFor(walk: Walk, typed: string): Candidate[] {
  const levels = new Set([...(walk.openGroups ?? []), walk.command])
  const keys = [...levels].flatMap((command) => keysIn(command, walk, typed))
  return levels.size === 1 ? keys : [...new Map(keys.map((key) => [key.text, key])).values()]
}

function candidatesOf(walk: Walk, typed: string, isQuoted: boolean): Candidates {
  const { scanner, call, report, command, templateScanner } = walk
  const { words } = scanner
  const { context } = call
  if (walk.inner !== undefined) return candidatesOf(walk.inner, typed, false)
  if (words.awaited !== undefined && words.isOwed) return valuesOf(words.awaited, typed, context)
  const { template } = grammarOf(command)
  const fields = template && templateScanner ? inTemplate(template, templateScanner, typed, isQuoted, context) : []
  if (templateScanner?.isOwed) return { list: fields }
  if (report.faults.some((fault) => fault.code !== 'wrong-arguments') && templateScanner === undefined) return NOTHING
  const takesOptions = words.takesOptions && !(call.isChat && isQuoted)
  const attached = takesOptions ? attachedValues(words, typed) : undefined
  if (attached !== undefined && (attached.list.length > 0 || attached.completes !== undefined)) return attached
  const due = dueOperands(walk)
  const isOption = (text: string): boolean => scanner.readingOf(words.input.words.length, text) !== undefined
  const operands = due
    .flatMap(({ type, definition }) => choicesFor({ type, hints: definition }, typed, context))
    .flatMap((choice) => (!isOption(choice.text) ? [choice] : call.isChat ? [{ ...choice, mustQuote: true }] : []))
  const optional = words.awaited === undefined ? NOTHING : valuesOf(words.awaited, typed, context)
  const groups = due.some((operand) => operand.definition.dispatches) ? [call.catalog.root] : []
  const commands = [
    ...(walk.openGroups ?? []).flatMap((group) => commandsIn(group, typed, call)),
    ...groups.flatMap((group) => commandsIn(group, typed, call.literal)),
  ]
  const isKey = takesOptions && typed.startsWith('-')
  return {
    list: [...commands, ...fields, ...optional.list, ...operands, ...(takesOptions ? keysFor(walk, typed) : [])],
    completes: isKey
      ? undefined
      : (optional.completes ?? due.find((operand) => operand.definition.completes)?.definition.completes),
  }
}

/** Walks the words before the cursor as dispatch would, and asks what it expects next. */
export function candidatesAfter(before: Input, typed: string, isQuoted: boolean, call: Call): Candidates {
  const walk = new Walk(before, call)
  walk.isUnfinished = true
  return candidatesOf(walk.run(), typed, isQuoted)
}
