import { createHash } from 'node:crypto'
import type { Command } from '../../schemas/catalog.ts'
import type { Fault } from '../../schemas/common.ts'
import type { CommandDefinition, CommandInfo } from '../../schemas/stored.ts'
import { compileCatalog } from '../commands/compile.ts'
import { globalName } from '../commands/name-index.ts'
import { malformed, Refusal, refusalOf } from '../core/refusal.ts'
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

/** The request's body is one command, so what is said of the catalog has to point into it. */
function withinCommand({ pointer, message }: Fault, place: number | undefined): Fault | undefined {
  const own = `/commands/${place}`
  return `${pointer}/`.startsWith(`${own}/`) ? { pointer: pointer.slice(own.length), message } : undefined
}

/** A fault at another command's name is a clash with this one's. */
function asFaultOfChange({ pointer, message }: Fault): Fault {
  if (/^\/commands\/\d+\/(?:name|aliases)/.test(pointer)) return { pointer: '/name', message }
  return { pointer: '', message: pointer === '' ? message : `the change breaks ${pointer} of the catalog: ${message}` }
}

/** Puts a command at a place, or with none takes the place away. */
function spliced(catalog: TokenedCatalog, place: number, info?: CommandInfo): CatalogChange<undefined> {
  const added = info === undefined ? [] : [info]
  const commands = catalog.definition.commands.toSpliced(place, 1, ...added.map((each) => each.definition))
  const tokens = catalog.tokens.toSpliced(place, 1, ...added.map((each) => each.token))
  try {
    return { compiled: priced(() => compileCatalog({ ...catalog.definition, commands })), tokens, result: undefined }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const faults = error.faults.map((fault) => withinCommand(fault, info && place) ?? asFaultOfChange(fault))
    throw refusalOf(error.kind, faults)
  }
}

/** As `spliced`, with the command and its own warnings as the result. */
function placed(
  catalog: TokenedCatalog,
  place: number,
  { value, revision }: Versioned<CommandInfo>,
  isNew = false,
): CatalogChange<Written<CommandInfo>> {
  const change = spliced(catalog, place, value)
  const own = change.compiled.value.warnings.flatMap((warning) => withinCommand(warning, place) ?? [])
  return { ...change, result: { value: { ...value, warnings: own.length > 0 ? own : undefined }, revision, isNew } }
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
      return placed(catalog, old?.place ?? catalog.tokens.length, info, old === undefined)
    })
  }

  patch(address: CommandAddress, { replaced, removed }: CommandChanges, asker: Asker): Promise<Versioned<CommandInfo>> {
    return this.edit(address.id, 'patch-command', asker, (catalog) => {
      const { value, revision, place } = existing(catalog, address)
      expectRevision(asker.precondition, revision)
      const definition = { ...value.definition, ...replaced }
      for (const field of removed) Reflect.deleteProperty(definition, field)
      return placed(catalog, place, infoOf(definition, value.token))
    })
  }

  delete(address: CommandAddress, asker: Asker): Promise<void> {
    return this.edit(address.id, 'delete-command', asker, (catalog) => {
      const { revision, place } = existing(catalog, address)
      expectRevision(asker.precondition, revision)
      return spliced(catalog, place)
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
