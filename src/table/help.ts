import type { Json } from '../../schemas/common.ts'
import { alignRows, labelWidth, paddingAfter, type Row } from '../core/columns.ts'
import type { Language } from '../messages/language.ts'
import { formatDouble } from '../text/conversions.ts'
import type { Context } from '../values/context.ts'
import { shownValue } from '../values/json-value.ts'
import { describe } from '../values/parameter.ts'
import { isShown, keysOf } from './keys.ts'
import type { Option, Table } from './model.ts'

const FLOAT_TYPES = new Set(['float', 'double', 'float32'])
const MOST_PLACEHOLDERS = 4

function shownDefault(option: Option, value: Json, floatLetter: 'f' | 'g'): string {
  if (Array.isArray(value)) return value.map((item) => shownDefault(option, item, floatLetter)).join(' ')
  if (FLOAT_TYPES.has(option.entry.type) && typeof value === 'number') return formatDouble(value, floatLetter)
  return typeof value === 'string' && option.type.schema.type === 'string' ? `"${value}"` : shownValue(value)
}

/** The layout of Tk_ParseArgv. libminc prints doubles shorter, and strings on the line of their key. */
export function classicHelp(table: Table, context: Context, library: 'tk' | 'minc'): string {
  const lines = table.lines.filter((line) => typeof line === 'string' || isShown(line, context))
  const options = [...lines, ...table.builtIns].filter((line) => typeof line !== 'string')
  const label = (option: Option): string => keysOf(option).join(', ')
  const width = Math.max(4, labelWidth(options.map(label)))
  const line = (option: Option | string): string => {
    if (typeof option === 'string') return option
    const text = ` ${label(option)}:${paddingAfter(label(option), width)} ${option.entry.help ?? ''}`
    const showsDefault = option.action === 'value' && option.entry.type !== 'uid'
    const value = showsDefault ? table.defaults.get(option.name) : undefined
    if (value === undefined || value === null) return text
    const shown = shownDefault(option, value, library === 'tk' ? 'f' : 'g')
    return library === 'minc' && option.entry.type === 'string'
      ? `${text} ${shown}`
      : `${text}\n\t\tDefault value: ${shown}`
  }
  const generic = table.builtIns.length === 0 ? [] : ['Generic options for all commands:', ...table.builtIns.map(line)]
  return ['Command-specific options:', ...lines.map(line), ...generic].join('\n')
}

/** What follows the key of an option. */
export function placeholder({ entry, action, dialect, key }: Option): string {
  const word = entry.placeholder ?? (action === 'value' ? entry.type : (entry.accept?.type ?? 'word')).toUpperCase()
  const { count = 1 } = entry
  const joint = key.startsWith('--') || entry.aliases?.some((alias) => alias.startsWith('--')) ? '=' : ''
  switch (action) {
    case 'value':
      if (entry.attached) return entry.implied === undefined ? joint + word : `[${joint}${word}]`
      if (entry.implied !== undefined) return ` [${word}]`
      return count > MOST_PLACEHOLDERS ? ` ${word} x${count}` : ` ${word}`.repeat(count) + (entry.greedy ? '...' : '')
    case 'flag':
      return dialect.name === 'pairs' ? ' BOOLEAN' : ''
    case 'func':
      return dialect.attachesValues ? `[=${word}]` : ` [${word}]`
    case 'genfunc':
      return ` ${word}...${entry.until === undefined ? '' : ` ${entry.until}`}`
    case 'rest':
      return ` ${word}...`
    case 'optionValue':
      return ` ${entry.placeholder ?? 'VALUE'}`
    case 'optionNameValue':
      return ` ${entry.placeholder ?? 'NAME VALUE'}`
    default:
      return ''
  }
}

/** The keys of an option that are its own at a level, where a lower command may have taken some. */
export function keysAt(option: Option, table: Table): string[] {
  return keysOf(option).filter((key) => table.keys.exact(key) === option)
}

function optionRow(option: Option, table: Table, language: Language): Row {
  const { entry } = option
  const say = language.help
  const keys = keysAt(option, table).sort((a, b) => Number(a.startsWith('--')) - Number(b.startsWith('--')))
  const help = entry.help ?? (table.builtIns.includes(option) ? say.showHelp : undefined)
  const facts = { help, default: entry.default, isRequired: entry.required === true, variable: entry.env }
  const notes = [entry.multiple ? say.repeatable : '', entry.deprecated === undefined ? '' : say.deprecated]
  return [
    keys.join(', ') + placeholder(option),
    describe({ ...facts, constraints: entry.accept ?? entry }, language, ...notes),
  ]
}

/** A row for each option that the caller may see, and a string for each line of help between them. */
export function helpLines(lines: Table['lines'], table: Table, context: Context): (Row | string)[] {
  return lines.flatMap((line): (Row | string)[] =>
    typeof line === 'string' ? [line] : isShown(line, context) ? [optionRow(line, table, context.language)] : [],
  )
}

export function gnuHelp(table: Table, context: Context): string {
  const rows = helpLines([...table.lines, ...table.builtIns], table, context)
  return [`${context.language.help.options}:`, ...alignRows(rows)].join('\n')
}
