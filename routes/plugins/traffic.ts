import type { FastifyInstance } from 'fastify'
import type { AppOptions } from '../options.ts'
import type { Tokens } from './auth.ts'
import { sendProblem } from './problems.ts'

/** CORS, the rate limit and load shedding. Each is loaded only if it is asked for. Probes are never limited. */
export async function useTrafficRules(app: FastifyInstance, options: AppOptions, tokens: Tokens): Promise<void> {
  const { corsOrigins = [], rateLimit, maxDelaySeconds } = options
  if (corsOrigins.length > 0) {
    await app.register(import('@fastify/cors'), {
      origin: [...corsOrigins],
      methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
      exposedHeaders: ['etag', 'retry-after', 'x-request-id'],
    })
  }
  if (maxDelaySeconds) {
    await app.register(import('@fastify/under-pressure'), {
      maxEventLoopDelay: maxDelaySeconds * 1000,
      pressureHandler(request, reply) {
        if (request.routeOptions.config.need !== undefined)
          sendProblem(reply, 503, 'the service is overloaded; try again shortly')
      },
    })
  }
  if (rateLimit) {
    await app.register(import('@fastify/rate-limit'), {
      max: rateLimit,
      timeWindow: 60_000,
      allowList: (request) => request.routeOptions.config.need === undefined,
      keyGenerator: (request) => tokens.holder(request.headers.authorization)?.id ?? request.ip,
    })
  }
}
