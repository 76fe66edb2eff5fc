import type { Json } from '../../schemas/common.ts'
import { KeywordIndex } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { notA } from '../messages/scalars.ts'
import { integerToJson, plainInteger } from '../scalars/integer.ts'
import { doubleToJson, parseNumber } from '../scalars/number.ts'
import type { Defaults } from '../values/named-values.ts'
import type { Parameter } from '../values/parameter.ts'
import { fitDefault, type Shape, valueShape } from '../values/shape.ts'
import { BOOLEAN } from '../values/types/boolean.ts'
import { printNumber } from '../values/types/double.ts'
import { integerIn } from '../values/types/integer.ts'
import { STRING } from '../values/types/string.ts'
import type { ValueType } from '../values/value-type.ts'

/** A keyword and the values that follow it. With no types it is a switch. */
export interface Field extends Parameter {
  types: readonly ValueType[]
}

export interface Template {
  fields: readonly Field[]
  /** By keyword in lower case. */
  keywords: KeywordIndex<Field>
  defaults: Defaults
}

const NUMBER: ValueType = {
  expected: (say) => say.number,
  schema: { type: 'number' },
  parse(text) {
    const number = plainInteger(text) ?? parseNumber(text, false)
    if (number instanceof Failure) return number
    if (typeof number === 'bigint') return integerToJson(number)
    return number !== undefined && Number.isFinite(number) ? doubleToJson(number) : notA({ kind: 'number', text })
  },
  print: (value) => (integerIn(value) === undefined ? printNumber(value) : String(value)),
}

const SPECIFIERS = new Map(Object.entries({ S: STRING, 9: NUMBER, B: BOOLEAN }))
const FIELD = /^([^\s/+=]+)(?:([/+])(.*))?$/s

function shapeOf(types: readonly ValueType[]): Shape {
  return types.length > 1 ? { kind: 'tuple', items: types.map(valueShape) } : valueShape(types[0] ?? BOOLEAN)
}

function compileField(text: string): Field {
  const [, name, mark, specifiers = ''] = FIELD.exec(text.trim()) ?? []
  if (name === undefined) {
    throw badDefinition('/template', `the group "${text}" must start with a keyword that has no space or "=" in it`)
  }
  if (mark !== undefined && specifiers === '') {
    throw badDefinition('/template', `the group "${text}" needs a specifier after "${mark}": S, 9 or B`)
  }
  payToCompile(PRICES.compile.templateGroup + specifiers.length * PRICES.compile.templateSpecifier)
  const types = [...specifiers].map((letter) => {
    const type = SPECIFIERS.get(letter.toUpperCase())
    if (type === undefined)
      throw badDefinition('/template', `bad specifier "${letter}" in "${text}": must be S, 9, or B`)
    return type
  })
  const implied = types.length === 0 ? false : undefined
  return {
    name,
    types,
    shape: shapeOf(types),
    isRequired: mark === '+',
    help: undefined,
    default: implied,
    constraints: {},
  }
}

/** Checks a template and converts its defaults. A refusal points at `/template` or below `/defaults`. */
export function compileTemplate(text: string, defaults: Readonly<Record<string, Json>> = {}): Template {
  const fields = text.trim() === '' ? [] : text.split(',').map(compileField)
  const keywords = new KeywordIndex<Field>()
  for (const field of fields) {
    if (!keywords.add(field.name.toLowerCase(), field)) {
      throw badDefinition('/template', `the keyword "${field.name}" is used twice`)
    }
  }
  for (const [keyword, given] of Object.entries(defaults)) {
    const field = keywords.exact(keyword.toLowerCase())
    const pointer = pointerTo('defaults', keyword)
    if (field === undefined) throw badDefinition(pointer, `the template has no keyword "${keyword}"`)
    field.default = fitDefault(field.shape, given, pointer)
  }
  return {
    fields,
    keywords,
    defaults: new Map(fields.flatMap(({ name, default: value }) => (value === undefined ? [] : [[name, value]]))),
  }
}
