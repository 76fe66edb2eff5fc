import type { BatchRequest } from '../schemas/commands.ts'
import { answerOf, rejected } from '../src/commands/answers.ts'
import { Call } from '../src/commands/call.ts'
import { grammarOf } from '../src/commands/grammar.ts'
import { walkLine } from '../src/commands/line.ts'
import type { CompiledCatalog } from '../src/commands/model.ts'
import type { Walk } from '../src/commands/walk.ts'
import { affordText } from '../src/core/work.ts'
import { TOO_COSTLY } from '../src/messages/limits.ts'
import type { Report } from '../src/messages/report.ts'
import type { Findings } from '../src/table/findings.ts'
import type { TableParse } from '../src/table/parse.ts'
import { answerOfTable } from '../src/table/parse.ts'
import type { Defaults, NamedValues } from '../src/values/named-values.ts'
import type { Rejected } from '../src/words/answer.ts'
import { JsonWriter } from './json-writer.ts'

/*
 * An object whose keys differ from one line to the next is slow for V8 to build, and slow to serialise. So the usual
 * answers of the busiest routes are written here, straight from what the engine found. All others go through
 * `JSON.stringify`, and a test holds the two to the same result.
 */

/** One serves every answer, since engines are synchronous. */
const writer = new JsonWriter()

function isUsual(findings: Findings, report: Report): boolean {
  return report.isAccepted && report.warnings === undefined && findings.isOnlyValues
}

function writeValues(values: NamedValues, defaults: Defaults): void {
  const { specified, given } = values
  let count = 0
  writer.syntax(',"values":{')
  for (; count < specified.length; count++) writer.member(specified[count] ?? '', given[count] ?? null, count === 0)
  for (const [name, value] of defaults) if (!values.has(name)) writer.member(name, value, count++ === 0)
  writer.syntax('},"specified":')
  writer.list(specified)
}

function writeDispatch(walk: Walk): void {
  const { command, findings } = walk
  if (!isUsual(findings, walk.report) || walk.inner !== undefined) {
    writer.serialised(answerOf(walk))
    return
  }
  const { data } = command.definition
  writer.syntax('{"ok":true,"command":')
  writer.list(command.path)
  writeValues(findings.values, grammarOf(command).defaults)
  if (data !== undefined) writer.member('data', data, false)
  writer.syntax('}')
}

export function dispatchBytes(walk: Walk): Uint8Array {
  writer.clear()
  writeDispatch(walk)
  return writer.take()
}

/** As `batch`, whose answers share one allowance. */
export function batchBytes(catalog: CompiledCatalog, request: BatchRequest): Uint8Array {
  const call = new Call(catalog, request)
  let refusal: Rejected | undefined
  writer.clear().syntax('{"ok":true,"results":[')
  request.lines.forEach((line, place) => {
    if (place > 0) writer.syntax(',')
    const start = writer.length
    if (refusal === undefined) writeDispatch(walkLine(line, call))
    if (refusal === undefined && affordText(writer.length - start)) return
    refusal ??= rejected(TOO_COSTLY, call)
    writer.length = start
    writer.serialised(refusal)
  })
  writer.syntax(']}')
  return writer.take()
}

export function argvBytes(parse: TableParse): object {
  const { table, findings, report, leftovers } = parse
  if (!isUsual(findings, report)) return answerOfTable(parse)
  writer.clear().syntax('{"ok":true')
  writeValues(findings.values, table.defaults)
  writer.syntax(',"leftovers":')
  writer.list(leftovers)
  writer.syntax('}')
  return writer.take()
}
