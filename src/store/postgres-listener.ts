import { setTimeout as sleep } from 'node:timers/promises'
import { Client, CONNECT_MILLISECONDS } from './postgres-client.ts'

/** Replicas of release 1.0 listen here too, and take the payload for the id of a catalog. */
export const CHANNEL = 'argwire_catalogs'
const CHECK_MILLISECONDS = 2000
const RETRY_MILLISECONDS = 1000

async function listenUntilLost(connectionString: string, wake: () => void, closing: AbortSignal): Promise<void> {
  const client = new Client({ connectionString, query_timeout: CONNECT_MILLISECONDS })
  const end = (): Promise<void> => client.end()
  closing.addEventListener('abort', end)
  try {
    await client.on('notification', wake).connect()
    await client.query(`listen ${CHANNEL}`)
    // A connection that the network dropped raises no error until it is used.
    for (;;) {
      await sleep(CHECK_MILLISECONDS, undefined, { signal: closing })
      await client.query('select 1')
    }
  } finally {
    closing.removeEventListener('abort', end)
    await end()
  }
}

/** Its failures are passed over: notices only make a change known sooner, and the heartbeat reports on the database. */
export async function keepListening(connectionString: string, wake: () => void, closing: AbortSignal): Promise<void> {
  while (!closing.aborted) {
    await listenUntilLost(connectionString, wake, closing).catch(() => undefined)
    await sleep(RETRY_MILLISECONDS, undefined, { signal: closing }).catch(() => undefined)
  }
}
