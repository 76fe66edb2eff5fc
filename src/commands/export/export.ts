import type { ExportFormat, ExportWarning } from '../../../schemas/commands.ts'
import type { Outcome } from '../../core/failure.ts'
import { type JsonObject, jsonSize } from '../../core/json.ts'
import { affordText, TOO_COSTLY } from '../../core/work.ts'
import type { CompiledCatalog } from '../model.ts'
import { discord } from './discord.ts'
import type { Exporter } from './exporter.ts'
import { mcp } from './mcp.ts'
import { telegram } from './telegram.ts'

export const EXPORTERS: Readonly<Record<ExportFormat, Exporter>> = { mcp, discord, telegram }

export function exportCatalog(
  catalog: CompiledCatalog,
  { format }: { format: ExportFormat },
): Outcome<{ definitions: JsonObject[]; warnings: ExportWarning[] }> {
  const warnings: ExportWarning[] = []
  const definitions = EXPORTERS[format].definitions(catalog, ({ path }, message) =>
    warnings.push({ command: path, message }),
  )
  const result = { definitions, warnings }
  return affordText(jsonSize(result)) ? result : TOO_COSTLY
}
