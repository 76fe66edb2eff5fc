import type { DispatchAnswer, InvokeRequest } from '../../schemas/commands.ts'
import type { Json } from '../../schemas/common.ts'
import type { JsonObject } from '../core/json.ts'
import { getOwn, sameJson } from '../core/json.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { forbidden, usedTwice, valueRequired } from '../messages/options.ts'
import { Report } from '../messages/report.ts'
import { deprecated } from '../messages/warnings.ts'
import { Findings } from '../table/findings.ts'
import type { Option, Table } from '../table/model.ts'
import { shapeOf } from '../table/option.ts'
import type { Settling } from '../table/settle.ts'
import { readVariable } from '../table/settle.ts'
import { Cursor } from '../values/cursor.ts'
import { shownValue } from '../values/json-value.ts'
import { fit } from '../values/shape.ts'
import { rejectionOf } from '../words/answer.ts'
import { Input } from '../words/input.ts'
import type { Scene } from './answers.ts'
import { accepted, answerOf, errorIn, rejected } from './answers.ts'
import { Call } from './call.ts'
import { EXPORTERS } from './export/export.ts'
import type { Exporter } from './export/exporter.ts'
import { exportedCommand } from './export/exporter.ts'
import { grammarOf } from './grammar.ts'
import { commandAt, runningAt } from './lookup.ts'
import type { Command, CompiledCatalog, Grammar } from './model.ts'
import type { NamedValue } from './parameters.ts'
import { allowedOf, namesToGive, parameterFor, unknownNameIn, valueNamed } from './parameters.ts'
import { settleCommand, Walk } from './walk.ts'

/** Converts named values for a command, as a walk does with words. */
class Binding implements Settling {
  readonly findings = new Findings()
  readonly report: Report
  readonly cursor: Cursor
  readonly table: Table
  private readonly grammar: Grammar
  /** What was sent, by the command's own names. */
  readonly sent = new Map<string, Json>()

  /** With `kept`, any other name counts as left out. */
  constructor(
    private readonly command: Command,
    private readonly call: Call,
    private readonly kept?: ReadonlySet<string>,
  ) {
    this.grammar = grammarOf(command)
    this.table = this.grammar.table
    this.report = new Report(call.request.allErrors)
    this.report.isStrict = call.catalog.definition.strict === true || this.table.flags.strict === true
    this.cursor = new Cursor(call.context)
    this.cursor.isChat = call.isChat
  }

  bind(given: Readonly<JsonObject>, exporter: Exporter | undefined): this {
    const { command, report, grammar } = this
    for (const { name, definition } of command.lineage) {
      if (definition.deprecated !== undefined) report.warn(deprecated({ word: name, advice: definition.deprecated }))
    }
    for (const [key, sent] of Object.entries(given)) {
      if (report.isOver) break
      const name = exporter === undefined ? key : exporter.nameOf(command, key)
      const named = name === undefined ? undefined : valueNamed(command, name)
      if (named === undefined) report.fault(unknownNameIn(command, key, this.call.context))
      else if (exporter !== undefined && this.sent.has(named.name))
        report.fault(usedTwice({ word: key, name: named.name }))
      else this.bindOne(named, sent, exporter)
    }
    for (const { name, shape, variable, isRequired } of grammar.template?.fields ?? grammar.operands) {
      readVariable(variable, name, () => shape, this)
      if (isRequired && !this.findings.values.isMet(name) && !report.isSpoiled(name))
        report.fault(valueRequired({ name, word: name }))
    }
    settleCommand(grammar, this)
    return this
  }

