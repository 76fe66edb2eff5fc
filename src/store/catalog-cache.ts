import { setImmediate as letOthersRun } from 'node:timers/promises'
import type { LRUCache } from 'lru-cache'
import type { CompiledCatalog } from '../commands/model.ts'
import type { Versioned } from './access.ts'
import { definitionOf, revisionOf } from './access.ts'
import type { Db } from './backend.ts'
import { type Compiled, compiledCache, keepCatalog } from './compiled-cache.ts'

type Entry = Compiled<CompiledCatalog>

const IDS_PER_QUERY = 500
const LONGEST_PRELOADED = 256 * 1024

/** Compiled catalogs, kept in step with the database without a query on the way to a hit. */
export class CatalogCache {
  readonly entries: LRUCache<string, Entry>
  /** How many times a catalog was read from the database. */
  loads = 0
  /** The last refresh of each id. They run one after another, so an older row never replaces a newer one. */
  private readonly refreshes = new Map<string, Promise<Entry | undefined>>()

  constructor(
    private readonly db: Db,
    bytes: number,
  ) {
    this.entries = compiledCache(bytes)
  }

  get size(): number {
    return this.entries.size
  }

  peek(id: string): Entry | undefined {
    return this.entries.get(id)
  }

  load(id: string): Promise<Entry | undefined> {
    return this.refreshes.get(id) ?? this.refresh(id)
  }

  /** After a write of this process. Once it returns, no request sees the catalog as it was before. */
  async wrote(id: string, written?: Versioned<string>): Promise<void> {
    // Parsing a large one would hold up other requests, so one that no one has asked for waits until someone does.
    const isWanted = this.entries.has(id) || this.refreshes.has(id) || (written?.value.length ?? 0) <= LONGEST_PRELOADED
    if (isWanted) await this.refresh(id, written).catch(() => this.entries.delete(id))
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

  private refresh(id: string, written?: Versioned<string>): Promise<Entry | undefined> {
    const fetch = (): Promise<Entry | undefined> => this.fetch(id, written)
    const refresh = (this.refreshes.get(id)?.then(fetch, fetch) ?? fetch()).finally(() => {
      if (this.refreshes.get(id) === refresh) this.refreshes.delete(id)
    })
    this.refreshes.set(id, refresh)
    return refresh
  }

  private async fetch(id: string, written: Versioned<string> | undefined): Promise<Entry | undefined> {
    const isKnown = written !== undefined || this.entries.has(id)
    const revision = isKnown ? await revisionOf(this.db, 'catalogs', id) : undefined
    const kept = this.entries.peek(id)
    if (kept !== undefined && kept.revision === revision) return kept
    this.entries.delete(id)
    const row =
      written !== undefined && written.revision === revision ? written : await definitionOf(this.db, 'catalogs', id)
    if (row !== undefined && row !== written) this.loads++
    return row && keepCatalog(this.entries, id, row)
  }
}
