import type { ExportFormat, ExportWarning } from '../../../schemas/commands.ts'
import type { JsonObject } from '../../core/json.ts'
import { affordJson } from '../../core/work.ts'
import type { Outcome } from '../../messages/failure.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import type { CompiledCatalog } from '../model.ts'
import { discord } from './discord.ts'
import type { Exporter, Warn } from './exporter.ts'
import { mcp } from './mcp.ts'
import { telegram } from './telegram.ts'

export const EXPORTERS: Readonly<Record<ExportFormat, Exporter>> = { mcp, discord, telegram }

export function exportCatalog(
  catalog: CompiledCatalog,
  { format }: { format: ExportFormat },
): Outcome<{ definitions: JsonObject[]; warnings: ExportWarning[] }> {
  const warnings: ExportWarning[] = []
  const definitions: JsonObject[] = []
  const warn: Warn = ({ path }, message) => warnings.push({ command: path, message })
  for (const definition of EXPORTERS[format].definitions(catalog, warn)) {
    if (!affordJson(definition)) return TOO_COSTLY
    definitions.push(definition)
  }
  return warnings.every(affordJson) ? { definitions, warnings } : TOO_COSTLY
}
