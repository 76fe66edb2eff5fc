import { setImmediate as letOthersRun } from 'node:timers/promises'
import type { Fault } from '../../schemas/common.ts'
import type { StoredConfig } from '../../schemas/stored.ts'
import type { Config } from '../config/configure.ts'
import { compileConfig, misfitOf } from '../config/records.ts'
import { Refusal } from '../core/refusal.ts'
import { metered } from '../core/work.ts'
import {
  type Access,
  expectRevision,
  found,
  newHandle,
  type Precondition,
  revisionOf,
  type Versioned,
} from './access.ts'
import type { Db, Lock } from './backend.ts'
import { compiledCache, compileStored } from './compiled-cache.ts'

const RECORDS_PER_PAGE = 100
const MOST_NAMED = 20

export function configLock(id: string, isShared = false): Lock {
  return { name: `config/${id}`, isShared }
}

async function refuseMisfits(db: Db, id: string, config: Config): Promise<void> {
  const paths: string[] = []
  const faults: Fault[] = []
  for (let after: string | undefined = ''; after !== undefined && paths.length <= MOST_NAMED; ) {
    const rows: { path: string; texts: string }[] = await db
      .selectFrom('records')
      .select(['path', 'texts'])
      .where('config_id', '=', id)
      .where('path', '>', after)
      .orderBy('path')
      .limit(RECORDS_PER_PAGE)
      .execute()
    for (const { path, texts } of rows) {
      const misfit = metered(() => misfitOf(config, { path, texts: JSON.parse(texts) }))
      if (misfit !== undefined && paths.push(`"${path}"`) <= MOST_NAMED) {
        faults.push({ pointer: '/specs', message: `the record "${path}" does not fit: ${misfit}` })
      }
      await letOthersRun()
    }
    after = rows.at(-1)?.path
  }
  if (faults.length === 0) return
  const named = paths.slice(0, MOST_NAMED).join(', ') + (paths.length > MOST_NAMED ? ' and more' : '')
  throw new Refusal('definition', `stored records do not fit these specs; change or delete ${named} first`, faults)
}

export class Configs {
  private readonly cache = compiledCache<Config>()

  constructor(private readonly access: Access) {}

  async text(id: string): Promise<Versioned<string>> {
    return found(await this.access.definition('configs', id), 'config', id)
  }

  /** A record is read from the database anyway, so the revision is simply checked each time. */
  async compiled(db: Db, id: string): Promise<Versioned<Config>> {
    const cached = this.cache.get(id)
    if (cached !== undefined && cached.revision === (await revisionOf(db, 'configs', id))) return cached
    const row = await db.selectFrom('configs').selectAll().where('id', '=', id).executeTakeFirst()
    const { definition, revision } = found(row, 'config', id)
    const entry = compileStored({ value: definition, revision }, compileConfig)
    this.cache.set(id, entry)
    return entry
  }

  put(id: string, definition: StoredConfig, precondition: Precondition): Promise<{ revision: string; isNew: boolean }> {
    const config = metered(() => compileConfig(definition))
    const row = { revision: newHandle(), definition: JSON.stringify(definition) }
    return this.access.write([configLock(id)], async (db) => {
      const old = await db.selectFrom('configs').selectAll().where('id', '=', id).executeTakeFirst()
      expectRevision(precondition, old?.revision)
      if (old?.definition !== row.definition) await refuseMisfits(db, id, config)
      await db
        .insertInto('configs')
        .values({ id, ...row })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
        .execute()
      return { revision: row.revision, isNew: old === undefined }
    })
  }

  /** Its records go with it. */
  delete(id: string, precondition: Precondition): Promise<void> {
    return this.access.write([configLock(id)], async (db) => {
      expectRevision(precondition, found(await revisionOf(db, 'configs', id), 'config', id))
      await db.deleteFrom('configs').where('id', '=', id).execute()
      this.cache.delete(id)
    })
  }
}
