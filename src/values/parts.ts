import type { Json } from '../../schemas/common.ts'
import type { Declaration, FieldDeclaration } from '../../schemas/values.ts'
import { getOwn, type JsonObject, setOwn } from '../core/json.ts'
import { parseJson } from '../core/parse-json.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, Faults } from '../core/refusal.ts'
import { afford, affordJson, payToCompile } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { inside, missingField, type Step } from '../messages/values.ts'
import type { Context } from './context.ts'
import { Cursor } from './cursor.ts'
import { misfit, parseJsonText, readJson } from './json-value.ts'
import type { Compile, Field, Part, Surroundings, ValueType } from './value-type.ts'

export function compilePart<D extends Declaration>(declaration: D, around: Surroundings, compile: Compile): Part<D> {
  payToCompile(PRICES.compile.operand)
  return { declaration, type: compile(declaration.type, declaration, around) }
}

function compileField(declaration: FieldDeclaration, around: Surroundings, compile: Compile): Field {
  const { type } = compilePart(declaration, around, compile)
  const given = declaration.default
  if (given !== undefined && declaration.required) {
    throw badDefinition('/default', 'a field that is "required" has no use for a "default"')
  }
  const fallback = given === undefined || given === null ? given : readJson(type, given)
  if (fallback instanceof Failure) throw badDefinition('/default', `the default does not convert: ${fallback.message}`)
  return { declaration, type, fallback }
}

export function compileFields(
  declarations: Readonly<Record<string, FieldDeclaration>>,
  around: Surroundings,
  compile: Compile,
): Map<string, Field> {
  const fields = new Map<string, Field>()
  const faults = new Faults()
  for (const [name, declaration] of Object.entries(declarations)) {
    const field = faults.check(() => compileField(declaration, around, compile), 'fields', name)
    if (field !== undefined) fields.set(name, field)
  }
  faults.throwIfAny()
  return fields
}

/** Converts one item or field. It is in the same call as the whole, and can take none of the line's other words. */
export function readPart(type: ValueType, step: Step, given: Json, outer: Cursor | undefined): Outcome<Json> {
  if (!afford(PRICES.convert.jsonValue)) return TOO_COSTLY
  let cursor: Cursor | undefined
  if (outer !== undefined) {
    const { origin, isChat, isDecoded, isLiteral } = outer
    cursor = Object.assign(new Cursor(outer.context), {
      origin,
      isChat,
      isDecoded,
      isLiteral,
      isMultiple: typeof step === 'number',
    })
  }
  const value = readJson(type, given, cursor)
  if (outer !== undefined) outer.warning ??= cursor?.warning
  return value instanceof Failure ? inside(step, value, type.expected) : value
}

/** The declared fields of a mapping, with their defaults. A `null` is a field that was left out, unless it is `nullOk`. */
export function readFields(
  fields: ReadonlyMap<string, Field>,
  given: JsonObject,
  cursor: Cursor | undefined,
): Outcome<JsonObject> {
  if (!afford(fields.size * PRICES.parse.relation)) return TOO_COSTLY
  const object: JsonObject = {}
  for (const [name, { type, declaration, fallback }] of fields) {
    const sent = getOwn(given, name)
    const isAbsent = sent === undefined || (sent === null && !declaration.nullOk)
    if (isAbsent && declaration.required) return missingField({ field: name, expected: (say) => say.withField(name) })
    const value = isAbsent ? fallback : readPart(type, name, sent, cursor)
    if (value instanceof Failure) return value
    if (value === undefined) continue
    if (isAbsent && !(affordJson(name) && affordJson(value))) return TOO_COSTLY
    setOwn(object, name, value)
  }
  return object
}

/** Whether its text is JSON: it is an `object`, or a list or a dict of one. */
export function isWrittenAsJson({ traits }: ValueType): boolean {
  if (traits?.kind !== 'list' && traits?.kind !== 'dict') return traits?.kind === 'object'
  return traits.items !== undefined && isWrittenAsJson(traits.items.type)
}

/** Converts text that must be a JSON array or object. */
export function readAsJson(text: string, expected: Expectation, read: (given: Json) => Outcome<Json>): Outcome<Json> {
  const given = parseJsonText(text)
  if (given instanceof Failure) return given
  return typeof given === 'object' && given !== null ? read(given) : misfit(expected, text)
}

/** A part as it stands in JSON text that converts back. */
export function writtenPart(type: ValueType, value: Json, context: Context | undefined): Json | undefined {
  const text = type.print(value, context)
  if (text === undefined || value === null) return value === null ? null : undefined
  if (isWrittenAsJson(type)) return parseJson(text)
  return typeof value === 'boolean' || (typeof value === 'number' && Object.is(Number(text), value)) ? value : text
}
