import type { Command } from '../../schemas/catalog.ts'
import type { CommandDefinition, CommandInfo } from '../../schemas/stored.ts'
import { globalName } from '../commands/name-index.ts'
import type { Perform } from '../core/job.ts'
import { malformed } from '../core/refusal.ts'
import type { Asker, Versioned, Written } from './access.ts'
import { expectRevision, found, newHandle } from './access.ts'
import type { CatalogChange, Catalogs } from './catalogs.ts'
import type { CommandAddress, Located } from './command-edits.ts'
import { infoOf, LOCATE, SPLICE } from './command-edits.ts'
import type { Action, State } from './history.ts'

export interface CommandChanges {
  replaced: CommandDefinition
  /** Never the name. */
  removed: readonly string[]
}

function locate(catalog: State, address: CommandAddress, perform: Perform): Promise<Located | undefined> {
  return perform(LOCATE, { catalog, address }, catalog.definition.length)
}

async function existing(catalog: State, address: CommandAddress, perform: Perform): Promise<Located> {
  const located = await locate(catalog, address, perform)
  return 'name' in address
    ? found(located, 'command', address.name)
    : found(located, 'command with the token', address.token)
}

/** Puts a command at a place. The result is the command, with its own warnings. */
async function placed(
  catalog: State,
  place: number,
  { value, revision }: Versioned<CommandInfo>,
  { perform }: Asker,
): Promise<CatalogChange<Versioned<CommandInfo>>> {
  const change = await perform(SPLICE, { catalog, place, command: value }, catalog.definition.length)
  return {
    ...change,
    result: { value: { ...value, warnings: change.result.length > 0 ? change.result : undefined }, revision },
  }
}

/** The top-level commands of stored catalogs: Tcl_CreateObjCommand and its family. */
export class Commands {
  constructor(private readonly catalogs: Catalogs) {}

  async get(address: CommandAddress, perform: Perform): Promise<Versioned<CommandInfo>> {
    return existing(await this.catalogs.state(address.id), address, perform)
  }

  /** As in Tcl, a command that replaces another is a new command, with a new token. */
  put(address: { id: string; name: string }, body: CommandDefinition, asker: Asker): Promise<Written<CommandInfo>> {
    const name = globalName(address.name)
    if (globalName(body.name ?? name) !== name)
      throw malformed('/name', '"name" differs from the address; use PATCH to rename')
    return this.edit(address.id, 'put-command', asker, async (catalog) => {
      const old = await locate(catalog, address, asker.perform)
      expectRevision(asker.precondition, old?.revision)
      const place: number = old?.place ?? JSON.parse(catalog.tokens).length
      const change = await placed(catalog, place, infoOf({ name, ...body }, newHandle()), asker)
      return { ...change, result: { ...change.result, isNew: old === undefined } }
    })
  }

  patch(address: CommandAddress, { replaced, removed }: CommandChanges, asker: Asker): Promise<Versioned<CommandInfo>> {
    return this.edit(address.id, 'patch-command', asker, async (catalog) => {
      const { value, revision, place } = await existing(catalog, address, asker.perform)
      expectRevision(asker.precondition, revision)
      const definition: Command = { ...value.definition, ...replaced }
      for (const field of removed) Reflect.deleteProperty(definition, field)
      return placed(catalog, place, infoOf(definition, value.token), asker)
    })
  }

  async delete(address: CommandAddress, asker: Asker): Promise<void> {
    await this.edit(address.id, 'delete-command', asker, async (catalog) => {
      const { revision, place } = await existing(catalog, address, asker.perform)
      expectRevision(asker.precondition, revision)
      return asker.perform(SPLICE, { catalog, place }, catalog.definition.length)
    })
  }

  private async edit<T>(
    id: string,
    action: Action,
    asker: Asker,
    edit: (catalog: State) => Promise<CatalogChange<T>>,
  ): Promise<T> {
    return (await this.catalogs.change(id, action, asker, (old) => edit(found(old, 'catalog', id)))).value
  }
}
