import type { Operand as OperandDefinition } from '../../schemas/catalog.ts'
import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { refuseUnless } from '../table/check-entry.ts'
import { checkNameBelow } from '../table/compile.ts'
import { namesOf } from '../table/keys.ts'
import type { Table } from '../table/model.ts'
import { compileType } from '../values/declaration.ts'
import { fitDefault, listShape, valueShape } from '../values/shape.ts'
import type { Surroundings } from '../values/value-type.ts'
import type { Operand } from './model.ts'

const NO_LEADS: readonly string[][] = []

/** The table of a command, and that of the group above it. */
interface Tables {
  own: Table
  parent: Table | undefined
}

function checkFields(definition: OperandDefinition, table: Table): void {
  const { rest, multiple, minCount, maxCount } = definition
  if (!multiple)
    refuseUnless((minCount ?? maxCount) === undefined, minCount === undefined ? 'maxCount' : 'minCount', '"multiple"')
  if ((minCount ?? 0) > (maxCount ?? Number.POSITIVE_INFINITY))
    throw badDefinition('/minCount', '"minCount" is greater than "maxCount"')
  refuseUnless(maxCount !== 0, 'maxCount', 'to be at least 1')
  if (definition.trailingOptions)
    refuseUnless(
      rest === true && !definition.dispatches && !definition.afterDashes,
      'trailingOptions',
      '"rest", and no "dispatches" or "afterDashes"',
    )
  if (definition.dispatches) {
    refuseUnless(
      rest === true && multiple === true && definition.type === 'string',
      'dispatches',
      'a "string" with "rest" and "multiple"',
    )
    // Each of these would give a command that nothing has checked.
    const hasOtherSource = definition.env !== undefined || definition.default !== undefined
    const hasRestKey = table.options.some((option) => option.action === 'rest')
    refuseUnless(!hasOtherSource && !hasRestKey, 'dispatches', 'no "env", no "default" and no "rest" key in the table')
  }
  if (definition.afterDashes) {
    refuseUnless(table.dialect.name === 'gnu', 'afterDashes', 'the dialect "gnu"')
    refuseUnless(!table.flags.noDashes, 'afterDashes', 'a table without "noDashes"')
  }
  refuseUnless(definition.lead?.every((phrase) => phrase.trim() !== '') ?? true, 'lead', 'a word in each phrase')
}

function compileOperand(definition: OperandDefinition, { own, parent }: Tables, surroundings: Surroundings): Operand {
  const { name, help, multiple, minCount, maxCount, lead, env: variable, default: declared } = definition
  checkFields(definition, own)
  const type = compileType(definition.type, definition, surroundings)
  const isRequired = !definition.optional && declared === undefined && minCount !== 0
  const least = Math.max(1, minCount ?? 1)
  const most = multiple ? (maxCount ?? Number.POSITIVE_INFINITY) : 1
  const shape = multiple ? listShape(valueShape(type), isRequired || least > 1 ? least : 0, maxCount) : valueShape(type)
  payToCompile((lead?.join('').length ?? 0) * PRICES.compile.alias)
  const leads =
    lead?.map((phrase) => phrase.toLowerCase().trim().split(/\s+/)).sort((a, b) => b.length - a.length) ?? NO_LEADS
  return {
    name,
    shape,
    isRequired,
    help,
    default: declared,
    constraints: definition,
    variable,
    definition,
    type,
    least,
    most,
    leads,
    isShared: parent !== undefined && parent.options.length > 0 && namesOf(parent).has(name),
    reserved: 0,
    isBeforeDashes: false,
  }
}

/** Operands that decide what may come after them. */
interface Blockers {
  rest?: Operand
  unbounded?: Operand
}

function checkPlace({ name, isRequired, definition, most }: Operand, { rest, unbounded }: Blockers): void {
  if (rest !== undefined) throw badDefinition('', `"${name}" follows "${rest.name}", which takes the rest of the line`)
  const hasFixedCount = isRequired && !definition.rest && most === Math.max(1, definition.minCount ?? 1)
  if (unbounded !== undefined && !hasFixedCount) {
    throw badDefinition(
      '',
      `only required single words may follow "${unbounded.name}", unless it has "passOver" or "maxCount"`,
    )
  }
}

/** From the last operand to the first, since each depends on those after it. */
function reserveWords(operands: readonly Operand[]): void {
  const firstAfterDashes = operands.findIndex((operand) => operand.definition.afterDashes)
  let reserved = 0
  for (const [place, operand] of [...operands.entries()].reverse()) {
    operand.reserved = reserved
    operand.isBeforeDashes = place < firstAfterDashes
    reserved = place === firstAfterDashes ? 0 : reserved + (operand.isRequired ? operand.least : 0)
  }
}

/** The operands of a command, whose defaults are added to `defaults`. A refusal points below `/operands`. */
export function compileOperands(
  definitions: readonly OperandDefinition[],
  tables: Tables,
  surroundings: Surroundings,
  defaults: Map<string, Json>,
): Operand[] {
  payToCompile(definitions.length * PRICES.compile.operand)
  const names = new Set(
    definitions.length === 0 ? [] : tables.own.lines.flatMap((line) => (typeof line === 'string' ? [] : line.name)),
  )
  const blockers: Blockers = {}
  let isAfterDashes = false
  const operands = checkItems('operands', definitions, (definition) => {
    const operand = compileOperand(definition, tables, surroundings)
    const { name, shape } = operand
    if (names.has(name)) throw badDefinition('/name', `the name "${name}" is used twice`)
    names.add(name)
    checkNameBelow(name, tables.parent)
    if (definition.afterDashes && !isAfterDashes) blockers.unbounded = undefined
    isAfterDashes ||= definition.afterDashes === true
    checkPlace(operand, blockers)
    if (definition.rest) blockers.rest = operand
    if (!definition.passOver && operand.most === Number.POSITIVE_INFINITY) blockers.unbounded = operand
    const fallback = definition.default === undefined ? undefined : fitDefault(shape, definition.default)
    if (fallback !== undefined && !defaults.has(name)) defaults.set(name, fallback)
    return operand
  })
  reserveWords(operands)
  // A copy has no room to grow.
  return operands.slice()
}
