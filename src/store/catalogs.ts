import type { Catalog } from '../../schemas/catalog.ts'
import { compileCatalog } from '../commands/compile.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { globalName } from '../commands/name-index.ts'
import { LIMITS } from '../core/limits.ts'
import { malformed } from '../core/refusal.ts'
import { type Priced, priced } from '../core/work.ts'
import {
  type Access,
  expectRevision,
  found,
  newHandle,
  type Precondition,
  revisionOf,
  type Versioned,
} from './access.ts'
import type { Db } from './backend.ts'
import { CatalogCache } from './catalog-cache.ts'
import { weightOf } from './compiled-cache.ts'

/** A catalog with the token of each top-level command, in order. */
export interface TokenedCatalog {
  definition: Catalog
  tokens: string[]
}

export interface CatalogChange<T> {
  compiled: Priced<CompiledCatalog>
  tokens: string[]
  result: T
}

async function readCatalog(db: Db, id: string): Promise<Versioned<TokenedCatalog> | undefined> {
  const row = await db.selectFrom('catalogs').selectAll().where('id', '=', id).executeTakeFirst()
  return (
    row && { value: { definition: JSON.parse(row.definition), tokens: JSON.parse(row.tokens) }, revision: row.revision }
  )
}

export class Catalogs {
  readonly cache: CatalogCache

  constructor(private readonly access: Access) {
    this.cache = new CatalogCache(access)
  }

  async text(id: string): Promise<Versioned<string>> {
    return found(await this.access.definition('catalogs', id), 'catalog', id)
  }

  async withTokens(id: string): Promise<TokenedCatalog> {
    return found(await this.access.read((db) => readCatalog(db, id)), 'catalog', id).value
  }

  async compiled(id: string): Promise<CompiledCatalog> {
    return found(this.cache.peek(id) ?? (await this.cache.load(id)), 'catalog', id)
  }

  /** A command that keeps its name keeps its token. */
  async put(
    id: string,
    definition: Catalog,
    precondition: Precondition,
  ): Promise<{ revision: string; isNew: boolean }> {
    const compiled = priced(() => compileCatalog(definition))
    const { value: isNew, revision } = await this.change(id, (old) => {
      expectRevision(precondition, old?.revision)
      const known = new Map(
        old?.value.definition.commands.map(({ name }, place) => [globalName(name), old.value.tokens[place]]),
      )
      const tokens = compiled.value.top.commands.map(({ name }) => known.get(name) ?? newHandle())
      return { compiled, tokens, result: old === undefined }
    })
    return { revision, isNew }
  }

  /** Reads, changes and writes a catalog with no other writer in between. */
  async change<T>(
    id: string,
    edit: (old: Versioned<TokenedCatalog> | undefined) => CatalogChange<T>,
  ): Promise<Versioned<T>> {
    const revision = newHandle()
    const { compiled, result, weight } = await this.locked(id, async (db) => {
      const change = edit(await readCatalog(db, id))
      const row = {
        revision,
        definition: JSON.stringify(change.compiled.value.definition),
        tokens: JSON.stringify(change.tokens),
      }
      if (Buffer.byteLength(row.definition) > LIMITS.storedBytes)
        throw malformed('', 'the catalog would be larger than 8 MiB')
      const weight = weightOf(row.definition, change.compiled.units)
      await db
        .insertInto('catalogs')
        .values({ id, ...row })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
        .execute()
      return { ...change, weight }
    })
    await this.cache.wrote(id, { value: compiled.value, revision, weight })
    return { value: result, revision }
  }

  async delete(id: string, precondition: Precondition): Promise<void> {
    await this.locked(id, async (db) => {
      expectRevision(precondition, found(await revisionOf(db, 'catalogs', id), 'catalog', id))
      await db.deleteFrom('catalogs').where('id', '=', id).execute()
    })
    await this.cache.wrote(id, undefined)
  }

  private locked<T>(id: string, work: (db: Db) => Promise<T>): Promise<T> {
    return this.access.write([{ name: `catalog/${id}` }], async (db) => {
      const result = await work(db)
      await this.access.backend.announce(db, id)
      return result
    })
  }
}
