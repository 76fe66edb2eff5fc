import type { LRUCache } from 'lru-cache'
import type { Config } from '../config/configure.ts'
import { loadConfig } from '../config/records.ts'
import { lazy } from '../core/lazy.ts'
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
import type { Compiled } from './compiled-cache.ts'
import { compiledCache, compileStored } from './compiled-cache.ts'
import { Definitions, type Warnings } from './definitions.ts'
import type { Draft } from './drafts.ts'
import { STORED_CONFIG_WARNINGS } from './drafts.ts'
import type { Action, State } from './history.ts'
import { RecordCheck } from './record-check.ts'

/** With more records than this to check, a write lets go of its lock and checks them first, for a few rounds. */
const MOST_CHECKED_UNDER_LOCK = 25
const MOST_ROUNDS = 6

export class Configs extends Definitions {
  readonly cache: LRUCache<string, Compiled<Config>>

  constructor(backend: Backend, cacheBytes: number) {
    super(backend, 'configs')
    this.cache = compiledCache(cacheBytes)
  }

  /** A record is read from the database anyway, so the revision is simply checked each time. */
  async compiled(db: Db, id: string): Promise<Versioned<Config>> {
    const cached = this.cache.get(id)
    if (cached !== undefined && cached.revision === (await revisionOf(db, 'configs', id))) return cached
    const entry = compileStored(found(await definitionOf(db, 'configs', id), 'config', id), loadConfig)
    this.cache.set(id, entry)
    return entry
  }

  put(id: string, draft: Draft, asker: Asker): Promise<Written<Warnings>> {
    return this.replace(id, 'put', asker, draft.text, draft.warnings)
  }

  protected async reinstate(id: string, { definition }: State, asker: Asker): Promise<Written<Warnings>> {
    const warnings = await asker.perform(STORED_CONFIG_WARNINGS, definition, definition.length)
    return this.replace(id, 'restore', asker, definition, warnings)
  }

  protected async forget(id: string): Promise<void> {
    this.cache.delete(id)
  }

  private async replace(
    id: string,
    action: Action,
    asker: Asker,
    definition: string,
    warnings: Warnings,
  ): Promise<Written<Warnings>> {
    const revision = newHandle()
    const check = new RecordCheck(
      id,
      lazy(() => compileStored({ value: definition, revision }, loadConfig).value),
    )
    for (let round = 1; ; round++) {
      const { isNew, unchecked } = await this.locked(id, asker, async (history, db) => {
        const old = await history.current()
        expectRevision(asker.precondition, old?.revision)
        const paths = old?.definition === definition ? [] : await check.unchecked(db)
        if (paths.length > MOST_CHECKED_UNDER_LOCK && round < MOST_ROUNDS) return { isNew: false, unchecked: paths }
        await check.refuseMisfits(db, paths)
        await history.save({ revision, definition, tokens: '[]' }, action, asker.name)
        return { isNew: old === undefined, unchecked: [] }
      })
      if (unchecked.length === 0) return { value: warnings, revision, isNew }
      await check.refuseMisfits(this.backend.db, unchecked)
    }
  }
}
