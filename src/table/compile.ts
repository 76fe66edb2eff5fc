import type { Json } from '../../schemas/common.ts'
import type { Dialect, TableEntry, TableFlags } from '../../schemas/table.ts'
import { KeywordIndex, withoutDashes } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import type { Defaults } from '../values/named-values.ts'
import type { Surroundings } from '../values/value-type.ts'
import { DEFAULT_DISPLAY } from '../values/value-type.ts'
import { refuseUnless } from './check-entry.ts'
import { DIALECTS } from './dialects.ts'
import { keysOf, namesOf } from './keys.ts'
import type { DialectRules, Option, Table } from './model.ts'
import { compileOption } from './option.ts'

export interface TableSettings {
  dialect: Dialect
  flags?: TableFlags
  version?: string
  surroundings: Surroundings
  /** The table of the group above. */
  parent?: Table
  /** How many groups stand above it, the catalog included. */
  depth?: number
  /** Every entry is inherited, as a catalog's are. */
  isAllInherited?: boolean
  /** Whether `conflicts` and `requires` may use a name that no entry has. */
  isOtherName?(name: string): boolean
}

const NO_FLAGS: TableFlags = {}
const NOT_FOR_HELP_LINES = ['needs', 'hidden'] as const
const NONE: readonly Option[] = []
const NO_ALIASES: readonly string[] = []
const NOTHING = new Map<string, never>()

const builtInsOf = derived((dialect: DialectRules) =>
  dialect.builtIns.map((entry) => {
    const key = entry.key ?? ''
    return compileOption(entry, key, key, {
      dialect,
      depth: 0,
      surroundings: { octal: false, display: DEFAULT_DISPLAY },
    })
  }),
)

/** Those whose keys no entry has taken. */
function addBuiltIns(keys: KeywordIndex<Option>, dialect: DialectRules): readonly Option[] {
  const all = builtInsOf(dialect)
  const added = all.filter((option) => keys.add(option.key, option))
  return added.length === all.length ? all : added
}

/** The first declared default of a name wins, also over the implied one of a flag or a counter. */
function defaultsOf(options: readonly Option[]): Defaults {
  const defaults = new Map<string, Json>()
  for (const { name, default: declared } of options) {
    if (declared !== undefined && !defaults.has(name)) defaults.set(name, declared)
  }
  for (const { name, action } of options) {
    if ((action === 'flag' || action === 'counter') && !defaults.has(name))
      defaults.set(name, action === 'flag' ? false : 0)
  }
  return defaults.size === 0 ? NOTHING : defaults
}

/** `values` is flat, so two levels can have one name only if they mean one value by it. */
export function checkNameBelow(name: string, parent: Table | undefined, pointer = '/name'): void {
  const above = parent?.options.length ? namesOf(parent).get(name)?.filter(storesValue) : undefined
  if (!above?.length || above.some((option) => option.entry.inherited || option.depth === 0)) return
  const advice = 'give one of them another "name", or make the upper one "inherited" so that they share it'
  throw badDefinition(pointer, `the option "${above[0]?.key}" of a group above has the name "${name}" too; ${advice}`)
}

function storesValue({ action }: Option): boolean {
  return action !== 'help' && action !== 'version'
}

function checkRelatedNames(table: Table, { isOtherName }: TableSettings): void {
  checkItems('table', table.lines, (line) => {
    if (typeof line === 'string') return
    for (const field of ['conflicts', 'requires'] as const) {
      const names = line.entry[field] ?? []
      const place = names.findIndex((name) => !namesOf(table).has(name) && !isOtherName?.(name))
      if (place < 0) continue
      throw badDefinition(
        pointerTo(field, place),
        `no entry has the name "${names[place]}"; a name is a key without its dashes`,
      )
    }
  })
}

function inheritanceOf(own: readonly Option[], { parent, isAllInherited }: TableSettings): Table['inheritance'] {
  const passed = isAllInherited ? own : own.filter((option) => option.entry.inherited)
  if (passed.length === 0) return parent?.inheritance ?? NOTHING
  const inheritance = new Map(parent?.inheritance)
  for (const option of passed) for (const key of keysOf(option)) inheritance.set(key, option)
  return inheritance
}

/** Checks a table and indexes its keys. A refusal points below `/table`. */
export function compileTable(entries: readonly TableEntry[], settings: TableSettings): Table {
  const { parent, flags = NO_FLAGS, version = '', depth = 0 } = settings
  const dialect = DIALECTS[settings.dialect]
  const level = { dialect, depth, surroundings: { ...settings.surroundings, octal: dialect.octal } }
  const keys = new KeywordIndex<Option>()
  const own: Option[] = []
  let hasBareKeys = false
  let hasPairs = false
  const addKey = (key: string, option: Option): boolean => {
    hasBareKeys ||= key.charCodeAt(0) !== 45
    hasPairs ||= option.dialect.name === 'pairs'
    return keys.add(key, option)
  }
  const lines = checkItems('table', entries, (entry) => {
    const { key, aliases = NO_ALIASES } = entry
    payToCompile(PRICES.compile.option + aliases.length * PRICES.compile.alias)
    if (key === undefined) {
      if (entry.type !== 'help') throw badDefinition('/key', 'only a "help" entry may lack a key')
      for (const field of NOT_FOR_HELP_LINES)
        refuseUnless(!entry[field], field, 'a "key": a line of help is shown to all')
      return entry.help ?? ''
    }
    const option = compileOption(entry, dialect.typed(key), entry.name ?? withoutDashes(key), level)
    if (!addKey(option.key, option)) throw badDefinition('/key', `the key "${key}" is used twice`)
    for (const alias of aliases) {
      if (!addKey(dialect.typed(alias), option)) throw badDefinition('/aliases', `the key "${alias}" is used twice`)
    }
    if (parent !== undefined && storesValue(option))
      checkNameBelow(option.name, parent, entry.name === undefined ? '/key' : '/name')
    own.push(option)
    return option
  })
  if (parent !== undefined) {
    const size = parent.options.reduce((sum, { entry }) => sum + 1 + (entry.needs?.length ?? 0), 0)
    payToCompile((size + parent.inheritance.size) * PRICES.compile.inherited)
    for (const [key, option] of parent.inheritance) addKey(key, option)
  }
  const hasOptions = keys.size > 0
  const builtIns = flags.noDefaults ? NONE : addBuiltIns(keys, dialect)
  // Stored tables are many, so each keeps copies that have no room to grow, and no array twice.
  const options = (parent?.options ?? NONE).concat(own)
  const settled = options.filter(
    ({ entry }) => entry.required || (entry.conflicts ?? entry.requires ?? entry.env) !== undefined,
  )
  const inheritance = inheritanceOf(own, settings)
  const defaults = defaultsOf(options)
  const table = {
    dialect,
    flags,
    version,
    depth,
    lines: lines.length === own.length && own.length === options.length ? options : lines.slice(),
    builtIns,
    options,
    keys,
    inheritance,
    hasOptions,
    hasBareKeys,
    hasPairs,
    defaults,
    settled: settled.length === 0 ? NONE : settled,
  }
  if (settled.length > 0) checkRelatedNames(table, settings)
  return table
}
