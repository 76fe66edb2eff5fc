import { createHash } from 'node:crypto'
import type { Command } from '../../schemas/catalog.ts'
import type { CommandDefinition, CommandInfo } from '../../schemas/stored.ts'
import { compileCatalog } from '../commands/compile.ts'
import { globalName } from '../commands/name-index.ts'
import { malformed, Refusal } from '../core/refusal.ts'
import { priced } from '../core/work.ts'
import { type Asker, expectRevision, found, newHandle, type Versioned, type Written } from './access.ts'
import type { CatalogChange, Catalogs, TokenedCatalog } from './catalogs.ts'
import { exactJson } from './exact-json.ts'
import type { Action } from './history.ts'

export type CommandAddress = { id: string; name: string } | { id: string; token: string }

export interface CommandChanges {
  replaced: CommandDefinition
  /** Never the name. */
  removed: readonly string[]
}

interface Located extends Versioned<CommandInfo> {
  place: number
}

/** A command's revision comes from its content, so that a change to another command leaves it alone. */
function infoOf(definition: Command, token: string): Versioned<CommandInfo> {
  const fullName = `::${globalName(definition.name)}`
  const cut = fullName.lastIndexOf('::')
  const [namespace, name] = [fullName.slice(0, cut) || '::', fullName.slice(cut + 2)]
  const value = { token, name, fullName, namespace, typeName: definition.typeName ?? 'native', definition }
  return { value, revision: createHash('sha256').update(exactJson(value)).digest('hex').slice(0, 24) }
}

function locate({ definition: { commands }, tokens }: TokenedCatalog, address: CommandAddress): Located | undefined {
  const name = 'name' in address ? globalName(address.name) : undefined
  const place =
    'token' in address ? tokens.indexOf(address.token) : commands.findIndex((each) => globalName(each.name) === name)
  const command = commands[place]
  return command && { ...infoOf(command, tokens[place] ?? ''), place }
}

function existing(catalog: TokenedCatalog, address: CommandAddress): Located {
  const located = locate(catalog, address)
  return 'name' in address
    ? found(located, 'command', address.name)
    : found(located, 'command with the token', address.token)
}

/** The request's body is one command, so a refusal points into it. A fault elsewhere is a clash with its names. */
function intoCommand(error: unknown, place: number): unknown {
  if (!(error instanceof Refusal)) return error
  const own = new RegExp(`^/commands/${place}(?=/|$)`)
  const faults = error.faults.map(({ pointer, message }) => ({
    pointer: own.test(pointer) ? pointer.replace(own, '') : '/name',
    message,
  }))
  return new Refusal(error.kind, error.message, faults)
}

/** Puts a command at a place, or with none takes the place away. */
function spliced<T>(
  catalog: TokenedCatalog,
  place: number,
  info: CommandInfo | undefined,
  result: T,
): CatalogChange<T> {
  const added = info === undefined ? [] : [info]
  const commands = catalog.definition.commands.toSpliced(place, 1, ...added.map((each) => each.definition))
  const tokens = catalog.tokens.toSpliced(place, 1, ...added.map((each) => each.token))
  try {
    return { compiled: priced(() => compileCatalog({ ...catalog.definition, commands })), tokens, result }
  } catch (error) {
    throw intoCommand(error, place)
  }
}

/** The top-level commands of stored catalogs: Tcl_CreateObjCommand and its family. */
export class Commands {
  constructor(private readonly catalogs: Catalogs) {}

  async get(address: CommandAddress): Promise<Versioned<CommandInfo>> {
    return existing(await this.catalogs.withTokens(address.id), address)
  }

  /** As in Tcl, a command that replaces another is a new command, with a new token. */
  put(address: { id: string; name: string }, body: CommandDefinition, asker: Asker): Promise<Written<CommandInfo>> {
    const name = globalName(address.name)
    if (globalName(body.name ?? name) !== name)
      throw malformed('/name', '"name" differs from the address; use PATCH to rename')
    return this.edit(address.id, 'put-command', asker, (catalog) => {
      const old = locate(catalog, address)
      expectRevision(asker.precondition, old?.revision)
      const info = infoOf({ name, ...body }, newHandle())
      return spliced(catalog, old?.place ?? catalog.tokens.length, info.value, { ...info, isNew: old === undefined })
    })
  }

  patch(address: CommandAddress, { replaced, removed }: CommandChanges, asker: Asker): Promise<Versioned<CommandInfo>> {
    return this.edit(address.id, 'patch-command', asker, (catalog) => {
      const { value, revision, place } = existing(catalog, address)
      expectRevision(asker.precondition, revision)
      const definition = { ...value.definition, ...replaced }
      for (const field of removed) Reflect.deleteProperty(definition, field)
      const info = infoOf(definition, value.token)
      return spliced(catalog, place, info.value, info)
    })
  }

  delete(address: CommandAddress, asker: Asker): Promise<void> {
    return this.edit(address.id, 'delete-command', asker, (catalog) => {
      const { revision, place } = existing(catalog, address)
      expectRevision(asker.precondition, revision)
      return spliced(catalog, place, undefined, undefined)
    })
  }

  private async edit<T>(
    id: string,
    action: Action,
    asker: Asker,
    edit: (catalog: TokenedCatalog) => CatalogChange<T>,
  ): Promise<T> {
    return (await this.catalogs.change(id, action, asker, (old) => edit(found(old, 'catalog', id).value))).value
  }
}
