import type { Dialect, TableEntry, TableFlags } from '../../schemas/table.ts'
import { KeywordIndex, withoutDashes } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { Slot, withDefaults } from '../values/named-values.ts'
import type { Surroundings } from '../values/value-type.ts'
import { DEFAULT_DISPLAY, type Display } from '../values/value-type.ts'
import { DIALECTS } from './dialects.ts'
import type { DialectRules, Option, Table } from './model.ts'
import { compileOption } from './option.ts'

export interface TableSettings {
  dialect: Dialect
  flags?: TableFlags
  version?: string
  display?: Display
  patterns?: Surroundings['patterns']
}

const NO_FLAGS: TableFlags = {}

const builtInsOf = derived((dialect: DialectRules) =>
  dialect.builtIns.map((entry) => {
    const key = entry.key ?? ''
    return compileOption(entry, key, new Slot(key, undefined), dialect, { octal: false, display: DEFAULT_DISPLAY })
  }),
)

function addKey(keys: KeywordIndex<Option>, key: string, option: Option, pointer: string): void {
  if (!keys.add(key, option)) throw badDefinition(pointer, `the key "${key}" is used twice`)
}

/** The first declared default of a name wins, also over the implied one of a flag or a counter. */
function settleDefaults(lines: readonly (Option | string)[]): void {
  for (const line of lines) {
    if (typeof line !== 'string' && line.slot.fallback === undefined) line.slot.fallback = line.default
  }
  for (const line of lines) {
    if (typeof line === 'string' || line.slot.fallback !== undefined) continue
    if (line.action === 'flag') line.slot.fallback = false
    else if (line.action === 'counter') line.slot.fallback = 0
  }
}

function checkRelatedNames(table: Table): void {
  for (const option of table.related) {
    for (const field of ['conflicts', 'requires'] as const) {
      const names = option.entry[field] ?? []
      const place = names.findIndex((name) => !table.slots.has(name))
      if (place < 0) continue
      const pointer = pointerTo('table', table.lines.indexOf(option), field, place)
      throw badDefinition(pointer, `no entry has the name "${names[place]}"; a name is a key without its dashes`)
    }
  }
}

/** Checks a table and indexes its keys. A refusal points below `/table`. */
export function compileTable(entries: readonly TableEntry[], settings: TableSettings): Table {
  const dialect = DIALECTS[settings.dialect]
  const flags = settings.flags ?? NO_FLAGS
  const surroundings = {
    octal: dialect.octal,
    display: settings.display ?? DEFAULT_DISPLAY,
    patterns: settings.patterns ?? new Map(),
  }
  const keys = new KeywordIndex<Option>()
  const slots = new Map<string, Slot>()
  const related: Option[] = []
  const lines = checkItems('table', entries, (entry) => {
    const { key, aliases } = entry
    payToCompile(PRICES.compile.option + (aliases?.length ?? 0) * PRICES.compile.alias)
    if (key === undefined) {
      if (entry.type === 'help') return entry.help ?? ''
      throw badDefinition('/key', 'only a "help" entry may lack a key')
    }
    const name = entry.name ?? withoutDashes(key)
    let slot = slots.get(name)
    if (slot === undefined) {
      slot = new Slot(name, undefined)
      slots.set(name, slot)
    }
    const option = compileOption(entry, key, slot, dialect, surroundings)
    addKey(keys, key, option, '/key')
    if (aliases !== undefined) for (const alias of aliases) addKey(keys, alias, option, '/aliases')
    if (entry.required || entry.conflicts !== undefined || entry.requires !== undefined) related.push(option)
    return option
  })
  settleDefaults(lines)
  const defaulted = withDefaults(slots.values())
  const builtIns = flags.noDefaults ? [] : builtInsOf(dialect).filter((option) => keys.add(option.key, option))
  const table = { dialect, flags, version: settings.version ?? '', lines, builtIns, keys, slots, defaulted, related }
  checkRelatedNames(table)
  return table
}
