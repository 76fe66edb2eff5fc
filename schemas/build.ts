import { type Static, type TObject, type TOptional, type TProperties, type TSchema, type TUnsafe, Type } from 'typebox'

type NamedSchema = TSchema & { $id: string }

const registry: NamedSchema[] = []

/** Every schema made by `named`, for the validator and the OpenAPI document. */
export const namedSchemas: readonly NamedSchema[] = registry

/** Registers a schema under a name and returns a reference that keeps its static type. */
export function named<S extends TSchema>(name: string, schema: S): TUnsafe<Static<S>> {
  registry.push({ ...schema, $id: name })
  return Type.Unsafe<Static<S>>({ $ref: name })
}

export function field<S extends TSchema>(schema: S, description: string): TUnsafe<Static<S>> {
  return Type.Unsafe<Static<S>>({ ...schema, description })
}

/** A part of an address, with a value that the examples of all operations share. */
export function parameter<S extends TSchema>(schema: S, description: string, example: string): TUnsafe<Static<S>> {
  return field({ ...schema, examples: [example] }, description)
}

export function optional<S extends TSchema>(schema: S, description: string): TOptional<TUnsafe<Static<S>>> {
  return Type.Optional(field(schema, description))
}

/** An object that a caller sends: an unknown field is an error. */
export function strict<P extends TProperties>(description: string, properties: P): TObject<P> {
  return Type.Object(properties, { description, additionalProperties: false })
}

/** An object that the service sends: a later release may add fields. */
export function open<P extends TProperties>(description: string, properties: P): TObject<P> {
  return Type.Object(properties, { description })
}

export function oneOf<const Values extends readonly string[]>(values: Values): TUnsafe<Values[number]> {
  return Type.Unsafe<Values[number]>({ type: 'string', enum: values })
}

/** `Type.Record` matches keys by a pattern, which misses a key that holds a newline. */
export function mapOf<S extends TSchema>(values: S): TUnsafe<Record<string, Static<S>>> {
  return Type.Unsafe<Record<string, Static<S>>>({ type: 'object', additionalProperties: values })
}
