import type { Fault } from '../../schemas/common.ts'
import { SCHEMAS } from '../../schemas/library.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { compileConfig } from '../../src/config/records.ts'
import { define } from '../../src/library/door.ts'
import { compiled, type Kind, kindOf, readDocument, warnOf } from './document.ts'
import type { ValuesOf } from './grammar.ts'
import { repeatedKeys } from './syntax.ts'
import { STATUS, type Status, Stop, tell } from './terminal.ts'

/** Each checks as the service does when it stores a definition, and gives the warnings. */
const CHECKS: Record<Kind, (value: unknown) => readonly Fault[]> = {
  catalog: (value) => define(value, SCHEMAS.CatalogDefinition, compileCatalog).warnings,
  config: (value) => define(value, SCHEMAS.StoredConfigDefinition, compileConfig).specs.warnings,
}

async function isSound(path: string, isStrict: boolean): Promise<boolean> {
  try {
    const document = await readDocument(path)
    const warnings = [...(await compiled(document, CHECKS[kindOf(document)])), ...repeatedKeys(document)]
    await warnOf(document, warnings)
    return !isStrict || warnings.length === 0
  } catch (error) {
    if (!(error instanceof Stop)) throw error
    tell(...error.lines)
    return false
  }
}

export async function checkCommand({ files, strict }: ValuesOf<'check'>): Promise<Status> {
  let status: Status = STATUS.done
  for (const path of files) if (!(await isSound(path, strict))) status = STATUS.refused
  return status
}
