import { _, Ajv, type CodeKeywordDefinition } from 'ajv'
import type { FastifyInstance } from 'fastify'
import type { TUnsafe } from 'typebox'
import { namedSchemas } from '../../schemas/build.ts'
import { countCodePoints } from '../../src/core/code-points.ts'
import { lazy } from '../../src/core/lazy.ts'
import { type Refusal, refusalOf } from '../../src/core/refusal.ts'
import type { Schema } from '../../src/schema/faults.ts'
import { faultsIn } from '../../src/schema/faults.ts'
import { readJsonBody } from './json-body.ts'

/** Ajv's own counts the code points of every string, however short. */
const MAX_LENGTH: CodeKeywordDefinition = {
  keyword: 'maxLength',
  type: 'string',
  code(context) {
    const { data, schemaCode, gen } = context
    const count = gen.scopeValue('func', { ref: countCodePoints })
    context.fail(_`${data}.length > ${schemaCode} && ${count}(${data}) > ${schemaCode}`)
  },
}

function validator(coerceTypes: boolean): Ajv {
  const options = { coerceTypes, allowUnionTypes: true, validateSchema: false, meta: false }
  const ajv = new Ajv({ ...options, schemas: [...namedSchemas] })
  return ajv.removeKeyword('maxLength').addKeyword(MAX_LENGTH)
}

/** Fastify's own validator would turn `[1]` into `["1"]` and drop unknown fields. */
const forBodies = lazy(() => validator(false))
/** All of an address is text, so numbers in it have to be converted. */
const forAddresses = lazy(() => validator(true))

function refusalFor(value: unknown, schema: Schema): Refusal {
  const faults = faultsIn(value, schema, namedSchemas)
  return refusalOf(
    'malformed',
    faults.length > 0 ? faults : [{ pointer: '', message: 'the request breaks its schema' }],
  )
}

/** The only way from `unknown` JSON to a typed body. The schema is compiled at its first use. */
export function bodyChecker<Body>(schema: TUnsafe<Body>): (body: unknown) => Body {
  const compiled = lazy(() => forBodies().compile<Body>(schema))
  return (body) => {
    if (compiled()(body)) return body
    throw refusalFor(body, schema)
  }
}

export function bodyReader<Body>(schema: TUnsafe<Body>): (bytes: Uint8Array | undefined) => Body {
  const check = bodyChecker(schema)
  return (bytes) => check(readJsonBody(bytes))
}

export function useValidation(app: FastifyInstance): void {
  for (const schema of namedSchemas) app.addSchema(schema)
  app.setValidatorCompiler(({ schema, httpPart }) => {
    // Handlers get their bodies from `bodyReader`.
    if (httpPart === 'body') return () => true
    const compiled = lazy(() => forAddresses().compile(schema))
    return (data: unknown) => compiled()(data) || { error: refusalFor(data, schema) }
  })
  // Answers are mostly free-form JSON, which a compiled serialiser hands to this anyway.
  app.setSerializerCompiler(() => (answer) => JSON.stringify(answer))
}
