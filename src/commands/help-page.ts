import type { HelpRequest } from '../../schemas/commands.ts'
import type { Row } from '../core/columns.ts'
import { alignRows } from '../core/columns.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { helpLines } from '../table/help.ts'
import type { Context } from '../values/context.ts'
import { describe } from '../values/parameter.ts'
import { Views } from '../values/views.ts'
import type { Call } from './call.ts'
import { examplesFor } from './examples.ts'
import { grammarOf } from './grammar.ts'
import { summaryOf, translated } from './locales.ts'
import { type Command, listedIn } from './model.ts'
import { fieldLabel, grantsIn, inheritedBy, localUsageOf, operandLabel, usageOf } from './usage.ts'

interface Section {
  title: string
  rows: readonly (Row | string)[]
}

interface Page {
  usageTitle: string
  usage: string
  paragraphs: readonly string[]
  sections: readonly Section[]
}

const CATALOG_USAGE = 'command ...'

function commandRows(command: Command, context: Context): Row[] {
  return listedIn(grammarOf(command).subcommands, context).map((each) => {
    const { definition } = each
    const note = definition.deprecated === undefined ? '' : `(${context.language.help.deprecated})`
    return [localUsageOf(each, context), [summaryOf(definition, context), note].filter(Boolean).join(' ')]
  })
}

function sectionsFor(command: Command, context: Context): Section[] {
  const { table, operands, template, subcommands, runs } = grammarOf(command)
  const { language } = context
  const say = language.help
  const hasOwnOptions = table.lines.length > 0 || (runs && template === undefined && subcommands === undefined)
  const sections = [
    { title: say.commands, rows: commandRows(command, context) },
    {
      title: say.keywords,
      rows: template?.fields.map((field): Row => [fieldLabel(field), describe(field, language)]) ?? [],
    },
    {
      title: say.operands,
      rows: operands.map((each): Row => [operandLabel(each), describe(each, language, each.definition.type)]),
    },
    { title: say.options, rows: hasOwnOptions ? helpLines([...table.lines, ...table.builtIns], table, context) : [] },
    { title: say.inheritedOptions, rows: helpLines(inheritedBy(table), table, context) },
  ]
  return sections.filter(({ rows }, place) => rows.length > 0 || (place === 0 && command.parent === undefined))
}

/** A list of commands shows the usage of each, which depends on the grants that each of those cares for. */
const sectionsOf = derived((command: Command) => {
  const below = grammarOf(command).subcommands?.list ?? []
  const grants = new Set([command, ...below].flatMap(grantsIn))
  return new Views([...grants], true, (context) => sectionsFor(command, context))
})

function withLead({ title, rows }: Section, lead: string): Section {
  return { title, rows: rows.map((row) => (typeof row === 'string' ? row : [lead + row[0], row[1]])) }
}

function pageFor(command: Command, call: Call, lead: string): Page {
  const { context } = call
  const say = context.language.help
  const { definition } = command
  const [first, ...others] = sectionsOf(command).of(context)
  const isRoot = command.parent === undefined
  const examples = examplesFor(command, call).map((line): Row => [lead + line, ''])
  const aliases = [
    ...(translated(definition, 'name', context) === undefined ? [] : [command.name]),
    ...(definition.aliases ?? []),
  ]
  const paragraphs = [
    summaryOf(definition, context) ?? '',
    definition.deprecated === undefined ? '' : `(${say.deprecated}) ${definition.deprecated}`.trim(),
    aliases.length > 0 ? `${say.aliases}: ${aliases.join(', ')}` : '',
  ]
  return {
    usageTitle: say.usage,
    usage: lead + (isRoot ? CATALOG_USAGE : localUsageOf(command, context)),
    paragraphs: paragraphs.filter((text) => text !== ''),
    sections: [
      ...(first === undefined ? [] : [isRoot && lead !== '' ? withLead(first, lead) : first]),
      ...others,
      ...(examples.length === 0 ? [] : [{ title: say.examples, rows: examples }]),
    ],
  }
}

const sectionText = derived(({ title, rows }: Section) => ({ text: [`${title}:`, ...alignRows(rows)].join('\n') }))

function asText({ usageTitle, usage, paragraphs, sections }: Page): string {
  const text = [`${usageTitle}: ${usage}`, ...paragraphs, ...sections.map((section) => sectionText(section).text)].join(
    '\n\n',
  )
  spend(text.length * PRICES.answerByte)
  return text
}

function escaped(text: string): string {
  return text.replace(/[\\`*_~[\]<>|#&]/g, '\\$&').replaceAll('\n', ' ')
}

/** A code span whose fence is longer than any run of backticks in it. */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0)
  const fence = '`'.repeat(longest + 1)
  const gap = longest === 0 ? '' : ' '
  return fence + gap + text.replaceAll('\n', ' ') + gap + fence
}

function markdownRow(row: Row | string): string {
  if (typeof row === 'string') return `\n${escaped(row)}\n`
  return row[1] === '' ? `- ${code(row[0])}` : `- ${code(row[0])}: ${escaped(row[1])}`
}

/** Lists, not tables, because chat platforms do not draw tables. */
function asMarkdown({ usageTitle, usage, paragraphs, sections }: Page): string {
  const blocks = sections.map(({ title, rows }) => `**${title}**\n\n${rows.map(markdownRow).join('\n')}`)
  return [`**${usageTitle}:** ${code(usage)}`, ...paragraphs.map(escaped), ...blocks].join('\n\n')
}

/** The page that `--help` gives. */
export function helpFor(command: Command, call: Call, lead: string): { text: string; lead: string } {
  return { text: asText(pageFor(command, call, lead)), lead }
}

export function helpOf(
  command: Command,
  call: Call,
  format: HelpRequest['format'],
): Outcome<{ text: string; usage: string }> {
  const page = pageFor(command, call, call.leadOf())
  const text = limitedText(call.syntax.encode(format === 'markdown' ? asMarkdown(page) : asText(page)))
  return text instanceof Failure
    ? text
    : { text, usage: command.parent === undefined ? CATALOG_USAGE : usageOf(command, call.context) }
}
