import type { Json } from '../../../schemas/common.ts'
import { evaluateText, operandToJson } from '../../expr/evaluate.ts'
import { Failure } from '../../messages/failure.ts'
import { doubleFromJson } from '../../scalars/number.ts'
import { byOctal, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'
import { printNumber } from './double.ts'
import { integerIn } from './integer.ts'

function print(value: Json): string | undefined {
  if (integerIn(value) !== undefined) return String(value)
  return printNumber(value) ?? (typeof value === 'string' ? `"${value.replace(/["$[\\]/g, '\\$&')}"` : undefined)
}

export const expr: TypeMaker = byOctal((octal) => ({
  expected: (say) => say.expr,
  schema: STRING_SCHEMA,
  parse(text) {
    const result = evaluateText(text, () => undefined, octal)
    // The name of a missing variable would be taken for the name of the declared value.
    return result instanceof Failure ? result.with({ name: undefined }) : operandToJson(result)
  },
  print,
  operandOf(text) {
    const result = evaluateText(text, () => undefined, octal)
    return result instanceof Failure ? undefined : result
  },
  toNumber: (value) => integerIn(value) ?? doubleFromJson(value),
}))
