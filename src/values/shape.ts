import type { Json } from '../../schemas/common.ts'
import { type JsonObject, jsonSize, sameJson, withoutUndefined } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { listElements } from '../words/tcl-split.ts'
import type { Cursor } from './cursor.ts'
import { misfit, readJson, shownValue } from './json-value.ts'
import { fullSchema, type ValueType } from './value-type.ts'

/** The form of what a name holds, for values that come as JSON and not as words. */
export type Shape =
  | { kind: 'value'; type: ValueType }
  | { kind: 'constant'; value: Json }
  | { kind: 'tuple'; items: readonly Shape[] }
  | { kind: 'list'; item: Shape; least: number; most?: number }
  | { kind: 'either'; shapes: readonly Shape[] }

export function valueShape(type: ValueType): Shape {
  return { kind: 'value', type }
}

export function listShape(item: Shape, least = 0, most?: number): Shape {
  return { kind: 'list', item, least, most }
}

function fitList(shape: Extract<Shape, { kind: 'list' }>, given: Json, cursor?: Cursor): Outcome<Json> {
  const { item, least, most } = shape
  const isSpeltOut = typeof given === 'string' && least > 1
  const items = Array.isArray(given) ? given : isSpeltOut ? listElements(given) : [given]
  if (items instanceof Failure) return items
  if (items.length < least || items.length > (most ?? items.length)) {
    return misfit((say) => say.values(least || undefined, most), given)
  }
  return mapAll(items, (each) => fit(item, each, cursor))
}

function fitTuple(shapes: readonly Shape[], given: Json, cursor?: Cursor): Outcome<Json> {
  const items = typeof given === 'string' ? listElements(given) : given
  if (!Array.isArray(items) || items.length !== shapes.length) return misfit((say) => say.tuple(shapes.length), given)
  return mapAll(shapes, (shape, place) => fit(shape, items[place] ?? null, cursor))
}

/** Pays for trying a value on one shape. A name that many options share has as many shapes. */
export function affordTrial(shape: Shape, given: Json): boolean {
  const shapes = shape.kind === 'either' ? shape.shapes : [shape]
  const size = shapes.reduce(
    (sum, each) => sum + (each.kind === 'constant' ? jsonSize(each.value) : 0),
    jsonSize(given),
  )
  return afford(PRICES.convert.jsonValue + size * PRICES.answerByte)
}

/** Converts and checks JSON. A string is text to convert; anything else is the value itself. */
export function fit(shape: Shape, given: Json, cursor?: Cursor): Outcome<Json> {
  if (!affordTrial(shape, given)) return TOO_COSTLY
  switch (shape.kind) {
    case 'value':
      return readJson(shape.type, given, cursor)
    case 'constant':
      return sameJson(shape.value, given) || given === shownValue(shape.value)
        ? shape.value
        : misfit(() => shownValue(shape.value), given)
    case 'tuple':
      return fitTuple(shape.items, given, cursor)
    case 'list':
      return fitList(shape, given, cursor)
    case 'either':
      return fitEither(shape.shapes, given, cursor)
  }
}

function fitEither(shapes: readonly Shape[], given: Json, cursor?: Cursor): Outcome<Json> {
  const constants = shapes.flatMap((shape) => (shape.kind === 'constant' ? [shape.value] : []))
  if (constants.some((constant) => sameJson(constant, given))) return given
  let failure: Failure | undefined
  for (const shape of shapes) {
    const value = fit(shape, given, cursor)
    if (!(value instanceof Failure) || value.code === 'limit') return value
    if (shape.kind !== 'constant') failure ??= value
  }
  return failure ?? misfit(() => constants.map(shownValue).join(' or '), given)
}

/** A declared default as its value. `null` stands for itself in any type. */
export function fitDefault(shape: Shape, given: Json, pointer = '/default'): Json {
  const value = given === null ? null : fit(shape, given)
  if (value instanceof Failure)
    throw badDefinition(
      pointer,
      `the ${pointer === '/implied' ? 'implied value' : 'default'} does not convert: ${value.message}`,
    )
  return value
}

function anyOf(shapes: readonly Shape[]): JsonObject {
  const schemas = [...new Map(shapes.map(schemaOf).map((schema) => [JSON.stringify(schema), schema])).values()]
  if (shapes.every((shape) => shape.kind === 'constant'))
    return { enum: schemas.flatMap((schema) => schema.enum ?? []) }
  return schemas.length === 1 && schemas[0] !== undefined ? schemas[0] : { anyOf: schemas }
}

/** A JSON Schema in the keywords that every draft shares. */
export function schemaOf(shape: Shape): JsonObject {
  switch (shape.kind) {
    case 'value':
      return fullSchema(shape.type)
    case 'constant':
      return { enum: [shape.value] }
    case 'tuple':
      return { type: 'array', items: anyOf(shape.items), minItems: shape.items.length, maxItems: shape.items.length }
    case 'list':
      return withoutUndefined({
        type: 'array',
        items: schemaOf(shape.item),
        minItems: shape.least || undefined,
        maxItems: shape.most,
      })
    case 'either':
      return anyOf(shape.shapes)
  }
}
