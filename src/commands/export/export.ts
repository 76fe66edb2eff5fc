import type { ExportFormat, ExportWarning } from '../../../schemas/commands.ts'
import type { CallContext } from '../../../schemas/context.ts'
import type { JsonObject } from '../../core/json.ts'
import { affordJson } from '../../core/work.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { Context } from '../../values/context.ts'
import type { Rejected } from '../../words/answer.ts'
import { rejected } from '../answers.ts'
import { Call } from '../call.ts'
import type { CompiledCatalog } from '../model.ts'
import { discord } from './discord.ts'
import type { Exporter, Warn } from './exporter.ts'
import { jsonSchema } from './json-schema.ts'
import { mcp } from './mcp.ts'
import { slack } from './slack.ts'
import { telegram } from './telegram.ts'

export const EXPORTERS: Readonly<Record<ExportFormat, Exporter>> = { mcp, discord, telegram, slack, jsonSchema }

export interface Exported {
  ok: true
  definitions: JsonObject[]
  warnings: ExportWarning[]
}

/** An export is for the developer and has everything, unless the request says whose grants to show it for. */
export function exportCatalog(
  catalog: CompiledCatalog,
  request: { format: ExportFormat; context?: CallContext },
): Exported | Rejected {
  const call = new Call(catalog, request)
  const context = request.context?.grants === undefined ? new Context(request.context, true) : call.context
  const warnings: ExportWarning[] = []
  const definitions: JsonObject[] = []
  // Each command repeats the warnings of the options that it inherits, so they are paid for as they come.
  let isAfforded = true
  const warn: Warn = ({ path }, message) => {
    const warning = { command: path, message }
    isAfforded &&= affordJson(warning)
    if (isAfforded) warnings.push(warning)
  }
  for (const definition of EXPORTERS[request.format].definitions(catalog, context, warn)) {
    if (!isAfforded || !affordJson(definition)) return rejected(TOO_COSTLY, call)
    definitions.push(definition)
  }
  return isAfforded ? { ok: true, definitions, warnings } : rejected(TOO_COSTLY, call)
}
