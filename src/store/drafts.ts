import type { Catalog } from '../../schemas/catalog.ts'
import type { Fault } from '../../schemas/common.ts'
import type { StoredConfig } from '../../schemas/stored.ts'
import { compileCatalog, openCatalog } from '../commands/compile.ts'
import { globalName } from '../commands/name-index.ts'
import { compileConfig, loadConfig } from '../config/records.ts'
import { job } from '../core/job.ts'
import { checkedBulk } from '../core/json-bulk.ts'
import { LIMITS } from '../core/limits.ts'
import { parseJson } from '../core/parse-json.ts'
import { malformed } from '../core/refusal.ts'
import { unbilled } from '../core/work.ts'
import { exactJson } from './exact-json.ts'

/** A definition that has been checked, as it will be stored. It holds nothing compiled, so any thread can make it. */
export interface Draft {
  text: string
  warnings: readonly Fault[]
  /** Of a catalog's top-level commands, in order. */
  names: string[]
}

function namesIn({ commands }: Catalog): string[] {
  return commands.map(({ name }) => globalName(name))
}

export function catalogDraft(definition: Catalog): Draft {
  const { warnings } = compileCatalog(definition)
  const text = exactJson(definition)
  if (Buffer.byteLength(text) > LIMITS.storedBytes) throw malformed('', 'the catalog would be larger than 8 MiB')
  checkedBulk(text)
  return { text, warnings, names: namesIn(definition) }
}

export function configDraft(definition: StoredConfig): Draft {
  return { text: exactJson(definition), warnings: compileConfig(definition).specs.warnings, names: [] }
}

/** For text that was checked when it was stored. */
export const STORED_CATALOG_DRAFT = job('stored-catalog-draft', (text: string): Omit<Draft, 'text'> => {
  const definition: Catalog = parseJson(text)
  return { warnings: openCatalog(definition).warnings, names: namesIn(definition) }
})

export const STORED_CONFIG_WARNINGS = job(
  'stored-config-warnings',
  (text: string): readonly Fault[] => unbilled(() => loadConfig(parseJson(text))).value.specs.warnings,
)
