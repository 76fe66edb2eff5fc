import type { Json } from '../../../schemas/common.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { INTEGER_OVERFLOW, notA } from '../../messages/scalars.ts'
import { outOfRange } from '../../messages/values.ts'
import { integerToJson, parseInteger, plainInteger, printInteger } from '../../scalars/integer.ts'
import { inAscii, ungrouped, warnOfSplitThousands } from '../typed-numbers.ts'
import { byOctal, type TypeMaker, type ValueType } from '../value-type.ts'

export interface IntegerKind {
  /** Undefined for any size. */
  range: readonly [least: bigint, most: bigint] | undefined
  isAlwaysText?: boolean
}

const DECIMAL = /^-?\d+$/

export function signed(bits: bigint): readonly [bigint, bigint] {
  return [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n]
}

export function unsigned(bits: bigint): readonly [bigint, bigint] {
  return [0n, (1n << bits) - 1n]
}

export const INT: IntegerKind = { range: signed(32n) }
export const LONG: IntegerKind = { range: signed(64n) }

export function integerIn(value: Json): bigint | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : undefined
  return typeof value === 'string' && DECIMAL.test(value) ? BigInt(value) : undefined
}

function print(value: Json): string | undefined {
  return Number.isSafeInteger(value) || (typeof value === 'string' && DECIMAL.test(value)) ? String(value) : undefined
}

/** An integer type whose unusual spellings `read` decides. */
export function integerType(kind: IntegerKind, read: (text: string) => Outcome<bigint>): ValueType {
  const { range, isAlwaysText } = kind
  const least = Math.max(Number(range?.[0] ?? Number.MIN_SAFE_INTEGER), Number.MIN_SAFE_INTEGER)
  const most = Math.min(Number(range?.[1] ?? Number.MAX_SAFE_INTEGER), Number.MAX_SAFE_INTEGER)
  return {
    expected: (say) => say.integer,
    schema: isAlwaysText
      ? { type: 'string', pattern: DECIMAL.source }
      : { type: 'integer', minimum: least, maximum: most },
    parse(text, cursor) {
      if (cursor?.isChat) warnOfSplitThousands(text, cursor)
      const plain = plainInteger(text)
      if (plain !== undefined && plain >= least && plain <= most) return isAlwaysText ? text : plain
      const value = read(ungrouped(inAscii(text, cursor), cursor))
      if (value instanceof Failure) return value
      if (range === undefined || (value >= range[0] && value <= range[1])) {
        return isAlwaysText ? printInteger(value) : integerToJson(value)
      }
      const expected: Expectation = (say) => say.integerBetween(String(range[0]), String(range[1]))
      return kind === INT || kind === LONG ? INTEGER_OVERFLOW.with({ expected }) : outOfRange({ expected, text })
    },
    print,
    toNumber: integerIn,
  }
}

export function integer(kind: IntegerKind): TypeMaker {
  return byOctal((octal) => integerType(kind, (text) => parseInteger(text, octal) ?? notA({ kind: 'integer', text })))
}
