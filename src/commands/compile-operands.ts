import type { Operand as OperandDefinition } from '../../schemas/catalog.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import type { Table } from '../table/model.ts'
import { compileType } from '../values/declaration.ts'
import { Slot } from '../values/named-values.ts'
import { fitDefault, listShape, valueShape } from '../values/shape.ts'
import type { Surroundings } from '../values/value-type.ts'
import type { Operand } from './model.ts'

function compileOperand(definition: OperandDefinition, surroundings: Surroundings): Operand {
  const { name, help, multiple, default: declared } = definition
  if (definition.rest && multiple) throw badDefinition('/multiple', 'an operand cannot be both "rest" and "multiple"')
  const type = compileType(definition.type, definition, surroundings)
  const isRequired = !definition.optional && declared === undefined
  const shape = multiple ? listShape(valueShape(type), isRequired ? 1 : 0) : valueShape(type)
  const slot = new Slot(name, declared === undefined ? undefined : fitDefault(shape, declared))
  return { name, slot, shape, isRequired, help, default: declared, constraints: definition, definition, type }
}

/** Operands that decide what may come after them. */
interface Blockers {
  rest?: Operand
  optional?: Operand
  greedy?: Operand
}

function checkPlace({ name, isRequired, definition }: Operand, { rest, optional, greedy }: Blockers): void {
  if (rest !== undefined) throw badDefinition('', `"${name}" follows "${rest.name}", which takes the rest of the line`)
  if (optional !== undefined && isRequired) {
    throw badDefinition('', `the required "${name}" follows the optional "${optional.name}", which lacks "passOver"`)
  }
  if (greedy !== undefined && (!isRequired || definition.multiple || definition.rest)) {
    throw badDefinition('', `only required single words may follow "${greedy.name}", unless it has "passOver"`)
  }
}

/** A refusal points below `/operands`. */
export function compileOperands(
  definitions: readonly OperandDefinition[],
  table: Table,
  surroundings: Surroundings,
): Operand[] {
  payToCompile(definitions.length * PRICES.compile.operand)
  const names = new Set<string>()
  const blockers: Blockers = {}
  return checkItems('operands', definitions, (definition) => {
    const operand = compileOperand(definition, surroundings)
    const { name } = operand
    if (names.has(name) || table.slots.has(name)) throw badDefinition('/name', `the name "${name}" is used twice`)
    names.add(name)
    checkPlace(operand, blockers)
    if (definition.rest) blockers.rest = operand
    if (!definition.passOver && !operand.isRequired) blockers.optional = operand
    if (!definition.passOver && definition.multiple) blockers.greedy = operand
    return operand
  })
}
