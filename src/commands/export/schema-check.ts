import type { Json } from '../../../schemas/common.ts'
import { countCodePoints } from '../../core/code-points.ts'
import { getOwn, isJsonObject, type JsonObject, sameJson } from '../../core/json.ts'

function isOfType(value: Json, type: Json): boolean {
  if (Array.isArray(type)) return type.some((each) => isOfType(value, each))
  if (type === 'integer') return Number.isInteger(value)
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
}

function isBetween(size: number, least: Json | undefined, most: Json | undefined): boolean {
  return (typeof least !== 'number' || size >= least) && (typeof most !== 'number' || size <= most)
}

function hasFields(value: JsonObject, { properties, additionalProperties, required }: JsonObject): boolean {
  const known = isJsonObject(properties) ? properties : undefined
  return (
    (!Array.isArray(required) || required.every((name) => Object.hasOwn(value, String(name)))) &&
    Object.entries(value).every(([name, each]) => fitsSchema(each, getOwn(known, name) ?? additionalProperties))
  )
}

/** For the schemas that exports write, and so only for their keywords. A validator would compile each of thousands. */
export function fitsSchema(value: Json, schema: Json | undefined): boolean {
  if (!isJsonObject(schema)) return schema !== false
  const { type, anyOf, enum: choices, pattern } = schema
  if (type !== undefined && !isOfType(value, type)) return false
  if (Array.isArray(anyOf) && !anyOf.some((each) => fitsSchema(value, each))) return false
  if (Array.isArray(choices) && !choices.some((each) => sameJson(each, value))) return false
  if (typeof value === 'number') return isBetween(value, schema.minimum, schema.maximum)
  if (typeof value === 'string') {
    const matches = typeof pattern !== 'string' || new RegExp(pattern).test(value)
    return matches && isBetween(countCodePoints(value), schema.minLength, schema.maxLength)
  }
  if (!Array.isArray(value)) return !isJsonObject(value) || hasFields(value, schema)
  return (
    isBetween(value.length, schema.minItems, schema.maxItems) && value.every((item) => fitsSchema(item, schema.items))
  )
}
