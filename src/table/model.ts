import type { Json } from '../../schemas/common.ts'
import type { TableEntry, TableFlags } from '../../schemas/table.ts'
import type { ValueTypeName } from '../../schemas/values.ts'
import type { KeywordIndex } from '../core/keyword-index.ts'
import type { Outcome } from '../messages/failure.ts'
import type { Slot } from '../values/named-values.ts'
import type { ValueType } from '../values/value-type.ts'

export type Action = Exclude<TableEntry['type'], ValueTypeName> | 'value'

/** A class, because V8 would take object literals from stored tables as a sign that all tables live long. */
export class Option {
  /** Its declared default, converted. */
  default: Json | undefined = undefined
  /** Whether it is a value type that takes one word and keeps its last use, as most options are. */
  readonly isSimple: boolean

  constructor(
    readonly entry: TableEntry,
    readonly key: string,
    readonly action: Action,
    readonly slot: Slot,
    /** What its words convert as. */
    readonly type: ValueType,
  ) {
    this.isSimple = action === 'value' && (entry.count ?? 1) === 1 && !entry.multiple
  }
}

/** One option that a word names, with the value that is attached to it. */
export interface Use {
  option: Option
  attached: string | undefined
}

export const END_OF_OPTIONS: unique symbol = Symbol('end of options')

/** What a word that is no exact key stands for. Undefined is an operand. */
export type Reading = Outcome<readonly Use[] | typeof END_OF_OPTIONS | undefined>

/** Where the three dialects differ. */
export interface DialectRules {
  readonly octal: boolean
  readonly builtIns: readonly TableEntry[]
  /** Values may be attached to keys, and a `func` takes no other. */
  readonly attachesValues: boolean
  /** A type that the dialect's library reads in its own way. */
  ownType(name: ValueTypeName, key: string, octal: boolean): ValueType | undefined
  read(word: string, table: Table, isCasual: boolean): Reading
  help(table: Table): string
}

/** A checked table. Running it changes nothing in it. */
export interface Table {
  readonly dialect: DialectRules
  readonly flags: TableFlags
  readonly version: string
  /** The entries in order. A string is a line of help. */
  readonly lines: readonly (Option | string)[]
  readonly builtIns: readonly Option[]
  readonly keys: KeywordIndex<Option>
  readonly slots: ReadonlyMap<string, Slot>
  readonly defaulted: readonly Slot[]
  /** The options with `required`, `conflicts` or `requires`. */
  readonly related: readonly Option[]
}
