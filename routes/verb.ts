import type { FastifyInstance } from 'fastify'
import type { TSchema, TUnsafe } from 'typebox'
import type { Syntax } from '../schemas/common.ts'
import { job } from '../src/core/job.ts'
import { Failure } from '../src/messages/failure.ts'
import type { Catalogs } from '../src/store/catalogs.ts'
import { toAnswer } from '../src/words/answer.ts'
import type { Description } from './operation.ts'
import { described, verdictResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import { asJsonBytes } from './work/workload.ts'

export interface RouteDefinition<Body> extends Description {
  body: TUnsafe<Body>
  answer: TSchema
  example: NoInfer<Body>
  /** The most bytes of a body, where the usual limit is too low. */
  bodyLimit?: number
}

export interface VerbDefinition<Body> extends RouteDefinition<Body> {
  run(body: Body): object
  /** The syntax that the input was typed in, which decides whether an error has a `display`. */
  syntaxOf?(body: NoInfer<Body>): Syntax | undefined
}

/** Adds a route to an app. Making one declares its jobs, which is all that a worker thread needs of it. */
export type Verb = (app: FastifyInstance, catalogs: Catalogs) => void

export type WithBytes = { Body: Uint8Array | undefined }

export function ownSyntax(body: { syntax?: Syntax }): Syntax | undefined {
  return body.syntax
}

/** A stateless `POST` route. */
export function verb<Body>(path: string, definition: VerbDefinition<Body>): Verb {
  const read = bodyReader(definition.body)
  return verbOnBytes(path, definition, (bytes) => {
    const body = read(bytes)
    return toAnswer(definition.run(body), definition.syntaxOf?.(body))
  })
}

/** The same for one that reads its own body. Where `answer` gives bytes, they are JSON already. */
export function verbOnBytes<Body>(
  path: string,
  definition: RouteDefinition<Body>,
  answer: (bytes: Uint8Array | undefined) => object,
): Verb {
  const asJob = job(path, (bytes: Uint8Array | undefined) => asJsonBytes(answer(bytes)))
  return (app) => {
    const options = described(definition, { body: definition.body }, verdictResponse(definition.answer))
    app.post<WithBytes>(`/v1/${path}`, { ...options, bodyLimit: definition.bodyLimit }, ({ body }, reply) => {
      const size = body?.length ?? 0
      app.workload.answer(reply, { size, here: () => answer(body), elsewhere: (perform) => perform(asJob, body, size) })
    })
  }
}

/** Wraps the outcome of an engine that gives one bare result. */
export function asField<T>(field: string, outcome: T | Failure): object {
  return outcome instanceof Failure ? outcome : { [field]: outcome }
}
