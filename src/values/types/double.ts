import type { Json } from '../../../schemas/common.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { tooLargeForFloat } from '../../messages/values.ts'
import { plainInteger } from '../../scalars/integer.ts'
import { doubleFromJson, doubleToJson, parseDouble, printDouble } from '../../scalars/number.ts'
import { inAscii } from '../typed-numbers.ts'
import { byOctal, type TypeMaker, type ValueType } from '../value-type.ts'

export function printNumber(value: Json): string | undefined {
  const number = doubleFromJson(value)
  return number === undefined ? undefined : printDouble(number)
}

export function doubleType(read: (text: string) => Outcome<number>): ValueType {
  return {
    expected: (say) => say.number,
    schema: { type: 'number' },
    parse(text, cursor) {
      const value = read(inAscii(text, cursor))
      return value instanceof Failure ? value : doubleToJson(value)
    },
    print: printNumber,
    toNumber: doubleFromJson,
  }
}

function readSingle(text: string, octal: boolean): Outcome<number> {
  const value = parseDouble(text, octal)
  if (value instanceof Failure) return value
  if (Number.isFinite(Math.fround(value))) return Math.fround(value)
  return tooLargeForFloat({ text, expected: (say) => say.smallerNumber })
}

export const double: TypeMaker = byOctal((octal) =>
  doubleType((text) => plainInteger(text) ?? parseDouble(text, octal)),
)

export const float32: TypeMaker = byOctal((octal) => doubleType((text) => readSingle(text, octal)))
