import type { Rule } from '../../schemas/catalog.ts'
import type { Json } from '../../schemas/common.ts'
import { jsonSize } from '../core/json.ts'
import { derived } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { spend } from '../core/work.ts'
import { compileCondition } from '../expr/condition.ts'
import { operandFromJson } from '../expr/evaluate.ts'
import { run } from '../expr/machine.ts'
import type { Operand } from '../expr/operand.ts'
import { truthOf } from '../expr/operand.ts'
import type { Program } from '../expr/program.ts'
import { Failure } from '../messages/failure.ts'
import { brokenRule } from '../messages/options.ts'
import { namesOf } from '../table/keys.ts'
import type { Settling } from '../table/settle.ts'
import { shownValue } from '../values/json-value.ts'
import type { ValueType } from '../values/value-type.ts'
import { joinList } from '../words/tcl-join.ts'
import type { Grammar } from './model.ts'

export interface CompiledRule {
  readonly definition: Rule
  readonly program: Program
}

/** A variable ends at a dash or a dot, so `$max-1` would be a subtraction even where a value has that name. */
const UNBRACED = /(?<!\\)\$([\p{L}\p{M}\p{N}_]+(?:[-.][\p{L}\p{M}\p{N}_]+)*)/gu

/** A refusal points at `/check`. */
export function compileRule(definition: Rule, isName: (name: string) => boolean): CompiledRule {
  for (const [, name = ''] of definition.check.matchAll(UNBRACED)) {
    if (/\W/.test(name) && isName(name))
      throw badDefinition('/check', `bad check: the name "${name}" needs braces; write \${${name}}`)
  }
  const program = compileCondition(definition.check, true)
  const stranger = [...program.variables].find((name) => !isName(name))
  if (stranger !== undefined) {
    throw badDefinition(
      '/check',
      `bad check: the command has no value named "${stranger}"; write a name with a dash as \${dry-run}`,
    )
  }
  return { definition, program }
}

/** The rules of a group that hold for its subcommands. One that names its operands is about the group's own run. */
export const rulesBelow = derived(({ rules, operands }: Grammar): readonly CompiledRule[] => {
  const own = new Set(operands.map((operand) => operand.name))
  return rules.filter(({ program }) => ![...program.variables].some((name) => own.has(name)))
})

/** JSON does not tell `2.0` from `2`, but division does. Times in different offsets compare only as numbers. */
function operandOf(value: Json | undefined, type: ValueType | undefined): Operand | undefined {
  if (value === undefined || value === null) return undefined
  const seconds = type?.traits?.kind === 'datetime' ? type.toNumber?.(value) : undefined
  if (seconds !== undefined) return operandFromJson(Number(seconds))
  if (Array.isArray(value))
    return joinList(
      value.map((item) =>
        typeof item === 'object' && item !== null ? (type?.print(item) ?? shownValue(item)) : shownValue(item),
      ),
    )
  if (typeof value === 'object') return type?.print(value) ?? shownValue(value)
  return typeof value === 'number' && type?.schema.type === 'number' ? value : operandFromJson(value)
}

function typeOf(name: string, { table, operands, template }: Grammar): ValueType | undefined {
  const field = template?.keywords.exact(name.toLowerCase())
  const option = namesOf(table)
    .get(name)
    ?.find(({ action }) => action !== 'constant')
  return field?.types[0] ?? (operands.find((operand) => operand.name === name) ?? option)?.type
}

/** Reports each rule that is false. One that reads a name without a value holds. */
export function checkRules(grammar: Grammar, { findings: { values }, report, cursor }: Settling): void {
  const isForbidden = (name: string): boolean =>
    namesOf(grammar.table)
      .get(name)
      ?.every(({ entry }) => !cursor.context.allows(entry.needs)) === true
  const read = (name: string): Operand | undefined => {
    const given = values.get(name)
    const value = given === undefined ? grammar.defaults.get(name) : given
    spend(grammar.operands.length * PRICES.parse.relation + jsonSize(value) * PRICES.answerByte)
    return operandOf(value, typeOf(name, grammar))
  }
  for (const { definition, program } of grammar.rules) {
    if (report.isOver) return
    if ([...program.variables].some((name) => report.isSpoiled(name))) continue
    const result = run(program, read, (name) => values.has(name))
    const truth = result instanceof Failure ? result : truthOf(result)
    if (truth === true || (truth instanceof Failure && truth.code === 'unknown-variable')) continue
    const check = [...program.variables].some(isForbidden) ? undefined : definition.check
    const isTooCostly = truth instanceof Failure && truth.code === 'limit'
    report.fault(isTooCostly ? truth.with({ span: undefined }) : brokenRule({ check, message: definition.message }))
  }
}
