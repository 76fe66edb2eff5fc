import { randomBytes } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import type { FastifyInstance } from 'fastify'
import type { AppOptions } from '../options.ts'
import type { RequestMetrics } from './metrics.ts'

declare module 'fastify' {
  interface FastifyRequest {
    arrivedAt: number
  }
}

const REQUEST_ID_HEADER = 'x-request-id'
const SAFE_ID = /^[\w.:-]{1,128}$/

/** Keeps a caller's id if it is safe in a header and a log, and else counts from a random start. */
export function requestIds(): (request: IncomingMessage) => string {
  const start = `${randomBytes(4).toString('hex')}-`
  let count = 0
  return ({ headers }) => {
    const given = headers[REQUEST_ID_HEADER]
    return typeof given === 'string' && SAFE_ID.test(given) ? given : start + (++count).toString(36)
  }
}

/** What every request passes through. Only route patterns are counted and logged, never what a caller wrote. */
export function useLifecycle(
  app: FastifyInstance,
  { logger, logRequests, draining }: AppOptions,
  metrics: RequestMetrics,
): void {
  app.decorateRequest('arrivedAt', 0)
  app.addHook('onRequest', (request, _reply, done) => {
    request.arrivedAt = performance.now()
    done()
  })
  app.addHook('onSend', (request, reply, _payload, done) => {
    const milliseconds = performance.now() - request.arrivedAt
    const { config } = request.routeOptions
    metrics.count(config, reply.statusCode, milliseconds / 1000)
    if (logRequests) {
      logger.info(
        { reqId: request.id, method: request.method, route: config.url, status: reply.statusCode, milliseconds },
        'request',
      )
    }
    reply.header(REQUEST_ID_HEADER, request.id)
    // Without this, a busy keep-alive connection would hold up the shutdown.
    if (draining?.aborted) reply.header('connection', 'close')
    done()
  })
}
