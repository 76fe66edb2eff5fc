import type { FastifyInstance } from 'fastify'
import { Health } from '../schemas/stored.ts'
import { Refusal } from '../src/core/refusal.ts'
import { jsonResponse, problemResponse } from './operation.ts'
import type { AppOptions } from './options.ts'
import type { RequestMetrics } from './plugins/metrics.ts'

const OK = { status: 'ok' }

/** The schema of a route that needs no token. */
function openSchema(operationId: string, summary: string, response: Record<number, object>): object {
  return { operationId, summary, tags: ['service'], security: [], response: { ...response, 400: problemResponse(400) } }
}

export function healthRoutes(app: FastifyInstance, { store, draining }: AppOptions, metrics: RequestMetrics): void {
  const up = { 200: jsonResponse('It is.', Health) }
  app.get('/healthz', { schema: openSchema('checkHealth', 'Check that the process is alive', up) }, () => OK)
  const schema = openSchema('checkReadiness', 'Check that the service is ready, and in step with its database', {
    ...up,
    503: problemResponse(503),
  })
  app.get('/readyz', { schema }, async () => {
    if (draining?.aborted) throw new Refusal('unavailable', 'the service is shutting down')
    if (!(await store.heartbeat.confirm())) {
      throw new Refusal('unavailable', 'the database does not answer, so catalogs and keys here may be out of date')
    }
    return OK
  })
  const text = {
    description: 'The text format of Prometheus.',
    content: { 'text/plain': { schema: { type: 'string' } } },
  }
  app.get(
    '/metrics',
    { schema: openSchema('getMetrics', 'Get metrics for Prometheus', { 200: text }) },
    async (_request, reply) => reply.type('text/plain; version=0.0.4; charset=utf-8').send(await metrics.text(store)),
  )
}
