import type { Json } from '../../schemas/common.ts'
import type { ExprRequest } from '../../schemas/expr.ts'
import { getOwn } from '../core/json.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { INTEGER_OVERFLOW } from '../messages/scalars.ts'
import { integerToJson, magnitude } from '../scalars/integer.ts'
import { doubleToJson } from '../scalars/number.ts'
import { wholePart } from './functions.ts'
import { run, type Variables } from './machine.ts'
import { argumentOf, fromTruth, type Operand, textOf, truthOf } from './operand.ts'
import { compileExpression } from './parser.ts'

export interface Evaluated {
  value: Json
  text: string
}

export function operandFromJson(value: string | number | boolean): Operand {
  if (typeof value === 'boolean') return fromTruth(value)
  return Number.isSafeInteger(value) ? BigInt(value) : value
}

export function operandToJson(operand: Operand): Outcome<string | number> {
  if (typeof operand === 'string') return operand
  return typeof operand === 'bigint' ? integerToJson(operand) : doubleToJson(operand)
}

export function evaluateText(source: string, variables: Variables, octal = true): Outcome<Operand> {
  const program = compileExpression(source, octal)
  return program instanceof Failure ? program : run(program, variables)
}

function described(operand: Outcome<Operand>): Outcome<Evaluated> {
  if (operand instanceof Failure) return operand
  const text = textOf(operand)
  if (text instanceof Failure) return text
  const value = operandToJson(operand)
  return value instanceof Failure ? value : { value, text }
}

/** Tcl_ExprLongObj takes whatever fits 64 bits without its sign, and wraps it. */
function asLong(operand: Operand): Outcome<bigint> {
  const number = argumentOf(operand, 'number')
  const whole = number instanceof Failure ? number : wholePart(number)
  if (whole instanceof Failure) return whole
  return magnitude(whole) >> 64n === 0n ? BigInt.asIntN(64, whole) : INTEGER_OVERFLOW
}

const FORMS: Record<NonNullable<ExprRequest['as']>, (operand: Operand) => Outcome<Evaluated>> = {
  value: described,
  long: (operand) => described(asLong(operand)),
  double(operand) {
    const number = argumentOf(operand, 'number')
    return described(number instanceof Failure ? number : Number(number))
  },
  boolean(operand) {
    const value = truthOf(operand)
    return value instanceof Failure ? value : { value, text: value ? '1' : '0' }
  },
  string: (operand) => described(textOf(operand)),
}

export function evaluate(request: ExprRequest): Outcome<Evaluated> {
  const result = evaluateText(request.expression, (name) => {
    const value = getOwn(request.variables, name)
    return value === undefined ? undefined : operandFromJson(value)
  })
  return result instanceof Failure ? result : FORMS[request.as ?? 'value'](result)
}
