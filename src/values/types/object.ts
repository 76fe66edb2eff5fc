import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject, setOwn, withoutUndefined } from '../../core/json.ts'
import { lazy } from '../../core/lazy.ts'
import { NearMisses } from '../../core/near-misses.ts'
import { badDefinition } from '../../core/refusal.ts'
import type { Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { inside, unknownField } from '../../messages/values.ts'
import type { Context } from '../context.ts'
import type { Cursor } from '../cursor.ts'
import { misfit } from '../json-value.ts'
import { compileFields, readAsJson, readFields, writtenPart } from '../parts.ts'
import { type Field, fullSchema, type TypeMaker } from '../value-type.ts'

const MOST_LISTED = 12

const expected: Expectation = (say) => say.jsonObject

function schemaOf(fields: ReadonlyMap<string, Field>): JsonObject {
  const properties: JsonObject = {}
  for (const [name, { type, declaration }] of fields) {
    setOwn(properties, name, withoutUndefined({ ...fullSchema(type), description: declaration.help }))
  }
  const required = [...fields].flatMap(([name, { declaration }]) => (declaration.required ? [name] : []))
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false }
}

function print(fields: ReadonlyMap<string, Field>, value: Json, context: Context | undefined): string | undefined {
  if (!isJsonObject(value)) return undefined
  const written: JsonObject = {}
  for (const [name, each] of Object.entries(value)) {
    const field = fields.get(name)
    const part = field && writtenPart(field.type, each, context)
    if (part === undefined) return undefined
    setOwn(written, name, part)
  }
  return JSON.stringify(written)
}

export const object: TypeMaker = (constraints, surroundings, compile) => {
  const fields = compileFields(constraints.fields ?? {}, surroundings, compile)
  if (fields.size === 0) throw badDefinition('/fields', 'an "object" needs "fields"; for any keys, use a "dict"')
  const nearNames = lazy(() => new NearMisses([...fields.keys()]))
  const declared: Expectation = (say) =>
    say.onlyFields([...fields.keys()].slice(0, MOST_LISTED).join(', ') + (fields.size > MOST_LISTED ? ', …' : ''))

  function fromJson(given: Json, cursor: Cursor | undefined): Outcome<Json> {
    if (!isJsonObject(given)) return misfit(expected, given)
    const text = Object.keys(given).find((name) => !fields.has(name))
    if (text === undefined) return readFields(fields, given, cursor)
    return inside(text, unknownField({ suggestions: nearNames().of(text) }), declared)
  }

  return {
    expected,
    traits: { kind: 'object', fields },
    get schema() {
      return schemaOf(fields)
    },
    keepsText: [...fields.values()].some((field) => field.type.keepsText),
    parse: (text, cursor) => readAsJson(text, expected, (given) => fromJson(given, cursor)),
    fromJson,
    print: (value, context) => print(fields, value, context),
  }
}
