import type { Json } from '../../schemas/common.ts'
import { alignRows, labelWidth, paddingAfter, type Row } from '../core/columns.ts'
import { formatDouble } from '../text/conversions.ts'
import { describe } from '../values/parameter.ts'
import { shownValue } from '../values/shape.ts'
import type { Option, Table } from './model.ts'
import { keysOf } from './option.ts'

const FLOAT_TYPES = new Set(['float', 'double', 'float32'])
const MOST_PLACEHOLDERS = 4

function shownDefault(option: Option, value: Json, floatLetter: 'f' | 'g'): string {
  if (Array.isArray(value)) return value.map((item) => shownDefault(option, item, floatLetter)).join(' ')
  if (FLOAT_TYPES.has(option.entry.type) && typeof value === 'number') return formatDouble(value, floatLetter)
  return typeof value === 'string' && option.type.schema.type === 'string' ? `"${value}"` : shownValue(value)
}

/** The layout of Tk_ParseArgv. libminc prints doubles shorter, and strings on the line of their key. */
export function classicHelp(table: Table, library: 'tk' | 'minc'): string {
  const options = [...table.lines, ...table.builtIns].filter((line) => typeof line !== 'string')
  const label = (option: Option): string => keysOf(option).join(', ')
  const width = Math.max(4, labelWidth(options.map(label)))
  const line = (option: Option | string): string => {
    if (typeof option === 'string') return option
    const text = ` ${label(option)}:${paddingAfter(label(option), width)} ${option.entry.help ?? ''}`
    const showsDefault = option.action === 'value' && option.entry.type !== 'uid'
    const value = showsDefault ? option.slot.fallback : undefined
    if (value === undefined || value === null) return text
    const shown = shownDefault(option, value, library === 'tk' ? 'f' : 'g')
    return library === 'minc' && option.entry.type === 'string'
      ? `${text} ${shown}`
      : `${text}\n\t\tDefault value: ${shown}`
  }
  const generic = table.builtIns.length === 0 ? [] : ['Generic options for all commands:', ...table.builtIns.map(line)]
  return ['Command-specific options:', ...table.lines.map(line), ...generic].join('\n')
}

/** What follows the key of an option, in capitals. */
export function placeholder({ entry, action }: Option, table: Table): string {
  const accepted = (entry.accept?.type ?? 'word').toUpperCase()
  const { count = 1 } = entry
  switch (action) {
    case 'value':
      return (
        ` ${entry.type.toUpperCase()}`.repeat(count > MOST_PLACEHOLDERS ? 1 : count) +
        (count > MOST_PLACEHOLDERS ? ` x${count}` : '')
      )
    case 'func':
      return table.dialect.attachesValues ? `[=${accepted}]` : ` [${accepted}]`
    case 'genfunc':
      return ` ${accepted}...${entry.until === undefined ? '' : ` ${entry.until}`}`
    case 'rest':
      return ' WORD...'
    case 'optionValue':
      return ' VALUE'
    case 'optionNameValue':
      return ' NAME VALUE'
    default:
      return ''
  }
}

function optionRow(option: Option, table: Table): Row {
  const { entry } = option
  const keys = keysOf(option).sort((a, b) => Number(a.startsWith('--')) - Number(b.startsWith('--')))
  const facts = { help: entry.help, default: entry.default, isRequired: entry.required === true }
  return [
    keys.join(', ') + placeholder(option, table),
    describe({ ...facts, constraints: entry.accept ?? entry }, entry.multiple ? 'repeatable' : ''),
  ]
}

/** A row for each option, and a string for each line of help between them. */
export function helpLines(table: Table): (Row | string)[] {
  return [...table.lines, ...table.builtIns].map((line) => (typeof line === 'string' ? line : optionRow(line, table)))
}

export function gnuHelp(table: Table): string {
  return ['Options:', ...alignRows(helpLines(table))].join('\n')
}
