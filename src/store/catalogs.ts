import type { Catalog } from '../../schemas/catalog.ts'
import { compileCatalog, openCatalog } from '../commands/compile.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { globalName } from '../commands/name-index.ts'
import { LIMITS } from '../core/limits.ts'
import { malformed } from '../core/refusal.ts'
import { type Priced, priced } from '../core/work.ts'
import { type Asker, expectRevision, found, newHandle, type Versioned, type Written } from './access.ts'
import type { Backend } from './backend.ts'
import { CatalogCache } from './catalog-cache.ts'
import { unmetered, weightOf } from './compiled-cache.ts'
import { Definitions, type Warnings } from './definitions.ts'
import { exactJson } from './exact-json.ts'
import { type Action, History, type State } from './history.ts'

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

function parsed({ definition, tokens, revision }: State): Versioned<TokenedCatalog> {
  return { value: { definition: JSON.parse(definition), tokens: JSON.parse(tokens) }, revision }
}

/** A command that keeps its name keeps its token. */
function tokensFor({ commands }: Catalog, old: TokenedCatalog | undefined): string[] {
  const known = new Map(old?.definition.commands.map(({ name }, place) => [globalName(name), old.tokens[place]]))
  return commands.map(({ name }) => known.get(globalName(name)) ?? newHandle())
}

export class Catalogs extends Definitions<Catalog> {
  readonly cache: CatalogCache

  constructor(backend: Backend) {
    super(backend, 'catalogs')
    this.cache = new CatalogCache(backend.db)
  }

  async withTokens(id: string): Promise<TokenedCatalog> {
    return parsed(found(await new History(this.backend.db, this.kind, id).current(), 'catalog', id)).value
  }

  async compiled(id: string): Promise<CompiledCatalog> {
    return found(this.cache.peek(id) ?? (await this.cache.load(id)), 'catalog', id)
  }

  put(id: string, definition: Catalog, asker: Asker): Promise<Written<Warnings>> {
    const compiled = priced(() => compileCatalog(definition))
    return this.replace(id, 'put', asker, compiled, (old) => tokensFor(definition, old))
  }

  /** Reads, changes and writes a catalog with no other writer in between. */
  async change<T>(
    id: string,
    action: Action,
    asker: Asker,
    edit: (old: Versioned<TokenedCatalog> | undefined) => CatalogChange<T>,
  ): Promise<Versioned<T>> {
    const revision = newHandle()
    const { compiled, result, weight } = await this.locked(id, async (history) => {
      const old = await history.current()
      const change = edit(old && parsed(old))
      const definition = exactJson(change.compiled.value.definition)
      if (Buffer.byteLength(definition) > LIMITS.storedBytes)
        throw malformed('', 'the catalog would be larger than 8 MiB')
      const weight = weightOf(definition, change.compiled.units)
      await history.save({ revision, definition, tokens: JSON.stringify(change.tokens) }, action, asker.name)
      return { ...change, weight }
    })
    await this.cache.wrote(id, { value: compiled.value, revision, weight })
    return { value: result, revision }
  }

  /** Its commands get back the tokens that they had then. */
  protected reinstate(id: string, state: State, asker: Asker): Promise<Written<Warnings>> {
    const { definition, tokens } = parsed(state).value
    const compiled = unmetered(() => openCatalog(definition))
    return this.replace(id, 'restore', asker, compiled, () => tokens)
  }

  protected forget(id: string): Promise<void> {
    return this.cache.wrote(id)
  }

  private async replace(
    id: string,
    action: Action,
    asker: Asker,
    compiled: Priced<CompiledCatalog>,
    tokensAfter: (old: TokenedCatalog | undefined) => string[],
  ): Promise<Written<Warnings>> {
    const { value: isNew, revision } = await this.change(id, action, asker, (old) => {
      expectRevision(asker.precondition, old?.revision)
      return { compiled, tokens: tokensAfter(old?.value), result: old === undefined }
    })
    return { value: compiled.value.warnings, revision, isNew }
  }
}
