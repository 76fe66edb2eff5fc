import type { TableEntry } from '../../schemas/table.ts'
import { grammarOf } from '../commands/grammar.ts'
import type { Command, Grammar } from '../commands/model.ts'
import type { Table } from '../table/model.ts'

// Which names in `values` may hold an object or an array, and so something that belongs to the definition.

/** The usual types whose values are never one. To leave a type out costs only a little time. */
const SCALAR_TYPES = new Set<TableEntry['type']>([
  'flag',
  'counter',
  'string',
  'boolean',
  'choice',
  'int',
  'long',
  'double',
  'float',
  'duration',
  'size',
  'url',
])

function isScalar({ type, multiple, count = 1 }: Pick<TableEntry, 'type' | 'multiple' | 'count'>): boolean {
  return SCALAR_TYPES.has(type) && !multiple && count === 1
}

export function holdersInTable({ options }: Table): string[] {
  return [...new Set(options.filter(({ entry }) => !isScalar(entry)).map(({ name }) => name))]
}

export function holdersInCommand({ table, operands, template }: Grammar): string[] {
  const others = [...operands.filter(({ definition }) => !isScalar(definition)), ...(template?.fields ?? [])]
  return [...holdersInTable(table), ...others.map(({ name }) => name)]
}

/** The grammar of the command that an answer names. */
export function grammarAt(command: Command, [next, ...below]: readonly string[]): Grammar {
  const grammar = grammarOf(command)
  const child = grammar.subcommands?.list.find(({ name }) => name === next)
  return child === undefined ? grammar : grammarAt(child, below)
}
