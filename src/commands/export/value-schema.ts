import type { Json } from '../../../schemas/common.ts'
import type { Constraints } from '../../../schemas/values.ts'
import { getOwn, type JsonObject } from '../../core/json.ts'
import type { Field, Part, ValueType } from '../../values/value-type.ts'
import { fitsSchema } from './schema-check.ts'

/** How a type was declared. */
export interface Declared extends Constraints {
  type: string
}

const STRING = { type: 'string' }
const BOOLEAN = { type: 'boolean' }
const INTEGER = { type: 'integer' }
const NUMBER = { type: 'number' }
const DIGITS = { type: 'string', pattern: '^-?\\d+$' }
const INFINITE = { enum: ['Inf', '-Inf'] }

function record(properties: JsonObject, required: readonly string[]): JsonObject {
  return { type: 'object', properties, required: [...required] }
}

const FONT = { family: STRING, size: NUMBER, weight: STRING, slant: STRING, underline: BOOLEAN, overstrike: BOOLEAN }
const CURSOR = record({ name: STRING, mask: STRING, foreground: STRING, background: STRING }, ['name'])

/** The types whose value is not the text that is typed. */
const BY_NAME: Readonly<Record<string, JsonObject>> = {
  duration: { type: 'number', minimum: 0 },
  size: { type: ['integer', 'string'], minimum: 0 },
  pixels: INTEGER,
  mm: NUMBER,
  expr: { type: ['number', 'string'] },
  bytes: STRING,
  hostname: STRING,
  url: STRING,
  color: STRING,
  border: STRING,
  datetime: { type: 'string', format: 'date-time' },
  lookup: {},
  emoji: record({ text: STRING, name: STRING, id: STRING, animated: BOOLEAN }, []),
  font: record(FONT, ['family']),
  cursor: CURSOR,
  activeCursor: CURSOR,
}

/** A schema that also takes a value, such as a default of `null`. */
export function alsoTaking(value: Json | undefined, schema: JsonObject): JsonObject {
  return value === undefined || fitsSchema(value, schema) ? schema : { anyOf: [schema, { enum: [value] }] }
}

function partSchema(part: Part | undefined): JsonObject {
  return part === undefined ? STRING : valueSchema(part.type, part.declaration)
}

function fieldsSchema(fields: ReadonlyMap<string, Field>): JsonObject {
  const all = [...fields]
  return record(
    Object.fromEntries(all.map(([name, field]) => [name, alsoTaking(field.fallback, partSchema(field))])),
    all.flatMap(([name, { declaration, fallback }]) => (declaration.required || fallback !== undefined ? name : [])),
  )
}

function schemaWithoutNull({ traits, schema }: ValueType, declared: Declared | undefined): JsonObject {
  switch (traits?.kind) {
    case 'list':
      return { ...schema, items: partSchema(traits.items) }
    case 'dict':
      return { type: 'object', additionalProperties: partSchema(traits.items) }
    case 'object':
    case 'match':
      return fieldsSchema(traits.fields)
    case 'union':
      return {
        anyOf: traits.members.map((each) =>
          record({ as: { enum: [each.as] }, value: partSchema(each) }, ['as', 'value']),
        ),
      }
    case 'mention': {
      const kinds = traits.kinds ?? ['user', 'channel', 'role', 'group', 'broadcast']
      return record({ kind: { enum: [...kinds] }, id: STRING, label: STRING }, ['kind'])
    }
  }
  // A template's number has no declaration, and may have any size.
  if (declared === undefined) return schema.type === 'number' ? { anyOf: [schema, DIGITS] } : schema
  const isBounded = [declared.min, declared.max].every((bound) => Math.abs(Number(bound)) <= Number.MAX_SAFE_INTEGER)
  if (declared.type === 'long' && !isBounded) return { anyOf: [schema, DIGITS] }
  if (schema.type === 'number' && declared.type !== 'float32' && !isBounded) return { anyOf: [schema, INFINITE] }
  return (
    getOwn(BY_NAME, declared.type) ?? (schema.pattern === undefined && !schema.enum ? schema : withoutLengths(schema))
  )
}

/** They are about what was typed, which may be an abbreviation or another spelling. */
function withoutLengths({ minLength: _least, maxLength: _most, ...schema }: JsonObject): JsonObject {
  return schema
}

/** The JSON Schema of what a type converts to. Its own `schema` is that of what it takes. */
export function valueSchema(type: ValueType, declared: Declared | undefined): JsonObject {
  return alsoTaking(type.isNullOk ? null : undefined, schemaWithoutNull(type, declared))
}
