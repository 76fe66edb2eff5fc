import type { Json } from '../../schemas/common.ts'
import type { TableEntry } from '../../schemas/table.ts'
import type { ValueTypeName } from '../../schemas/values.ts'
import { PRICES } from '../core/prices.ts'
import { checkField } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { compileType, constrain } from '../values/declaration.ts'
import { checkOwnFields } from '../values/own-fields.ts'
import { isValueType } from '../values/registry.ts'
import { fitDefault, listShape, type Shape, valueShape } from '../values/shape.ts'
import { BOOLEAN } from '../values/types/boolean.ts'
import { STRING } from '../values/types/string.ts'
import type { Surroundings, ValueType } from '../values/value-type.ts'
import { DEFAULT_DISPLAY } from '../values/value-type.ts'
import { checkEntry } from './check-entry.ts'
import { type DialectRules, Option } from './model.ts'

const COUNT = compileType('int', { min: 0 }, { octal: false, display: DEFAULT_DISPLAY })

function valueTypeOf(type: ValueTypeName, entry: TableEntry, key: string, { dialect, surroundings }: Level): ValueType {
  const own = dialect.ownType(type, key, entry.octal ?? surroundings.octal)
  if (own === undefined) return compileType(type, entry, surroundings)
  payToCompile(PRICES.compile.ownType)
  return constrain(type, own, entry, surroundings)
}

/** What the words of an action convert as. */
function actionTypeOf(entry: TableEntry, surroundings: Surroundings): ValueType {
  const { type, accept } = entry
  checkOwnFields(type, entry)
  if (accept !== undefined) return checkField('accept', () => compileType(accept.type, accept, surroundings))
  if (type === 'counter') return COUNT
  return type === 'flag' ? BOOLEAN : STRING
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
      if (option.implied === null) return { kind: 'either', shapes: [value, { kind: 'constant', value: null }] }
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

/** The form of what a `multiple` option adds to its array. */
export function shapeOfItem(option: Option): Shape | undefined {
  return option.entry.flatten ? valueShape(option.type) : shapeOfUse(option)
}

export function shapeOf(option: Option): Shape | undefined {
  const item = shapeOfItem(option)
  return item !== undefined && option.entry.multiple ? listShape(item) : item
}

function defaultOf(option: Option, declared: Json): Json {
  const { action, entry } = option
  const isUntyped = action === 'constant' || (action === 'func' && entry.accept === undefined)
  const shape = isUntyped ? undefined : shapeOf(option)
  return shape === undefined ? declared : fitDefault(shape, declared)
}

/** What the options of one table have in common. */
export interface Level {
  dialect: DialectRules
  depth: number
  surroundings: Surroundings
}

export function compileOption(entry: TableEntry, key: string, name: string, level: Level): Option {
  const { dialect, depth, surroundings } = level
  const declared = entry.type
  const isValue = isValueType(declared)
  const action = isValue ? 'value' : declared
  checkEntry(entry, action, dialect)
  const type = isValue ? valueTypeOf(declared, entry, key, level) : actionTypeOf(entry, surroundings)
  const option = new Option(entry, key, action, name, type, dialect, depth)
  if (entry.implied !== undefined) option.implied = fitDefault(valueShape(type), entry.implied, '/implied')
  if (entry.default !== undefined) option.default = defaultOf(option, entry.default)
  return option
}
