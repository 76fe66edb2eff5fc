import { compileCatalog } from '../commands/compile.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { type Access, revisionOf } from './access.ts'
import { type Compiled, compiledCache, compileStored } from './compiled-cache.ts'

type Entry = Compiled<CompiledCatalog>

const IDS_PER_QUERY = 500
const RETRY_MILLISECONDS = 250

/** Compiled catalogs, kept in step with the database without a query on the way to a hit. */
export class CatalogCache {
  private readonly entries = compiledCache<CompiledCatalog>()
  /** The last refresh of each id. They run one after another, so an older row never replaces a newer one. */
  private readonly refreshes = new Map<string, Promise<Entry | undefined>>()
  private retry: NodeJS.Timeout | undefined
  private isClosed = false

  constructor(private readonly access: Access) {}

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
  async wrote(id: string, entry: Entry | undefined): Promise<void> {
    try {
      await this.refresh(id, entry)
    } catch {
      this.entries.set(id, entry)
      this.catchUpLater()
    }
  }

  /** After a write of another process. Until the database answers, the old catalog is served. */
  changed(id?: string): void {
    const isKnown = id !== undefined && (this.entries.has(id) || this.refreshes.has(id))
    const work = id === undefined ? this.catchUp() : isKnown ? this.refresh(id) : undefined
    work?.catch(() => this.catchUpLater())
  }

  close(): void {
    this.isClosed = true
    clearTimeout(this.retry)
  }

  private catchUpLater(): void {
    clearTimeout(this.retry)
    if (!this.isClosed) this.retry = setTimeout(() => this.changed(), RETRY_MILLISECONDS)
  }

  private async catchUp(): Promise<void> {
    const ids = [...new Set([...this.refreshes.keys(), ...this.entries.keys()])]
    while (ids.length > 0) {
      const some = ids.splice(0, IDS_PER_QUERY)
      const rows = await this.access.read((db) =>
        db.selectFrom('catalogs').select(['id', 'revision']).where('id', 'in', some).execute(),
      )
      const revisions = new Map(rows.map(({ id, revision }) => [id, revision]))
      for (const id of some) {
        if (this.refreshes.has(id) || this.entries.peek(id)?.revision !== revisions.get(id)) await this.refresh(id)
      }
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
    const revision = await this.access.read((db) => revisionOf(db, 'catalogs', id))
    let entry = [written, this.entries.peek(id)].find((known) => known !== undefined && known.revision === revision)
    if (entry === undefined && revision !== undefined) {
      const row = await this.access.definition('catalogs', id)
      // Should the new one not compile, its requests will say so, and catching up goes on without it.
      this.entries.delete(id)
      entry = row && compileStored(row, compileCatalog)
    }
    this.entries.set(id, entry)
    return entry
  }
}
