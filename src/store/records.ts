import type { IdPage, PageQuery, RecordPatch } from '../../schemas/stored.ts'
import type { Config } from '../config/configure.ts'
import { patchRecord, resolveRecord } from '../config/records.ts'
import type { Resolved, Texts } from '../config/resolve.ts'
import { parseJson } from '../core/parse-json.ts'
import { metered } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import {
  type Asker,
  expectRevision,
  found,
  lockOf,
  newHandle,
  pageOf,
  revisionOf,
  type Versioned,
  writeFor,
} from './access.ts'
import type { Backend, Db } from './backend.ts'
import type { Configs } from './configs.ts'

export interface RecordAddress {
  id: string
  path: string
}

interface Current {
  config: Versioned<Config>
  record: Versioned<Texts> | undefined
}

/** What a record resolves to changes with its config too, so its revision is made of both. */
function jointRevision(config: Versioned<Config>, own: string): string {
  return `${own}-${config.revision}`
}

export class Records {
  constructor(
    private readonly backend: Backend,
    private readonly configs: Configs,
  ) {}

  async paths(id: string, page: PageQuery): Promise<IdPage> {
    const { db } = this.backend
    found(await revisionOf(db, 'configs', id), 'config', id)
    return pageOf(page, async (after, count) => {
      const query = db.selectFrom('records').select('path').where('config_id', '=', id).where('path', '>', after)
      return (await query.orderBy('path').limit(count).execute()).map((row) => row.path)
    })
  }

  async get(address: RecordAddress): Promise<Versioned<Outcome<Resolved>>> {
    const { path } = address
    const { config, record } = await this.current(this.backend.db, address)
    const { value: texts, revision } = found(record, 'record', path)
    return { value: metered(() => resolveRecord(config.value, { path, texts })), revision }
  }

  /** Makes the record if it is new. A failure changes nothing. */
  patch(address: RecordAddress, patch: RecordPatch, asker: Asker): Promise<Outcome<Versioned<Resolved>>> {
    const { id, path } = address
    return this.locked(address, asker, async (db, { config, record }) => {
      expectRevision(asker.precondition, record?.revision)
      const patched = metered(() => patchRecord(config.value, { path, texts: record?.value ?? {} }, patch))
      if (patched instanceof Failure) return patched
      const row = { revision: newHandle(), texts: JSON.stringify(patched.texts) }
      await db
        .insertInto('records')
        .values({ config_id: id, path, ...row })
        .onConflict((conflict) => conflict.columns(['config_id', 'path']).doUpdateSet(row))
        .execute()
      return { value: patched.resolved, revision: jointRevision(config, row.revision) }
    })
  }

  delete(address: RecordAddress, asker: Asker): Promise<void> {
    const { id, path } = address
    return this.locked(address, asker, async (db, { record }) => {
      expectRevision(asker.precondition, found(record, 'record', path).revision)
      await db.deleteFrom('records').where('config_id', '=', id).where('path', '=', path).execute()
    })
  }

  private async current(db: Db, { id, path }: RecordAddress): Promise<Current> {
    const config = await this.configs.compiled(db, id)
    const row = await db
      .selectFrom('records')
      .selectAll()
      .where('config_id', '=', id)
      .where('path', '=', path)
      .executeTakeFirst()
    return { config, record: row && { value: parseJson(row.texts), revision: jointRevision(config, row.revision) } }
  }

  /** The config cannot change meanwhile, but its other records can. */
  private locked<T>(address: RecordAddress, asker: Asker, work: (db: Db, current: Current) => Promise<T>): Promise<T> {
    const locks = [lockOf('configs', address.id, true), { name: `record/${address.id}/${address.path}` }]
    return writeFor(asker, this.backend, locks, async (db) => work(db, await this.current(db, address)))
  }
}
