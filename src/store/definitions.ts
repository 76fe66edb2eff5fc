import type { Fault } from '../../schemas/common.ts'
import type { IdPage, PageQuery, Revision } from '../../schemas/stored.ts'
import {
  type Asker,
  definitionOf,
  expectRevision,
  found,
  idsOf,
  lockOf,
  NOUNS,
  newHandle,
  type Versioned,
  type Written,
  writeFor,
} from './access.ts'
import type { Backend, Db, Kind } from './backend.ts'
import type { Draft } from './drafts.ts'
import { respelled } from './exact-json.ts'
import { History, type State } from './history.ts'

/** What compiles, but was probably not meant. */
export type Warnings = readonly Fault[]

/** What catalogs and configs have in common: their text, their revisions, and their deletion. */
export abstract class Definitions {
  constructor(
    protected readonly backend: Backend,
    readonly kind: Kind,
  ) {}

  abstract put(id: string, draft: Draft, asker: Asker): Promise<Written<Warnings>>

  /** Makes an earlier state the current one again, under a new revision. */
  protected abstract reinstate(id: string, state: State, asker: Asker): Promise<Written<Warnings>>

  /** Drops what this process holds of a definition that it has deleted. */
  protected abstract forget(id: string): Promise<void>

  ids(page: PageQuery, scope: string): Promise<IdPage> {
    return idsOf(this.backend.db, this.kind, page, scope)
  }

  async text(id: string): Promise<Versioned<string>> {
    const { value, revision } = found(await definitionOf(this.backend.db, this.kind, id), NOUNS[this.kind], id)
    return { value: respelled(value), revision }
  }

  revisions(id: string): Promise<Revision[]> {
    return new History(this.backend.db, this.kind, id).list()
  }

  async textAt(id: string, revision: string): Promise<Versioned<string>> {
    return { value: respelled((await new History(this.backend.db, this.kind, id).at(revision)).definition), revision }
  }

  async restore(id: string, revision: string, asker: Asker): Promise<Written<Warnings>> {
    return this.reinstate(id, await new History(this.backend.db, this.kind, id).at(revision), asker)
  }

  /** A purge takes the revisions too, even those of a definition that is deleted already. */
  async delete(id: string, asker: Asker, purges: boolean): Promise<void> {
    await this.locked(id, asker, async (history) => {
      const old = await history.current()
      const isPurged = purges && (await history.purge())
      if (old === undefined && isPurged) return expectRevision(asker.precondition, undefined)
      const state = found(old, NOUNS[this.kind], id)
      expectRevision(asker.precondition, state.revision)
      if (!isPurged) await history.delete({ ...state, revision: newHandle() }, asker.name)
    })
    if (!asker.isDryRun) await this.forget(id)
  }

  protected locked<T>(id: string, asker: Asker, work: (history: History, db: Db) => Promise<T>): Promise<T> {
    return writeFor(asker, this.backend, [lockOf(this.kind, id)], async (db) => {
      const result = await work(new History(db, this.kind, id), db)
      if (this.kind === 'catalogs') await this.backend.announce(db, id)
      return result
    })
  }
}
