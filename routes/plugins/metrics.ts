import type { FastifyInstance } from 'fastify'
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client'
import { lazy } from '../../src/core/lazy.ts'
import { openSchema } from '../health.ts'
import type { AppOptions } from '../options.ts'

const BUCKETS = [0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5]

/** Labels are route patterns and statuses, never anything that a caller wrote. */
export function useMetrics(app: FastifyInstance, { store, logger, logRequests }: AppOptions): void {
  const registry = new Registry()
  const registers = [registry]
  const labelNames = ['method', 'route', 'status'] as const
  const requests = new Counter({ name: 'argwire_requests_total', help: 'Requests answered.', labelNames, registers })
  const durations = new Histogram({
    name: 'argwire_request_duration_seconds',
    help: 'The time from the headers of a request to the end of its answer.',
    labelNames: ['route'],
    buckets: BUCKETS,
    registers,
  })
  const cached = new Gauge({
    name: 'argwire_cached_catalogs',
    help: 'Stored catalogs that are compiled in memory.',
    registers,
  })
  const watchProcess = lazy(() => collectDefaultMetrics({ register: registry }))

  app.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url
    const labels = {
      method: route === undefined ? 'other' : request.method,
      route: route ?? 'other',
      status: reply.statusCode,
    }
    requests.inc(labels)
    durations.observe({ route: labels.route }, reply.elapsedTime / 1000)
    if (logRequests) logger.info({ reqId: request.id, ...labels, milliseconds: reply.elapsedTime }, 'request')
    done()
  })

  const text = {
    description: 'Metrics in the text format of Prometheus.',
    content: { 'text/plain': { schema: { type: 'string' } } },
  }
  app.get(
    '/metrics',
    { schema: openSchema('getMetrics', 'Get metrics for Prometheus', { 200: text }) },
    async (_request, reply) => {
      watchProcess()
      cached.set(store.catalogs.cache.size)
      return reply.type(registry.contentType).send(await registry.metrics())
    },
  )
}
