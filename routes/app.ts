import Fastify, { type FastifyInstance } from 'fastify'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import { definitionRoutes } from './definitions.ts'
import { healthRoutes } from './health.ts'
import { keyRoutes } from './keys.ts'
import type { AppOptions } from './options.ts'
import { playgroundRoutes } from './playground.ts'
import { Tokens, useAuth } from './plugins/auth.ts'
import { useDocs } from './plugins/docs.ts'
import { useJsonBodies } from './plugins/json-body.ts'
import { requestIds, useLifecycle } from './plugins/lifecycle.ts'
import { RequestMetrics } from './plugins/metrics.ts'
import { answerClientError, errorHandler, useProblems } from './plugins/problems.ts'
import { useTrafficRules } from './plugins/traffic.ts'
import { useValidation } from './plugins/validation.ts'
import { recordRoutes } from './records.ts'
import { storedCommandRoutes } from './stored-commands.ts'
import { VERBS } from './verbs.ts'
import { Workload } from './work/workload.ts'

/** Node's limit on the headers bounds an address, so that the schemas can word the refusal of a long id. */
const LONGEST_PARAMETER = 16_384

/** The one app that tests and production both use. */
export async function buildApp(options: AppOptions): Promise<FastifyInstance> {
  const { store, logger, requestTimeoutSeconds = 30 } = options
  const requestTimeout = Math.ceil(requestTimeoutSeconds * 1000)
  // Fastify's own logging stays off: it would write addresses, and make a child logger for each request.
  const app = Fastify({
    bodyLimit: REQUEST_LIMITS.bodyBytes,
    requestTimeout,
    connectionTimeout: 2 * Math.max(requestTimeout, 30_000),
    http: {
      requestTimeout,
      headersTimeout: requestTimeout,
      connectionsCheckingInterval: Math.min(1000, requestTimeout),
    },
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    return503OnClosing: false,
    genReqId: requestIds(),
    frameworkErrors: errorHandler(logger),
    clientErrorHandler: answerClientError,
  })
  const tokens = new Tokens(options)
  const workload = new Workload(options.workers)
  const metrics = new RequestMetrics(workload.pool)
  app.decorate('workload', workload).addHook('onClose', async () => workload.pool?.close())
  useLifecycle(app, options, metrics)
  useProblems(app, logger)
  useJsonBodies(app)
  useValidation(app)
  await useTrafficRules(app, options, tokens)
  useAuth(app, options, tokens)
  await useDocs(app)

  for (const addVerb of VERBS) addVerb(app, store.catalogs)
  definitionRoutes(app, store)
  storedCommandRoutes(app, store.commands)
  recordRoutes(app, store.records)
  keyRoutes(app, store.keys)
  healthRoutes(app, options, metrics)
  app.register(playgroundRoutes)
  await app.ready()
  return app
}
