import type { Json } from '../../schemas/common.ts'
import type { Constraints, ValueTypeName } from '../../schemas/values.ts'
import { countCodePoints } from '../core/code-points.ts'
import { isJsonObject } from '../core/json.ts'
import { badDefinition } from '../core/refusal.ts'
import { compileCondition } from '../expr/condition.ts'
import { operandFromJson } from '../expr/evaluate.ts'
import { run } from '../expr/machine.ts'
import { type Operand, truthOf } from '../expr/operand.ts'
import { Failure } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { inEnglish } from '../messages/language.ts'
import { authored, failedCheck, noMatch, outOfRange, wrongLength } from '../messages/values.ts'
import type { Numeric } from '../scalars/number.ts'
import { compilePattern } from './pattern.ts'
import type { Surroundings, ValueType } from './value-type.ts'

/** One constraint, applied to a value that converted and to its text. */
export type Rule = (value: Json, text: string) => Failure | undefined

/** What `min` and `max` allow, to follow the word "expected". */
export function expectedRange({ min, max }: Constraints): Expectation {
  return (say) => say.valueIn(min, max)
}

function readBound(type: ValueType, field: 'min' | 'max', bound: number | string | undefined): Numeric | undefined {
  if (typeof bound !== 'string') return bound
  const value = type.parse(bound)
  const number = value instanceof Failure ? undefined : type.toNumber?.(value)
  if (number === undefined) throw badDefinition(`/${field}`, `"${field}" must be ${inEnglish(type.expected)}`)
  return number
}

export function rangeRule(type: ValueType, { min, max }: Constraints): Rule {
  const { toNumber } = type
  if (toNumber === undefined) {
    const field = min === undefined ? 'max' : 'min'
    throw badDefinition(`/${field}`, `"${field}" needs a numeric type; for text, use "${field}Length"`)
  }
  const least = readBound(type, 'min', min) ?? Number.NEGATIVE_INFINITY
  const most = readBound(type, 'max', max) ?? Number.POSITIVE_INFINITY
  if (least > most) throw badDefinition('/min', '"min" is greater than "max"')
  return (value, text) => {
    const number = typeof value === 'number' ? value : (toNumber(value) ?? Number.NaN)
    if (number >= least && number <= most) return undefined
    return outOfRange({ expected: expectedRange({ min, max }), text })
  }
}

function lengthOf(value: Json, text: string): number {
  if (Array.isArray(value)) return value.length
  return isJsonObject(value) ? Object.keys(value).length : countCodePoints(text)
}

export function lengthRule(name: ValueTypeName, { minLength, maxLength }: Constraints): Rule {
  const least = minLength ?? 0
  const most = maxLength ?? Number.POSITIVE_INFINITY
  if (least > most) throw badDefinition('/minLength', '"minLength" is greater than "maxLength"')
  const countsItems = name === 'list' || name === 'dict'
  return (value, text) => {
    const length = lengthOf(countsItems ? value : null, text)
    if (length >= least && length <= most) return undefined
    return wrongLength({ expected: (say) => (countsItems ? say.items : say.characters)(minLength, maxLength), length })
  }
}

export function patternRule(pattern: string, message: string | undefined, known: Surroundings['patterns']): Rule {
  const isFoundIn = compilePattern(pattern, known)
  return (_, text) => {
    const isFound = isFoundIn(text)
    if (isFound instanceof Failure) return isFound
    if (isFound) return undefined
    return message === undefined
      ? noMatch({ text, pattern, expected: (say) => say.anotherForm })
      : authored({ message })
  }
}

function checkedOperand(type: ValueType, value: Json, text: string): Operand {
  if (typeof value !== 'object') return type.operandOf?.(text) ?? operandFromJson(value)
  return type.keepsText ? text : (type.reprint?.(value, text) ?? type.print(value) ?? text)
}

export function checkRule(type: ValueType, check: string, message: string | undefined): Rule {
  const program = compileCondition(check)
  const stranger = [...program.variables].find((name) => name !== 'value')
  if (stranger !== undefined) throw badDefinition('/check', `bad check: it may read $value only, not $${stranger}`)
  const isDouble = type.schema.type === 'number'
  return (value, text) => {
    const operand = isDouble && typeof value === 'number' ? value : checkedOperand(type, value, text)
    const result = run(program, () => operand)
    const truth = result instanceof Failure ? result : truthOf(result)
    if (truth === true) return undefined
    if (truth instanceof Failure && truth.code === 'limit') return truth.with({ span: undefined })
    return message === undefined
      ? failedCheck({ text, check, expected: (say) => say.anotherValue })
      : authored({ message })
  }
}
