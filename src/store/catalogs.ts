import type { CompiledCatalog } from '../commands/model.ts'
import type { Asker, Versioned, Written } from './access.ts'
import { expectRevision, found, newHandle, revisionOf } from './access.ts'
import type { Backend } from './backend.ts'
import { CatalogCache } from './catalog-cache.ts'
import type { Warnings } from './definitions.ts'
import { Definitions } from './definitions.ts'
import type { Draft } from './drafts.ts'
import { STORED_CATALOG_DRAFT } from './drafts.ts'
import type { Action, State } from './history.ts'
import { History } from './history.ts'
/** What a catalog becomes, with the token of each top-level command in order. */
export interface CatalogChange<T> {
  text: string
  tokens: string[]
  result: T
}

export class Catalogs extends Definitions {
  readonly cache: CatalogCache

  constructor(backend: Backend, cacheBytes: number) {
    super(backend, 'catalogs')
    this.cache = new CatalogCache(backend.db, cacheBytes)
  }

  async state(id: string): Promise<State> {
    return found(await new History(this.backend.db, this.kind, id).current(), 'catalog', id)
  }

  async compiled(id: string): Promise<Versioned<CompiledCatalog>> {
    return found(this.cache.peek(id) ?? (await this.cache.load(id)), 'catalog', id)
  }

  /** A command that keeps its name keeps its token. */
  put(id: string, draft: Draft, asker: Asker): Promise<Written<Warnings>> {
    return this.replace(id, 'put', asker, draft, async (old) => {
      const names = old && (await asker.perform(STORED_CATALOG_DRAFT, old.definition, old.definition.length)).names
      const tokens: string[] = JSON.parse(old?.tokens ?? '[]')
      const known = new Map(names?.map((name, place) => [name, tokens[place]]))
      return draft.names.map((name) => known.get(name) ?? newHandle())
    })
  }

  /**
   * Reads, changes and writes a catalog with no other writer in between. The change is worked out before the lock is
   * taken, since that may wait for a worker, and again under the lock only if the catalog has changed meanwhile.
   */
  async change<T>(
    id: string,
    action: Action,
    asker: Asker,
    edit: (old: State | undefined) => Promise<CatalogChange<T>>,
  ): Promise<Versioned<T>> {
    const revision = newHandle()
    const seen = await new History(this.backend.db, this.kind, id).current()
    const early = await edit(seen)
    const { text, result } = await this.locked(id, asker, async (history, db) => {
      const isAsSeen = (await revisionOf(db, this.kind, id)) === seen?.revision
      const change = isAsSeen ? early : await edit(await history.current())
      await history.save(
        { revision, definition: change.text, tokens: JSON.stringify(change.tokens) },
        action,
        asker.name,
      )
      return change
    })
    if (!asker.isDryRun) await this.cache.wrote(id, { value: text, revision })
    return { value: result, revision }
  }

  /** Its commands get back the tokens that they had then. */
  protected async reinstate(id: string, { definition: text, tokens }: State, asker: Asker): Promise<Written<Warnings>> {
    const draft = { text, ...(await asker.perform(STORED_CATALOG_DRAFT, text, text.length)) }
    return this.replace(id, 'restore', asker, draft, async () => JSON.parse(tokens))
  }

  protected forget(id: string): Promise<void> {
    return this.cache.wrote(id)
  }

  private async replace(
    id: string,
    action: Action,
    asker: Asker,
    { text, warnings }: Draft,
    tokensAfter: (old: State | undefined) => Promise<string[]>,
  ): Promise<Written<Warnings>> {
    const { value: isNew, revision } = await this.change(id, action, asker, async (old) => {
      expectRevision(asker.precondition, old?.revision)
      return { text, tokens: await tokensAfter(old), result: old === undefined }
    })
    return { value: warnings, revision, isNew }
  }
}
