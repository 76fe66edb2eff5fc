import { STATUS_CODES } from 'node:http'
import type { Socket } from 'node:net'
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { Logger } from 'pino'
import type { Fault, Problem } from '../../schemas/common.ts'
import { clipped } from '../../src/core/code-points.ts'
import { Refusal, type RefusalKind } from '../../src/core/refusal.ts'
import { DatabaseFault, type FaultKind } from '../../src/store/database-fault.ts'
import { WorkerLost } from '../work/pool.ts'

const MEDIA_TYPE = 'application/problem+json; charset=utf-8'
const LONGEST_MESSAGE = 2000
const STATUSES: Record<RefusalKind, number> = {
  malformed: 400,
  missing: 404,
  stale: 412,
  definition: 422,
  unavailable: 503,
}

const DATABASE_FAULTS: Record<FaultKind, [status: number, message: string]> = {
  unavailable: [503, 'the database cannot be reached; try again shortly'],
  full: [507, "the database's disk is full, so nothing was changed"],
  broken: [500, 'the database has a fault that an operator must mend'],
}
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'] as const

function problem(status: number, message: string, faults: readonly Fault[] = []): Problem {
  const detail = clipped(message, LONGEST_MESSAGE)
  const errors = faults.map((fault) => ({ pointer: fault.pointer, message: clipped(fault.message, LONGEST_MESSAGE) }))
  const title = STATUS_CODES[status] ?? 'Error'
  return {
    type: 'about:blank',
    title,
    status,
    detail,
    errors: errors.length > 0 ? errors : [{ pointer: '', message: detail }],
  }
}

export function sendProblem(reply: FastifyReply, status: number, message: string, faults?: readonly Fault[]): void {
  if (status === 503 && !reply.hasHeader('retry-after')) reply.header('retry-after', '1')
  reply
    .code(status)
    .type(MEDIA_TYPE)
    .send(JSON.stringify(problem(status, message, faults)))
}

/** Only these fields, because a driver's error may carry the values of its query. */
export function loggable(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) }
  // The message for a damaged row quotes its JSON, which may hold a secret.
  if (error instanceof SyntaxError) return { type: error.name }
  return {
    type: error.name,
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
  }
}

function adviceFor(error: FastifyError, request: FastifyRequest): string {
  if (error.statusCode === 415) return 'send the body as JSON, with the header "Content-Type: application/json"'
  if (error.statusCode === 413) return `the body is larger than ${request.routeOptions.bodyLimit / 2 ** 20} MiB`
  return error.message
}

export function errorHandler(
  logger: Logger,
): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const where = { reqId: request.id, method: request.method, route: request.routeOptions.url }
    const seeLog = `its log has the cause under the request id ${request.id}`
    if (error instanceof Refusal) sendProblem(reply, STATUSES[error.kind], error.message, error.faults)
    else if (error instanceof WorkerLost) {
      logger.error({ ...where, error: loggable(error.cause) }, error.message)
      sendProblem(reply, 503, `${error.message}, and nothing was changed; ${seeLog}`)
    } else if (error instanceof DatabaseFault) {
      logger.error({ ...where, error: loggable(error) }, 'the database failed')
      const [status, message] = DATABASE_FAULTS[error.kind]
      sendProblem(reply, status, error.kind === 'broken' ? `the service failed: ${message}; ${seeLog}` : message)
    } else if (error.statusCode !== undefined && error.statusCode !== 500) {
      // A client that is still sending would see a closed connection, and not the answer. The rest is read and dropped.
      if (error.statusCode === 413) reply.removeHeader('connection')
      sendProblem(reply, error.statusCode, adviceFor(error, request))
    } else {
      logger.error({ ...where, error: loggable(error) }, 'a request failed')
      sendProblem(reply, 500, `the service failed; ${seeLog}`)
    }
  }
}

const CLIENT_ERRORS = new Map<string | undefined, [number, string]>([
  ['ERR_HTTP_REQUEST_TIMEOUT', [408, 'the request did not arrive in time']],
  ['HPE_HEADER_OVERFLOW', [431, 'the headers are too large']],
])

/** For requests that never reach Fastify. */
export function answerClientError(error: NodeJS.ErrnoException, socket: Socket): void {
  const [status, message] = CLIENT_ERRORS.get(error.code) ?? [400, 'the request is not valid HTTP']
  const body = JSON.stringify(problem(status, message))
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: ${MEDIA_TYPE}`
  if (socket.writable) socket.write(`${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`)
  socket.destroy()
}

export function useProblems(app: FastifyInstance, logger: Logger): void {
  app.setErrorHandler(errorHandler(logger))
  app.setNotFoundHandler((request, reply) => {
    const url = request.url.replace(/\?.*/s, '')
    const methods: string[] = METHODS.filter((method) => app.findRoute({ method, url }) !== null)
    const missing = `there is no route ${request.method} ${url}`
    // A route for files comes here too, if it has no such file.
    if (methods.length === 0 || methods.includes(request.method)) {
      sendProblem(reply, 404, `${missing}; the routes are listed at /docs`)
    } else {
      const allowed = methods.join(', ')
      sendProblem(reply.header('allow', allowed), 405, `${missing}; that address takes ${allowed}`)
    }
  })
}
