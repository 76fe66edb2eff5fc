import { createHash } from 'node:crypto'
import type { Catalog, Command } from '../../schemas/catalog.ts'
import type { Fault } from '../../schemas/common.ts'
import type { CommandInfo } from '../../schemas/stored.ts'
import { globalName } from '../commands/name-index.ts'
import { job } from '../core/job.ts'
import { parseJson } from '../core/parse-json.ts'
import { Refusal, refusalOf } from '../core/refusal.ts'
import type { Versioned } from './access.ts'
import type { CatalogChange } from './catalogs.ts'
import { catalogDraft } from './drafts.ts'
import { exactJson } from './exact-json.ts'
import type { State } from './history.ts'

export type CommandAddress = { id: string; name: string } | { id: string; token: string }

export interface Located extends Versioned<CommandInfo> {
  place: number
}

/** A command's revision comes from its content, so that a change to another command leaves it alone. */
export function infoOf(definition: Command, token: string): Versioned<CommandInfo> {
  const fullName = `::${globalName(definition.name)}`
  const cut = fullName.lastIndexOf('::')
  const [namespace, name] = [fullName.slice(0, cut) || '::', fullName.slice(cut + 2)]
  const value = { token, name, fullName, namespace, typeName: definition.typeName ?? 'native', definition }
  return { value, revision: createHash('sha256').update(exactJson(value)).digest('hex').slice(0, 24) }
}

function locate(catalog: State, address: CommandAddress): Located | undefined {
  const { commands }: Catalog = parseJson(catalog.definition)
  const tokens: string[] = JSON.parse(catalog.tokens)
  const name = 'name' in address ? globalName(address.name) : undefined
  const place =
    'token' in address ? tokens.indexOf(address.token) : commands.findIndex((each) => globalName(each.name) === name)
  const command = commands[place]
  return command && { ...infoOf(command, tokens[place] ?? ''), place }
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

interface Splice {
  catalog: State
  place: number
  /** Without one, the place is taken away. */
  command?: Pick<CommandInfo, 'definition' | 'token'>
}

/** The result is the command's own warnings. */
function splice({ catalog, place, command }: Splice): CatalogChange<Fault[]> {
  const added = command === undefined ? [] : [command]
  const definition: Catalog = parseJson(catalog.definition)
  const tokens: string[] = JSON.parse(catalog.tokens)
  definition.commands.splice(place, 1, ...added.map((each) => each.definition))
  tokens.splice(place, 1, ...added.map((each) => each.token))
  try {
    const { text, warnings } = catalogDraft(definition)
    return { text, tokens, result: warnings.flatMap((warning) => withinCommand(warning, place) ?? []) }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const faults = error.faults.map((fault) => withinCommand(fault, command && place) ?? asFaultOfChange(fault))
    throw refusalOf(error.kind, faults)
  }
}

export const LOCATE = job('locate-command', ({ catalog, address }: { catalog: State; address: CommandAddress }) =>
  locate(catalog, address),
)
export const SPLICE = job('splice-command', splice)
