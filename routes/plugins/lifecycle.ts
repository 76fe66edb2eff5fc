import { randomBytes } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import type { FastifyInstance, FastifyReply, onSendHookHandler } from 'fastify'
import type { Logger } from 'pino'
import type { AppOptions } from '../options.ts'
import { isSet } from '../switches.ts'
import { idOf } from './auth.ts'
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

/** The only part of an address that is logged is the id of what was changed. */
function audit(logger: Logger, reply: FastifyReply, isDenied: boolean): void {
  const { request, statusCode: status } = reply
  const { id: reqId, method, key } = request
  const entry = { reqId, method, route: request.routeOptions.url, status, key: key?.name, keyId: key?.id }
  if (isDenied) logger.warn({ ...entry, ip: request.ip }, 'denied')
  else
    logger.info(
      { ...entry, id: status < 300 ? idOf(request) : undefined },
      isSet(request, 'dryRun') ? 'dry run' : 'write',
    )
}

/** Fastify gives each `HEAD` without a payload the length 0, which a cache would take for that of what it holds. */
const dropLengthIfUnchanged: onSendHookHandler = (_request, reply, _payload, done) => {
  if (reply.statusCode === 304) reply.removeHeader('content-length')
  done()
}

/** What every request passes through. Requests are counted and logged by the patterns of their routes. */
export function useLifecycle(
  app: FastifyInstance,
  { logger, logRequests, draining }: AppOptions,
  metrics: RequestMetrics,
): void {
  app.decorateRequest('arrivedAt', 0)
  app.addHook('onRoute', (route) => {
    if (route.method === 'HEAD') route.onSend = [route.onSend ?? [], dropLengthIfUnchanged].flat()
  })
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
    const isDenied = reply.statusCode === 401 || reply.statusCode === 403
    if (isDenied || config.isWrite) audit(logger, reply, isDenied)
    reply.header(REQUEST_ID_HEADER, request.id)
    // Without this, a busy keep-alive connection would hold up the shutdown.
    if (draining?.aborted) reply.header('connection', 'close')
    done()
  })
}
