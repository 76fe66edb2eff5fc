import { setImmediate as letOthersRun } from 'node:timers/promises'
import { openCatalog } from '../commands/compile.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { definitionOf, revisionOf } from './access.ts'
import type { Db } from './backend.ts'
import { type Compiled, compiledCache, compileStored } from './compiled-cache.ts'

type Entry = Compiled<CompiledCatalog>

const IDS_PER_QUERY = 500

/** Compiled catalogs, kept in step with the database without a query on the way to a hit. */
export class CatalogCache {
  private readonly entries = compiledCache<CompiledCatalog>()
  /** The last refresh of each id. They run one after another, so an older row never replaces a newer one. */
  private readonly refreshes = new Map<string, Promise<Entry | undefined>>()

  constructor(private readonly db: Db) {}

  get size(): number {
    return this.entries.size
  }

  peek(id: string): CompiledCatalog | undefined {
    return this.entries.get(id)?.value
  }

  async load(id: string): Promise<CompiledCatalog | undefined> {
    return (await (this.refreshes.get(id) ?? this.refresh(id)))?.value
  }

  /** After a write of this process. Once it returns, no request sees the catalog as it was before. */
  async wrote(id: string, entry?: Entry): Promise<void> {
    await this.refresh(id, entry).catch(() => this.entries.delete(id))
  }

  /** Once it returns, nothing here is older than the database was when it was called. */
  async catchUp(): Promise<void> {
    // A load that is under way may have read its row already.
    await Promise.allSettled(this.refreshes.values())
    const held = [...this.entries.entries()].map(([id, { revision }]) => ({ id, revision }))
    const changed: string[] = []
    while (held.length > 0) {
      const some = held.splice(0, IDS_PER_QUERY)
      const query = this.db.selectFrom('catalogs').select(['id', 'revision'])
      const ids = some.map(({ id }) => id)
      const revisions = new Map((await query.where('id', 'in', ids).execute()).map((row) => [row.id, row.revision]))
      for (const { id, revision } of some) {
        // Whatever has replaced the entry meanwhile was checked against the database after this call began.
        if (revision === revisions.get(id) || revision !== this.entries.peek(id)?.revision) continue
        this.entries.delete(id)
        if (revisions.has(id)) changed.push(id)
      }
    }
    void this.preload(changed)
  }

  /** So that they can be served should the database go down. If one fails to load, its requests will say why. */
  private async preload(ids: readonly string[]): Promise<void> {
    for (const id of ids) {
      await this.load(id).catch(() => undefined)
      await letOthersRun()
    }
  }

  private refresh(id: string, written?: Entry): Promise<Entry | undefined> {
    const fetch = (): Promise<Entry | undefined> => this.fetch(id, written)
    const refresh = (this.refreshes.get(id)?.then(fetch, fetch) ?? fetch()).finally(() => {
      if (this.refreshes.get(id) === refresh) this.refreshes.delete(id)
    })
    this.refreshes.set(id, refresh)
    return refresh
  }

  private async fetch(id: string, written: Entry | undefined): Promise<Entry | undefined> {
    const revision = await revisionOf(this.db, 'catalogs', id)
    let entry = [written, this.entries.peek(id)].find((known) => known !== undefined && known.revision === revision)
    if (entry === undefined && revision !== undefined) {
      this.entries.delete(id)
      const row = await definitionOf(this.db, 'catalogs', id)
      entry = row && compileStored(row, openCatalog)
    }
    this.entries.set(id, entry)
    return entry
  }
}
