import type { HelpRequest } from '../../schemas/commands.ts'
import { alignRows, type Row } from '../core/columns.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { helpLines } from '../table/help.ts'
import { describe } from '../values/parameter.ts'
import { commandAt } from './lookup.ts'
import { type Command, type CompiledCatalog, type GroupGrammar, visibleIn } from './model.ts'
import { Style } from './style.ts'
import { groupLabel, operandLabel, usageOf } from './usage.ts'

interface Section {
  title: string
  rows: readonly (Row | string)[]
}

interface Page {
  usage: string
  paragraphs: readonly string[]
  sections: readonly Section[]
}

const CATALOG_USAGE = 'command ...'

function commandSection(group: GroupGrammar, lead: string): Section {
  return {
    title: 'Commands',
    rows: visibleIn(group).map((each) => [lead + usageOf(each), each.definition.summary ?? '']),
  }
}

const sectionsOf = derived(({ grammar }: Command): Section[] => {
  if (grammar.kind === 'group') return [commandSection(grammar, '')]
  if (grammar.kind === 'template') {
    return [{ title: 'Keywords', rows: grammar.template.groups.map((group) => [groupLabel(group), describe(group)]) }]
  }
  const operands = grammar.operands.map((each): Row => [operandLabel(each), describe(each, each.definition.type)])
  return [
    { title: 'Operands', rows: operands },
    { title: 'Options', rows: helpLines(grammar.table) },
  ]
})

function pageFor(command: Command | undefined, { catalog, lead }: Style): Page {
  if (command === undefined)
    return { usage: lead + CATALOG_USAGE, paragraphs: [], sections: [commandSection(catalog.top, lead)] }
  const { summary, aliases } = command.definition
  return {
    usage: lead + usageOf(command),
    paragraphs: [summary ?? '', aliases?.length ? `Aliases: ${aliases.join(', ')}` : ''].filter((text) => text !== ''),
    sections: sectionsOf(command).filter((section) => section.rows.length > 0),
  }
}

const sectionText = derived(({ title, rows }: Section) => ({ text: [`${title}:`, ...alignRows(rows)].join('\n') }))

function asText({ usage, paragraphs, sections }: Page): string {
  return [`Usage: ${usage}`, ...paragraphs, ...sections.map((section) => sectionText(section).text)].join('\n\n')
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
function asMarkdown({ usage, paragraphs, sections }: Page): string {
  const blocks = sections.map(({ title, rows }) => `**${title}**\n\n${rows.map(markdownRow).join('\n')}`)
  return [`**Usage:** ${code(usage)}`, ...paragraphs.map(escaped), ...blocks].join('\n\n')
}

export function helpText(command: Command | undefined, style: Style): string {
  const text = asText(pageFor(command, style))
  spend(text.length * PRICES.answerByte)
  return text
}

export function help(catalog: CompiledCatalog, request: HelpRequest): Outcome<{ text: string; usage: string }> {
  const style = new Style(catalog, request)
  const command = commandAt(request.command ?? [], style)
  if (command instanceof Failure) return command
  const text = limitedText(
    request.format === 'markdown' ? asMarkdown(pageFor(command, style)) : helpText(command, style),
  )
  return text instanceof Failure ? text : { text, usage: command === undefined ? CATALOG_USAGE : usageOf(command) }
}
