import type { FastifyContextConfig, FastifySchema } from 'fastify'
import type { TSchema } from 'typebox'
import { Problem } from '../schemas/common.ts'
import { WriteQuery } from '../schemas/stored.ts'

/** `parse` touches nothing stored, `store` reads it or changes records, and `admin` handles definitions. */
export type Need = 'parse' | 'store' | 'admin'

declare module 'fastify' {
  interface FastifyContextConfig {
    need?: Need
    /** What the OpenAPI document shows as the body of a request. */
    example?: unknown
    isWrite?: boolean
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
  507: "The database's disk is full.",
} as const

export function jsonResponse(description: string, schema: TSchema): object {
  return { description, content: { 'application/json': { schema } } }
}

export function problemResponse(status: keyof typeof PROBLEMS): object {
  return { description: PROBLEMS[status], content: { 'application/problem+json': { schema: Problem } } }
}

type Schemas = Pick<FastifySchema, 'body' | 'params' | 'querystring' | 'headers' | 'consumes'>

interface RouteOptions {
  schema: FastifySchema
  config: FastifyContextConfig
}

function problemResponses(statuses: readonly (keyof typeof PROBLEMS)[]): Record<number, object> {
  return Object.fromEntries(statuses.map((status) => [status, problemResponse(status)]))
}

/** The options of a `/v1` route: its schemas, and the refusals that follow from them. */
export function described(
  { id, tag, summary, need = 'parse', example }: Description,
  schemas: Schemas,
  answers: Record<number, object>,
): RouteOptions {
  const statuses: (keyof typeof PROBLEMS)[] = [400, 401, 403, 429, 503]
  if (schemas.params !== undefined) statuses.push(404)
  if (schemas.headers !== undefined) statuses.push(412)
  if (schemas.body !== undefined) statuses.push(413, 415, 422)
  const problems = problemResponses(statuses)
  const schema = { operationId: id, tags: [tag], summary, ...schemas, response: { ...answers, ...problems } }
  return { schema, config: { need, example } }
}

/** For a route that changes what is stored. Fastify reads a body that is sent to one, even if the route takes none. */
export function describedWrite(
  description: Description,
  schemas: Schemas,
  answers: Record<number, object>,
): RouteOptions {
  const responses = { ...answers, ...problemResponses([413, 415, 507]) }
  const { schema, config } = described(description, { querystring: WriteQuery, ...schemas }, responses)
  return { schema, config: { ...config, isWrite: true } }
}

export function verdictResponse(answer: TSchema): Record<number, object> {
  return { 200: jsonResponse('The request was understood. `ok` says whether its input was accepted.', answer) }
}
