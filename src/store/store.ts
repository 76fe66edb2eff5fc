import { Access } from './access.ts'
import type { Backend } from './backend.ts'
import { Catalogs } from './catalogs.ts'
import { Commands } from './commands.ts'
import { Configs } from './configs.ts'
import { migrate } from './migrations.ts'
import { Records } from './records.ts'

export interface Store {
  catalogs: Catalogs
  commands: Commands
  configs: Configs
  records: Records
  ids: Access['ids']
  /** Refuses as `unavailable` if the database does not answer. */
  ping(): Promise<void>
  close(): Promise<void>
}

/** Only the driver that is used is loaded. */
async function openBackend(url: string): Promise<Backend> {
  if (/^postgres(?:ql)?:\/\//.test(url)) return (await import('./postgres.ts')).openPostgres(url)
  const file = /^sqlite:(?:\/\/)?(.+)$/.exec(url)?.[1]
  if (file === undefined) throw new Error('its address must be sqlite:FILE or postgres://…')
  return (await import('./sqlite.ts')).openSqlite(file)
}

/** Opens a database and brings it to the current format. `troubled` hears of a lost connection. */
export async function openStore(url: string, troubled: (error: unknown) => void): Promise<Store> {
  const backend = await openBackend(url)
  const access = new Access(backend)
  const catalogs = new Catalogs(access)
  const configs = new Configs(access)
  const close = (): Promise<void> => {
    catalogs.cache.close()
    return backend.close()
  }
  try {
    await migrate(backend)
    await backend.watch({ changed: (id) => catalogs.cache.changed(id), troubled })
  } catch (error) {
    await close()
    throw error
  }
  return {
    catalogs,
    commands: new Commands(catalogs),
    configs,
    records: new Records(access, configs),
    ids: (table, page) => access.ids(table, page),
    async ping() {
      await access.read((db) => db.selectFrom('store_format').select('version').execute())
    },
    close,
  }
}
