import type { Json } from '../../schemas/common.ts'
import type { Dialect, TableEntry, TableFlags } from '../../schemas/table.ts'
import type { ValueTypeName } from '../../schemas/values.ts'
import type { KeywordIndex } from '../core/keyword-index.ts'
import type { Outcome } from '../messages/failure.ts'
import type { Context } from '../values/context.ts'
import type { Cursor } from '../values/cursor.ts'
import { bitOf, type Defaults } from '../values/named-values.ts'
import type { ValueType } from '../values/value-type.ts'

export type Action = Exclude<TableEntry['type'], ValueTypeName> | 'value'

/** A class, because V8 would take object literals from stored tables as a sign that all tables live long. */
export class Option {
  /** Its declared default, converted. */
  default: Json | undefined = undefined
  /** What it stores when its value is left out. */
  implied: Json | undefined = undefined
  /** It takes one word and keeps its last use, as most options do. */
  readonly isSimple: boolean
  /** Its uses are collected in an array. */
  readonly collects: boolean
  /** A use of it has to be checked or remembered. */
  readonly hasConditions: boolean
  readonly bit: number

  constructor(
    readonly entry: TableEntry,
    readonly key: string,
    readonly action: Action,
    /** Its name in `values`. Several options may share one. */
    readonly name: string,
    /** What its words convert as. */
    readonly type: ValueType,
    /** The dialect of the table that declares it. */
    readonly dialect: DialectRules,
    /** How many tables stand above that one. */
    readonly depth: number,
  ) {
    const { count = 1, multiple, implied, attached, greedy } = entry
    this.isSimple = action === 'value' && count === 1 && !multiple && implied === undefined && !attached && !greedy
    this.collects = multiple === true
    this.bit = bitOf(name)
    this.hasConditions =
      (entry.needs ?? entry.once ?? entry.deprecated ?? entry.conflicts ?? entry.requires) !== undefined
  }
}

/** One option that a word names, with the value that is attached to it. */
export interface KeyUse {
  option: Option
  attached: string | undefined
}

export const END_OF_OPTIONS: unique symbol = Symbol('end of options')

/** What a word that is no exact key stands for. Undefined is an operand. */
export type Reading = Outcome<readonly KeyUse[] | typeof END_OF_OPTIONS | undefined>

/** Where the dialects differ. */
export interface DialectRules {
  readonly name: Dialect
  readonly octal: boolean
  readonly builtIns: readonly TableEntry[]
  /** Values may be attached to keys, and a `func` takes no other. */
  readonly attachesValues: boolean
  /** A declared key as it is typed, which is how it is indexed and shown. */
  typed(key: string): string
  /** A type that the dialect's library reads in its own way. */
  ownType(name: ValueTypeName, key: string, octal: boolean): ValueType | undefined
  read(word: string, table: Table, cursor: Cursor): Reading
  help(table: Table, context: Context): string
}

/** A checked table, with what it gets from the tables above it. Running it changes nothing in it. */
export interface Table {
  readonly dialect: DialectRules
  readonly flags: TableFlags
  readonly version: string
  readonly depth: number
  /** Its own entries in order. A string is a line of help. */
  readonly lines: readonly (Option | string)[]
  readonly builtIns: readonly Option[]
  /** The options of all levels, the top first. Their values make one answer. */
  readonly options: readonly Option[]
  /** What is taken at this level: own keys, inherited ones that they do not hide, and built-in ones. */
  readonly keys: KeywordIndex<Option>
  /** The keys that pass on to the tables below. */
  readonly inheritance: ReadonlyMap<string, Option>
  /** Whether any key but the built-in ones is taken at this level. */
  readonly hasOptions: boolean
  /** Whether some key has no dash, so that any word may be one. */
  readonly hasBareKeys: boolean
  readonly hasPairs: boolean
  readonly defaults: Defaults
  /** The options with `required`, `conflicts`, `requires` or `env`, which are settled after the last word. */
  readonly settled: readonly Option[]
}
