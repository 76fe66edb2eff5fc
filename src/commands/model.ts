import type { Catalog, Command as Definition, Operand as OperandDefinition } from '../../schemas/catalog.ts'
import type { Table } from '../table/model.ts'
import type { Template } from '../template/compile.ts'
import type { Slot } from '../values/named-values.ts'
import type { Parameter } from '../values/parameter.ts'
import type { ValueType } from '../values/value-type.ts'
import type { NameIndex } from './name-index.ts'

export interface Operand extends Parameter {
  readonly definition: OperandDefinition
  readonly type: ValueType
}

export interface GroupGrammar {
  readonly kind: 'group'
  readonly commands: readonly Command[]
  readonly names: NameIndex<Command>
}

export interface TableGrammar {
  readonly kind: 'table'
  readonly table: Table
  readonly operands: readonly Operand[]
  /** Of the options and the operands together. */
  readonly defaulted: readonly Slot[]
}

export interface TemplateGrammar {
  readonly kind: 'template'
  readonly template: Template
  readonly defaulted: readonly Slot[]
}

export interface Command {
  readonly definition: Definition
  readonly name: string
  /** The full names from the top of the catalog down to it. */
  readonly path: string[]
  /** The members `command` and `data` of its answers, as JSON text. */
  readonly members: string
  readonly grammar: GroupGrammar | TableGrammar | TemplateGrammar
}

/** A checked catalog. Running it changes nothing in it. */
export interface CompiledCatalog {
  readonly definition: Catalog
  readonly top: GroupGrammar
}

export function visibleIn({ commands }: GroupGrammar): Command[] {
  return commands.filter((command) => !command.definition.hidden)
}
