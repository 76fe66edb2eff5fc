import type { BatchRequest } from '../schemas/commands.ts'
import type { Json } from '../schemas/common.ts'
import { answerOf, rejected } from '../src/commands/answers.ts'
import { withinAllowance } from '../src/commands/batch.ts'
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

/*
 * An object whose keys differ from one line to the next is slow for V8 to build, and slow to serialise. So the usual
 * answers of the busiest routes are written here, straight from what the engine found. All others go through
 * `JSON.stringify`, and a test holds the two to the same result.
 */

/** Longer text is checked more quickly by the serialiser itself. */
const LONGEST_SCANNED = 48

/** Counting bytes takes a copy of the text, which is not worth it below this. */
const SHORT_ANSWER = 1000

function quoted(text: string): string {
  if (text.length > LONGEST_SCANNED) return JSON.stringify(text)
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset)
    if (code < 32 || code === 34 || code === 92 || code >= 0xd800) return JSON.stringify(text)
  }
  return `"${text}"`
}

function listText(values: readonly Json[]): string {
  let items = ''
  for (const value of values) items = items === '' ? valueText(value) : `${items},${valueText(value)}`
  return `[${items}]`
}

function valueText(value: Json): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'boolean' || Number.isFinite(value)) return `${value}`
  return Array.isArray(value) && value.length <= LONGEST_SCANNED ? listText(value) : JSON.stringify(value)
}

/** The members `values` and `specified`. */
function valuesText(values: NamedValues, defaults: Defaults): string {
  const { specified, given } = values
  let members = ''
  let names = ''
  for (let place = 0; place < specified.length; place++) {
    const name = quoted(specified[place] ?? '')
    const member = `${name}:${valueText(given[place] ?? null)}`
    names = place === 0 ? name : `${names},${name}`
    members = place === 0 ? member : `${members},${member}`
  }
  for (const [name, value] of defaults) {
    if (!values.has(name)) members += `${members === '' ? '' : ','}${quoted(name)}:${valueText(value)}`
  }
  return `"values":{${members}},"specified":[${names}]`
}

function isUsual(findings: Findings, report: Report): boolean {
  return report.isAccepted && report.warnings === undefined && findings.isOnlyValues
}

export function dispatchText(walk: Walk): string {
  const { command, findings } = walk
  if (!isUsual(findings, walk.report) || walk.inner !== undefined) return JSON.stringify(answerOf(walk))
  const { data } = command.definition
  const values = valuesText(findings.values, grammarOf(command).defaults)
  return `{"ok":true,"command":${listText(command.path)},${values}${data === undefined ? '' : `,"data":${valueText(data)}`}}`
}

export function batchText(catalog: CompiledCatalog, request: BatchRequest): string {
  const call = new Call(catalog, request)
  const texts = withinAllowance(
    request.lines,
    (line) => dispatchText(walkLine(line, call)),
    (text) => affordText(text.length > SHORT_ANSWER ? Buffer.byteLength(text) : text.length),
    () => JSON.stringify(rejected(TOO_COSTLY, call)),
  )
  return `{"ok":true,"results":[${texts.join(',')}]}`
}

export function argvText(parse: TableParse): string {
  const { table, findings, report, leftovers } = parse
  if (!isUsual(findings, report)) return JSON.stringify(answerOfTable(parse))
  return `{"ok":true,${valuesText(findings.values, table.defaults)},"leftovers":${listText(leftovers)}}`
}