  private bindOne(named: NamedValue, sent: Json, exporter: Exporter | undefined): void {
    const { report, cursor } = this
    const { name } = named
    const allowed = allowedOf(named.options, cursor.context)
    const convert = (options: readonly Option[]): Outcome<Json> | undefined => {
      const parameter = parameterFor(named, options)
      // Models that must fill every field of a tool call send `null` for those that they mean to leave out.
      if (parameter === undefined || (sent === null && !parameter.constraints.nullOk)) return undefined
      return fit(parameter.shape, exporter?.unpack?.(parameter.shape, sent) ?? sent, cursor)
    }
    const isDefault = sameJson(sent, this.grammar.defaults.get(name))
    const value = convert(allowed)
    this.sent.set(name, sent)
    if (isDefault && (this.kept?.has(name) === false || value === undefined || value instanceof Failure)) return
    if (value !== undefined && !(value instanceof Failure)) this.store(named, allowed, value)
    else if (
      allowed.length < named.options.length &&
      sent !== null &&
      (value === undefined || !(convert(named.options) instanceof Failure))
    ) {
      report.fault(forbidden({ word: name }))
    } else if (value !== undefined) report.fault(value.with({ name }))
    else if (allowed.some((option) => option.action === 'rest') && typeof sent === 'number')
      this.findings.values.set(name, sent)
    else if (sent !== null) report.fault(unknownNameIn(this.command, name, cursor.context))
  }

  /** Of the options that could have given the value, the one with the fewest conditions counts as used. */
  private store({ name, own }: NamedValue, options: readonly Option[], value: Json): void {
    const { findings, report, cursor } = this
    findings.values.set(name, value)
    if (cursor.warning !== undefined) report.warn(cursor.warning.with({ name }))
    cursor.warning = undefined
    const gives = (option: Option): boolean => {
      const shape = options.length === 1 ? undefined : shapeOf(option)
      return shape === undefined || !(fit(shape, value, cursor) instanceof Failure)
    }
    const givers = own !== undefined || !options.some((option) => option.hasConditions) ? [] : options.filter(gives)
    const used = givers.find((option) => !option.hasConditions) ?? givers[0]
    if (used === undefined) return
    findings.markUsed(used, 0)
    if (used.entry.deprecated !== undefined)
      report.warn(deprecated({ word: name, advice: used.entry.deprecated, name }))
  }
}

/** Dispatch gives defaults that no one typed, so where they break a relation they are tried as left out. */
function bindValues(command: Command, given: Readonly<JsonObject>, call: Call, exporter?: Exporter): Binding {
  const asSent = new Binding(command, call).bind(given, exporter)
  if (asSent.report.isAccepted) return asSent
  const kept = namesToGive(command, asSent.sent, call.context)
  const retried = kept.size < asSent.sent.size ? new Binding(command, call, kept).bind(given, exporter) : asSent
  return retried.report.isAccepted ? retried : asSent
}

function withInner(answer: DispatchAnswer, scene: Scene): DispatchAnswer {
  const name = grammarOf(scene.command).operands.find((operand) => operand.definition.dispatches)?.name
  const words = name === undefined ? undefined : getOwn(answer.values, name)
  if (!Array.isArray(words) || words.length === 0) return answer
  const inner = answerOf(new Walk(Input.ofWords(words.map(shownValue)), scene.call.literal).run(), scene)
  return inner.ok ? { ...answer, inner } : inner
}

/** Converts and checks the named values of a command that is known already. */
export function invokeCommand(
  target: Command,
  given: Readonly<JsonObject>,
  call: Call,
  exporter?: Exporter,
): DispatchAnswer {
  const command = runningAt(target, call)
  if (command instanceof Failure) return rejected(command, call, target)
  const scene = { call, command }
  const { findings, report } = bindValues(command, given, call, exporter)
  return rejectionOf(report, (fault) => errorIn(fault, scene)) ?? withInner(accepted(scene, findings, report), scene)
}

export function invoke(catalog: CompiledCatalog, request: InvokeRequest): DispatchAnswer {
  const call = new Call(catalog, request)
  const exporter = request.format && EXPORTERS[request.format]
  const command =
    exporter === undefined ? commandAt(request.command, call) : exportedCommand(exporter, request.command, call)
  return command instanceof Failure
    ? rejected(command, call)
    : invokeCommand(command, request.values ?? {}, call, exporter)
}
