import { lookup } from 'node:dns/promises'
import { isIPv6 } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import closeWithGrace from 'close-with-grace'
import { pino } from 'pino'
import { buildApp } from '../routes/app.ts'
import { loggable } from '../routes/plugins/problems.ts'
import { placeOf } from '../src/store/address.ts'
import { codeOf } from '../src/store/database-fault.ts'
import type { Observer } from '../src/store/heartbeat.ts'
import { openStore } from '../src/store/store.ts'
import type { Settings } from './settings.ts'

/** The build puts it beside this module. */
const WORKER_FILE = new URL('./worker.js', import.meta.url)
const GRACE_MILLISECONDS = 10_000
const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127\.|::1$)/
const CAUSES = new Map<unknown, string>([
  ['EADDRINUSE', 'the port is in use; choose another with --port or PORT'],
  ['EADDRNOTAVAIL', 'this machine has no such address'],
  ['ENOTFOUND', 'the host name is unknown'],
])

/** Turns whatever stops the start into one line. */
function because(action: string): (error: unknown) => never {
  return (error) => {
    const code = codeOf(error)
    const cause = CAUSES.get(code) ?? ((error instanceof Error && error.message) || code || String(error))
    throw new Error(`cannot ${action}: ${cause}`)
  }
}

export async function serve(settings: Settings): Promise<void> {
  const { host, port, databaseUrl } = settings
  const logger = pino({ level: settings.logLevel })
  const cannotListen = because(`listen on ${host}:${port}`)
  const addresses = await lookup(host, { all: true }).catch(cannotListen)
  const isLoopback = addresses.every(({ address }) => LOOPBACK_ADDRESS.test(address))
  const observer: Observer = {
    lost: (error) => logger.warn({ error: loggable(error) }, 'lost touch with the database; retrying'),
    regained: () => logger.info('in step with the database again'),
  }
  const store = await openStore(databaseUrl, observer, settings.cacheBytes).catch(
    because(`use the database ${placeOf(databaseUrl)}`),
  )
  const { workerThreads: threads, queueLength } = settings
  const workers = threads === 0 ? undefined : { file: WORKER_FILE, threads, queueLength }
  const drain = new AbortController()
  const app = await buildApp({ ...settings, store, logger, isLoopback, workers, draining: drain.signal })
  await app.listen({ host, port }).catch(cannotListen)

  closeWithGrace(
    { delay: settings.drainSeconds * 1000 + GRACE_MILLISECONDS, logger: false },
    async ({ err, signal }) => {
      if (err === undefined) logger.info({ signal }, 'shutting down')
      else logger.fatal({ error: loggable(err) }, 'shutting down after an unexpected error')
      drain.abort()
      await sleep(settings.drainSeconds * 1000)
      await app.close()
      await store.close()
    },
  )
  const bound = app.server.address()
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${typeof bound === 'object' ? bound?.port : port}`
  const needsToken = Boolean(settings.tokens?.length || settings.adminTokens?.length)
  logger.info({ url, database: placeOf(databaseUrl), needsToken }, `listening at ${url}`)
}
