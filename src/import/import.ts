import type { Catalog } from '../../schemas/catalog.ts'
import type { ImportRequest, ImportWarning } from '../../schemas/import.ts'
import { compileCatalog } from '../commands/compile.ts'
import { utf8Length } from '../core/code-points.ts'
import { checkedBulk } from '../core/json-bulk.ts'
import { LIMITS } from '../core/limits.ts'
import { parseJson } from '../core/parse-json.ts'
import { PRICES } from '../core/prices.ts'
import { malformed, Refusal } from '../core/refusal.ts'
import { metered } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { CATALOG_TOO_LARGE, NO_PROGRAM_NAME, unusableCatalog, unusableProgram } from '../messages/import.ts'
import { readDiscord } from './discord.ts'
import { type Draft, pay, Stop } from './draft.ts'
import { readFig } from './fig.ts'
import { readHelp } from './help/pages.ts'
import { readMcp } from './mcp.ts'
import { isCommandName } from './names.ts'
import { type Grammar, settle } from './settle.ts'
import { readUsage } from './usage/spec.ts'

export interface Imported {
  catalog: Catalog
  warnings: ImportWarning[]
}

const INPUT_FIELDS = ['source', 'text', 'pages'] as const

function inputOf<Field extends (typeof INPUT_FIELDS)[number]>(
  request: ImportRequest,
  field: Field,
): NonNullable<ImportRequest[Field]> {
  const input = request[field]
  const stray = INPUT_FIELDS.find((other) => other !== field && request[other] !== undefined)
  if (stray !== undefined)
    throw malformed(`/${stray}`, `the format "${request.format}" reads "${field}", not "${stray}"`)
  if (input === undefined || input === null)
    throw malformed(`/${field}`, `the format "${request.format}" needs "${field}"`)
  return input
}

function ofProgram(program: Draft, name = program.name): Grammar {
  if (name === '') throw new Stop(NO_PROGRAM_NAME)
  if (!isCommandName(name)) throw new Stop(unusableProgram({ program: name }))
  program.name = name
  return { settings: { syntax: 'shell', abbreviations: 'none' }, commands: [program], messages: [] }
}

function grammarOf(request: ImportRequest): Grammar {
  const { format, name } = request
  if (format === 'fig') return ofProgram(readFig(inputOf(request, 'source')), name)
  if (format === 'usage') return ofProgram(readUsage(inputOf(request, 'text')), name)
  if (format === 'help') return ofProgram(readHelp(inputOf(request, 'pages')), name)
  if (name !== undefined) throw malformed('/name', `the format "${format}" has no program to name`)
  return (format === 'discord' ? readDiscord : readMcp)(inputOf(request, 'source'))
}

/** Holds a catalog to all that storing it will. Its text also sheds the fields that are undefined. */
function storable(settled: Catalog): Catalog {
  const text = JSON.stringify(settled)
  const bytes = utf8Length(text)
  if (bytes > LIMITS.storedBytes) throw new Stop(CATALOG_TOO_LARGE)
  pay(bytes * PRICES.answerByte)
  try {
    checkedBulk(text)
    const catalog: Catalog = parseJson(text)
    metered(() => compileCatalog(catalog))
    return catalog
  } catch (error) {
    throw error instanceof Refusal ? new Stop(unusableCatalog({ cause: error.message })) : error
  }
}

/** Makes a catalog from a grammar in another format. It has a budget of its own, so every caller meets the same limits. */
export function importCatalog(request: ImportRequest): Outcome<Imported> {
  try {
    return metered(() => {
      const { catalog, warnings } = settle(grammarOf(request))
      return { catalog: storable(catalog), warnings }
    })
  } catch (error) {
    if (error instanceof Stop) return error.failure
    throw error
  }
}
