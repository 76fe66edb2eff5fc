import type { StoredConfig } from '../../schemas/stored.ts'
import type { Config } from '../config/configure.ts'
import { compileConfig, loadConfig } from '../config/records.ts'
import { metered } from '../core/work.ts'
import {
  type Asker,
  definitionOf,
  expectRevision,
  found,
  newHandle,
  revisionOf,
  type Versioned,
  type Written,
} from './access.ts'
import type { Backend, Db } from './backend.ts'
import { compiledCache, compileStored, unmetered } from './compiled-cache.ts'
import { Definitions, type Warnings } from './definitions.ts'
import { exactJson } from './exact-json.ts'
import type { Action, State } from './history.ts'
import { RecordCheck } from './record-check.ts'

/** With more records than this to check, a write lets go of its lock and checks them first, for a few rounds. */
const MOST_CHECKED_UNDER_LOCK = 25
const MOST_ROUNDS = 6

export class Configs extends Definitions<StoredConfig> {
  private readonly cache = compiledCache<Config>()

  constructor(backend: Backend) {
    super(backend, 'configs')
  }

  /** A record is read from the database anyway, so the revision is simply checked each time. */
  async compiled(db: Db, id: string): Promise<Versioned<Config>> {
    const cached = this.cache.get(id)
    if (cached !== undefined && cached.revision === (await revisionOf(db, 'configs', id))) return cached
    const entry = compileStored(found(await definitionOf(db, 'configs', id), 'config', id), loadConfig)
    this.cache.set(id, entry)
    return entry
  }

  put(id: string, definition: StoredConfig, asker: Asker): Promise<Written<Warnings>> {
    const config = metered(() => compileConfig(definition))
    return this.replace(id, 'put', asker, config, exactJson(definition))
  }

  protected reinstate(id: string, { definition }: State, asker: Asker): Promise<Written<Warnings>> {
    const config = unmetered(() => loadConfig(JSON.parse(definition))).value
    return this.replace(id, 'restore', asker, config, definition)
  }

  protected async forget(id: string): Promise<void> {
    this.cache.delete(id)
  }

  private async replace(
    id: string,
    action: Action,
    asker: Asker,
    config: Config,
    definition: string,
  ): Promise<Written<Warnings>> {
    const revision = newHandle()
    const check = new RecordCheck(id, config)
    for (let round = 1; ; round++) {
      const { isNew, unchecked } = await this.locked(id, async (history, db) => {
        const old = await history.current()
        expectRevision(asker.precondition, old?.revision)
        const paths = old?.definition === definition ? [] : await check.unchecked(db)
        if (paths.length > MOST_CHECKED_UNDER_LOCK && round < MOST_ROUNDS) return { isNew: false, unchecked: paths }
        await check.refuseMisfits(db, paths)
        await history.save({ revision, definition, tokens: '[]' }, action, asker.name)
        return { isNew: old === undefined, unchecked: [] }
      })
      if (unchecked.length === 0) return { value: config.specs.warnings, revision, isNew }
      await check.refuseMisfits(this.backend.db, unchecked)
    }
  }
}
