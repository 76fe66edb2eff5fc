import type { Json } from '../../schemas/common.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkField } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { compileType, constrain } from '../values/declaration.ts'
import type { Slot } from '../values/named-values.ts'
import { checkOwnFields } from '../values/own-fields.ts'
import { isValueType } from '../values/registry.ts'
import { fitDefault, listShape, type Shape, valueShape } from '../values/shape.ts'
import { BOOLEAN } from '../values/types/boolean.ts'
import { STRING } from '../values/types/string.ts'
import type { Surroundings, ValueType } from '../values/value-type.ts'
import { DEFAULT_DISPLAY } from '../values/value-type.ts'
import { type Action, type DialectRules, Option, type Table } from './model.ts'

const COUNT = compileType('int', { min: 0 }, { octal: false, display: DEFAULT_DISPLAY })

function typeOf(entry: TableEntry, key: string, dialect: DialectRules, surroundings: Surroundings): ValueType {
  const { type, accept } = entry
  if (isValueType(type)) {
    const own = dialect.ownType(type, key, entry.octal ?? surroundings.octal)
    if (own === undefined) return compileType(type, entry, surroundings)
    payToCompile(PRICES.compile.ownType)
    return constrain(type, own, entry, surroundings)
  }
  checkOwnFields(type, entry)
  if (accept !== undefined) return checkField('accept', () => compileType(accept.type, accept, surroundings))
  if (type === 'counter') return COUNT
  return type === 'flag' ? BOOLEAN : STRING
}

function refuseUnless(isSound: boolean, field: string, needs: string): void {
  if (!isSound) throw badDefinition(`/${field}`, `"${field}" needs ${needs}`)
}

function checkFields(entry: TableEntry, action: Action): void {
  const takesMany = action === 'genfunc'
  if (action !== 'value') {
    const { min, max, minLength, maxLength, pattern, check, choices } = entry
    if ((min ?? max ?? minLength ?? maxLength ?? pattern ?? check ?? choices) !== undefined) {
      throw badDefinition('/type', `a "${action}" takes no constraints; they go on a value type, or in "accept"`)
    }
    refuseUnless((entry.count ?? 1) === 1, 'count', 'a value type')
    refuseUnless(
      !entry.multiple || takesMany || action === 'func' || action === 'constant',
      'multiple',
      'a value to collect',
    )
  }
  if (!takesMany) {
    refuseUnless(entry.accept === undefined || action === 'func', 'accept', 'the type "func" or "genfunc"')
    const field = entry.until !== undefined ? 'until' : entry.minCount !== undefined ? 'minCount' : 'maxCount'
    refuseUnless((entry.until ?? entry.minCount ?? entry.maxCount) === undefined, field, 'the type "genfunc"')
  } else if ((entry.minCount ?? 0) > (entry.maxCount ?? Number.POSITIVE_INFINITY)) {
    throw badDefinition('/minCount', '"minCount" is greater than "maxCount"')
  }
  if ((action === 'constant' || action === 'constOption') && entry.value === undefined) {
    throw badDefinition('/value', `a "${action}" needs a "value"`)
  }
  if ((action === 'constOption' || action === 'optionValue') && entry.resource === undefined) {
    throw badDefinition('/resource', `a "${action}" needs a "resource"`)
  }
}

/** What a `constant` stores, and a `func` that takes no word. */
export function ownValue({ entry }: Option): Json {
  return entry.value === undefined ? true : entry.value
}

/** The form of what one use stores; undefined for an option that stores no value of the caller's choice. */
export function shapeOfUse(option: Option): Shape | undefined {
  const { count = 1, minCount, maxCount } = option.entry
  const value = valueShape(option.type)
  const constant: Shape = { kind: 'constant', value: ownValue(option) }
  switch (option.action) {
    case 'value':
      return count === 1 ? value : listShape(value, count, count)
    case 'flag':
    case 'counter':
      return value
    case 'constant':
      return constant
    case 'func':
      return { kind: 'either', shapes: [value, constant] }
    case 'genfunc':
      return listShape(value, minCount, maxCount)
    default:
      return undefined
  }
}

export function shapeOf(option: Option): Shape | undefined {
  const use = shapeOfUse(option)
  return use !== undefined && option.entry.multiple ? listShape(use) : use
}

function defaultOf(option: Option, declared: Json): Json {
  const { action, entry } = option
  const isUntyped = action === 'constant' || (action === 'func' && entry.accept === undefined)
  const shape = isUntyped ? undefined : shapeOf(option)
  return shape === undefined ? declared : fitDefault(shape, declared)
}

export function compileOption(
  entry: TableEntry,
  key: string,
  slot: Slot,
  dialect: DialectRules,
  surroundings: Surroundings,
): Option {
  const action = isValueType(entry.type) ? 'value' : entry.type
  checkFields(entry, action)
  const type = typeOf(entry, key, dialect, surroundings)
  const option = new Option(entry, key, action, slot, type)
  if (entry.default !== undefined) option.default = defaultOf(option, entry.default)
  return option
}

/** The key and its aliases. */
export function keysOf({ key, entry }: Option): string[] {
  return [key, ...(entry.aliases ?? [])]
}

const optionsBySlot = derived((table: Table) => {
  const bySlot = new Map<Slot, Option[]>([...table.slots.values()].map((slot) => [slot, []]))
  for (const line of table.lines) if (typeof line !== 'string') bySlot.get(line.slot)?.push(line)
  return bySlot
})

/** The options that store under a name. */
export function optionsNamed(table: Table, name: string): readonly Option[] {
  const slot = table.slots.get(name)
  return (slot && optionsBySlot(table).get(slot)) ?? []
}
