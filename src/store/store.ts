import { openBackend } from './address.ts'
import type { Stamped } from './backend.ts'
import { Catalogs } from './catalogs.ts'
import { Commands } from './commands.ts'
import { defaultCacheBytes } from './compiled-cache.ts'
import { Configs } from './configs.ts'
import { type Follower, Heartbeat, type Observer } from './heartbeat.ts'
import { dropExpiredRevisions } from './history.ts'
import { Keys } from './keys.ts'
import { migrate } from './migrations.ts'
import { Records } from './records.ts'

const SWEEP_MILLISECONDS = 60 * 60 * 1000
/** Of the memory for caches. Catalogs, which every line needs, have the rest. */
const CONFIG_SHARE = 1 / 8
const UNOBSERVED: Observer = { lost: () => undefined, regained: () => undefined }

export interface Store {
  catalogs: Catalogs
  commands: Commands
  configs: Configs
  records: Records
  keys: Keys
  heartbeat: Pick<Heartbeat, 'confirm' | 'secondsBehind'>
  close(): Promise<void>
}

/** Opens a database, brings it to the current format, and keeps in step with it. */
export async function openStore(
  url: string,
  observer: Observer = UNOBSERVED,
  cacheBytes = defaultCacheBytes(),
): Promise<Store> {
  const backend = await openBackend(url)
  const catalogs = new Catalogs(backend, cacheBytes * (1 - CONFIG_SHARE))
  const configs = new Configs(backend, cacheBytes * CONFIG_SHARE)
  const keys = new Keys(backend)
  // Keys come first, so that a revocation does not wait for catalogs to compile.
  const followers = new Map<Stamped, Follower>().set('access_keys', keys).set('catalogs', catalogs.cache)
  const heartbeat = new Heartbeat(backend.db, followers, observer)
  try {
    await migrate(backend)
    await heartbeat.start()
  } catch (error) {
    await backend.close()
    throw error
  }
  backend.listen(() => heartbeat.beat())
  // A sweep that fails leaves its work to the next.
  const sweep = (): Promise<void> => dropExpiredRevisions(backend).catch(() => undefined)
  const sweeping = setInterval(sweep, SWEEP_MILLISECONDS).unref()
  void sweep()
  return {
    catalogs,
    commands: new Commands(catalogs),
    configs,
    records: new Records(backend, configs),
    keys,
    heartbeat,
    close() {
      clearInterval(sweeping)
      heartbeat.stop()
      return backend.close()
    },
  }
}
