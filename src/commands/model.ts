import type { Catalog, Command as Definition, Operand as OperandDefinition } from '../../schemas/catalog.ts'
import type { Fault } from '../../schemas/common.ts'
import type { Table } from '../table/model.ts'
import type { Template } from '../template/compile.ts'
import type { Context } from '../values/context.ts'
import type { Defaults } from '../values/named-values.ts'
import type { Parameter } from '../values/parameter.ts'
import type { Surroundings, ValueType } from '../values/value-type.ts'
import { globalName, type NameIndex } from './name-index.ts'
import type { CompiledRule } from './rules.ts'

export interface Operand extends Parameter {
  readonly definition: OperandDefinition
  readonly type: ValueType
  /** The fewest and the most values that it takes. */
  readonly least: number
  readonly most: number
  /** The words that the required operands after it need, on its side of `--`. */
  reserved: number
  /** It may take no word after `--`, since an operand with `afterDashes` follows. */
  isBeforeDashes: boolean
  /** An inherited option has its name too, and the later of the two wins. */
  readonly isShared: boolean
  /** Its `lead` phrases as words in lower case, the longest first. */
  readonly leads: readonly (readonly string[])[]
}

/** The subcommands of a group. */
export interface Subcommands {
  readonly list: readonly Command[]
  readonly names: NameIndex<Command>
  /** Takes what names none of them. */
  readonly fallback: Command | undefined
}

/** What compiling one command makes. It holds all that it gets from above, so that the walk never looks back. */
export interface Grammar {
  readonly table: Table
  readonly operands: readonly Operand[]
  readonly template: Template | undefined
  readonly subcommands: Subcommands | undefined
  /** It is a command by itself, and not only the way to others. */
  readonly runs: boolean
  /** Its own, and those of the groups above. */
  readonly rules: readonly CompiledRule[]
  /** Of the options of every level and its own operands together. */
  readonly defaults: Defaults
}

/** What the commands of a catalog share while they are compiled. */
export interface Compilation {
  readonly surroundings: Surroundings
  /** Names match in any letter case, so two that differ only in that clash. */
  readonly isChat: boolean
  /** Told the price of each command that is compiled at its first use, which stands for the memory that it keeps. */
  readonly onGrowth: ((units: number) => void) | undefined
}

/** A node of the tree. The catalog itself is its root, which has no name. */
export class Command {
  readonly name: string
  /** The full names from the top of the catalog down to it. */
  readonly path: string[]
  /** Set when it is checked, or first used. See `grammarOf`. */
  compiled: Grammar | undefined = undefined

  constructor(
    readonly definition: Definition,
    readonly parent: Command | undefined,
    readonly compilation: Compilation,
  ) {
    this.name = globalName(definition.name)
    this.path = parent === undefined ? [] : [...parent.path, this.name]
  }

  /** The commands from the root down to it. */
  get lineage(): Command[] {
    return [...(this.parent?.lineage ?? []), this]
  }
}

/** A catalog that is ready to run. Running it changes nothing that an answer could show. */
export interface CompiledCatalog {
  readonly definition: Catalog
  readonly root: Command
  /** What it says that cannot be meant. Only a check of the whole finds them. */
  readonly warnings: Fault[]
}

/** Whether help, suggestions, completion and exports may show a command to the caller. */
export function isListed({ definition }: Command, context: Context): boolean {
  return !definition.hidden && context.allows(definition.needs)
}

export function listedIn(subcommands: Subcommands | undefined, context: Context): Command[] {
  return subcommands?.list.filter((command) => isListed(command, context)) ?? []
}
