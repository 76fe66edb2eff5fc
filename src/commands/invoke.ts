import type { InvokeRequest } from '../../schemas/commands.ts'
import type { Json } from '../../schemas/common.ts'
import { getOwn, type JsonObject } from '../core/json.ts'
import { NOT_A_COMMAND } from '../messages/commands.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { valueRequired } from '../messages/options.ts'
import { checkRelations } from '../table/relations.ts'
import { NamedValues } from '../values/named-values.ts'
import type { Parameter } from '../values/parameter.ts'
import { fit } from '../values/shape.ts'
import { Accepted, rejected, type Verdict } from './answers.ts'
import { missingSubcommand } from './dispatch.ts'
import { EXPORTERS } from './export/export.ts'
import type { Exporter } from './export/exporter.ts'
import { commandAt } from './lookup.ts'
import type { Command, CompiledCatalog } from './model.ts'
import { parameterNamed, parametersOfCommand } from './parameters.ts'
import { Style } from './style.ts'

/** Models that must fill every field of a tool call send `null` for those that they mean to leave out. */
function isLeftOut(given: Json, { constraints }: Parameter): boolean {
  return given === null && !constraints.nullOk
}

function bind(command: Command, given: Readonly<JsonObject>, exporter: Exporter | undefined): Outcome<NamedValues> {
  const { grammar } = command
  if (grammar.kind === 'group') return missingSubcommand(command)
  const values = new NamedValues(grammar.defaulted)
  for (const key of Object.keys(given)) {
    const parameter = exporter?.parameterNamed(command, key) ?? parameterNamed(command, key)
    if (parameter instanceof Failure) return parameter
    const sent = getOwn(given, key) ?? null
    if (isLeftOut(sent, parameter)) continue
    const { name, shape } = parameter
    const value = fit(shape, exporter?.unpack?.(shape, sent) ?? sent)
    if (value instanceof Failure) return value.with({ name })
    values.set(parameter.slot, value)
  }
  const name = parametersOfCommand(command).find((each) => each.isRequired && !values.has(each.slot))?.name
  if (name !== undefined) return valueRequired({ name, word: name })
  return (grammar.kind === 'table' ? checkRelations(grammar.table, values) : undefined) ?? values
}

export function invoke(catalog: CompiledCatalog, request: InvokeRequest): Verdict {
  const style = new Style(catalog, request)
  const exporter = request.format && EXPORTERS[request.format]
  const path = exporter?.pathOf(catalog, request.command)
  const command = commandAt(path ?? request.command, path ? new Style(catalog, {}) : style) ?? NOT_A_COMMAND
  if (command instanceof Failure) return rejected(command, undefined, style)
  const parsed = bind(command, request.values ?? {}, exporter)
  return parsed instanceof Failure ? rejected(parsed, command, style) : new Accepted(command, parsed)
}
