import type { FastifyContextConfig, FastifyInstance, FastifySchema } from 'fastify'
import type { TSchema, TUnsafe } from 'typebox'
import { Problem, type Syntax } from '../schemas/common.ts'
import { Failure } from '../src/messages/failure.ts'
import { toAnswer } from '../src/words/answer.ts'
import { bodyReader } from './plugins/validation.ts'
import { answerInTurn } from './turns.ts'

/** `parse` touches nothing stored, `store` reads it or changes records, and `admin` handles definitions. */
export type Need = 'parse' | 'store' | 'admin'

declare module 'fastify' {
  interface FastifyContextConfig {
    need?: Need
    /** What the OpenAPI document shows as the body of a request. */
    example?: unknown
  }
}

export interface Description {
  id: string
  tag: string
  summary: string
  need?: Need
  example?: unknown
}

const PROBLEMS = {
  400: 'The request breaks its schema or passes a size limit.',
  401: 'The bearer token is missing or unknown.',
  403: 'The token, address or origin may not do this.',
  404: 'Nothing is stored under that id.',
  412: 'The `If-Match` or `If-None-Match` condition does not hold.',
  413: 'The body is too large.',
  415: 'The body is not `application/json`.',
  422: 'A definition makes no sense. `errors` points at the place.',
  429: 'The rate limit is used up.',
  503: 'The service is overloaded, or its database cannot be reached.',
} as const

export function jsonResponse(description: string, schema: TSchema): object {
  return { description, content: { 'application/json': { schema } } }
}

export function problemResponse(status: keyof typeof PROBLEMS): object {
  return { description: PROBLEMS[status], content: { 'application/problem+json': { schema: Problem } } }
}

/** The options of a `/v1` route: its schemas, and the refusals that follow from them. */
export function described(
  { id, tag, summary, need = 'parse', example }: Description,
  schemas: Pick<FastifySchema, 'body' | 'params' | 'querystring' | 'headers' | 'consumes'>,
  answers: Record<number, object>,
): { schema: FastifySchema; config: FastifyContextConfig } {
  const statuses: (keyof typeof PROBLEMS)[] = [400, 401, 403, 429, 503]
  if (schemas.params !== undefined) statuses.push(404)
  if (schemas.headers !== undefined) statuses.push(412)
  if (schemas.body !== undefined) statuses.push(413, 415, 422)
  const problems = Object.fromEntries(statuses.map((status) => [status, problemResponse(status)]))
  const schema = { operationId: id, tags: [tag], summary, ...schemas, response: { ...answers, ...problems } }
  return { schema, config: { need, example } }
}

export function verdictResponse(answer: TSchema): Record<number, object> {
  return { 200: jsonResponse('The request was understood. `ok` says whether its input was accepted.', answer) }
}

export interface Verb<Body> extends Description {
  body: TUnsafe<Body>
  answer: TSchema
  example: NoInfer<Body>
  /** The most bytes of a body, where the usual limit is too low. */
  bodyLimit?: number
  run(body: Body): object
  /** The syntax that the input was typed in, which decides whether an error has a `display`. */
  syntaxOf?(body: NoInfer<Body>): Syntax | undefined
}

export function ownSyntax(body: { syntax?: Syntax }): Syntax | undefined {
  return body.syntax
}

/** A stateless `POST` route. */
export function addVerb<Body>(app: FastifyInstance, path: string, verb: Verb<Body>): void {
  const options = described(verb, { body: verb.body }, verdictResponse(verb.answer))
  const read = bodyReader(verb.body)
  app.post(`/v1/${path}`, { ...options, bodyLimit: verb.bodyLimit }, (request, reply) => {
    answerInTurn(reply, () => {
      const body = read(request.body)
      return toAnswer(verb.run(body), verb.syntaxOf?.(body))
    })
  })
}

/** Wraps the outcome of an engine that gives one bare result. */
export function asField<T>(field: string, outcome: T | Failure): object {
  return outcome instanceof Failure ? outcome : { [field]: outcome }
}
