import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import {
  badVariable,
  optionRequired,
  optionRequires,
  optionsConflict,
  REQUIRES_FORBIDDEN,
  valueRequired,
} from '../messages/options.ts'
import type { Report } from '../messages/report.ts'
import { Cursor } from '../values/cursor.ts'
import type { Shape } from '../values/shape.ts'
import { fit } from '../values/shape.ts'
import type { Input } from '../words/input.ts'
import type { Findings } from './findings.ts'
import { namesOf } from './keys.ts'
import type { Option, Table } from './model.ts'
import { shapeOf } from './option.ts'

/** What is known of a call once its words, or its named values, have been read. */
export interface Settling {
  table: Table
  findings: Findings
  report: Report
  cursor: Cursor
  /** Undefined for named values. */
  input?: Input
}

/** Gives a name that has no value the text of its variable. An empty variable is not set. */
export function readVariable(
  variable: string | undefined,
  name: string,
  shape: () => Shape | undefined,
  settling: Settling,
): void {
  const { findings, report, cursor } = settling
  const text = variable === undefined ? undefined : cursor.context.variable(variable)
  if (variable === undefined || !text || findings.values.isMet(name) || report.isSpoiled(name)) return
  const form = shape()
  const alone = new Cursor(cursor.context)
  const value = form && fit(form, text, alone)
  const place = { name, word: '', source: { layer: 'env', variable } }
  if (value instanceof Failure) {
    const facts = { ...value.facts, ...place }
    report.fault(badVariable({ variable, cause: value }).as(value.code).with(facts))
  } else if (value !== undefined) {
    findings.values.setFromEnv(name, value)
    if (alone.warning !== undefined) report.warn(alone.warning.with(place))
  }
}

/** Reads the variables of the options that the caller may use, or of the others. */
export function readVariables(areAllowed: boolean, settling: Settling): void {
  for (const option of settling.table.settled) {
    if (settling.cursor.context.allows(option.entry.needs) === areAllowed)
      readVariable(option.entry.env, option.name, () => shapeOf(option), settling)
  }
}

function isCleared(name: string, { table, findings }: Settling): boolean {
  return findings.values.get(name) === false && namesOf(table).get(name)?.[0]?.action === 'flag'
}

/** The failure for an option that must be given and is not. One that the person may not give is not named. */
function lacking(name: string, { table, cursor }: Settling, failure: (word: string) => Failure): Failure {
  const options = namesOf(table).get(name)
  const allowed = options?.find(({ entry }) => cursor.context.allows(entry.needs))
  return options !== undefined && allowed === undefined
    ? REQUIRES_FORBIDDEN
    : failure(allowed?.key ?? name).with({ name })
}

/** What an option that was used may not come with, or lacks. A flag that was cleared is as if it were not there. */
function checkRelations(option: Option, index: number, settling: Settling): void {
  const { table, findings, report } = settling
  const { values } = findings
  const { name, key, entry } = option
  if (isCleared(name, settling)) return
  const rival = entry.conflicts?.find((other) => other !== name && values.has(other) && !isCleared(other, settling))
  if (rival !== undefined && !report.isSpoiled(rival)) {
    const rivalKey = namesOf(table)
      .get(rival)
      ?.find((each) => settling.cursor.context.allows(each.entry.needs))?.key
    const conflict = optionsConflict({ name, word: key, rival: rivalKey ?? rival })
    report.fault(settling.input?.blame(conflict, index) ?? conflict)
  }
  for (const needed of entry.requires ?? []) {
    if (report.isSpoiled(needed) || (values.isMet(needed) && !isCleared(needed, settling))) continue
    report.fault(lacking(needed, settling, (word) => optionRequires({ key, word })))
  }
}

/** Does what can be done only once every option is known: `env`, `required`, `conflicts` and `requires`. */
export function settleOptions(settling: Settling): void {
  const { table, findings, report, cursor } = settling
  readVariables(true, settling)
  for (const option of table.settled) {
    const { name, key, entry } = option
    const relations = 1 + (entry.conflicts?.length ?? 0) + (entry.requires?.length ?? 0)
    if (!afford(relations * PRICES.parse.relation)) report.fault(TOO_COSTLY)
    if (report.isOver) return
    if (entry.required && !findings.values.isMet(name) && !report.isSpoiled(name)) {
      const requirement = (word: string): Failure =>
        settling.input === undefined && shapeOf(option) !== undefined
          ? valueRequired({ word: name })
          : optionRequired({ word })
      const isAllowed = cursor.context.allows(entry.needs)
      report.fault(lacking(name, settling, (word) => requirement(isAllowed ? key : word)))
    }
    const index = findings.usedAt?.get(option)
    if (index !== undefined && findings.values.has(name)) checkRelations(option, index, settling)
  }
}
