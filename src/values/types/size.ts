import type { Json } from '../../../schemas/common.ts'
import { PRICES } from '../../core/prices.ts'
import type { Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { notAsExpected, outOfRange } from '../../messages/values.ts'
import { doubleFromJson } from '../../scalars/number.ts'
import { inAscii } from '../typed-numbers.ts'
import { costing, STRING_SCHEMA, type TypeMaker, type ValueType } from '../value-type.ts'

const expected: Expectation = (say) => say.size
const SIZE = /^(?=\.?\d)(\d*)(?:\.(\d+))?(?:e\+?(\d\d?))? ?(?:([kmgtpe])(i)?b?|b|bytes?)?$/i
const PREFIXES = 'KMGTPE'
const LONGEST_TEXT = 100

function parse(text: string, isBinary: boolean): Outcome<Json> {
  const match = text.length > LONGEST_TEXT ? null : SIZE.exec(text)
  if (match === null) return notAsExpected({ expected, text })
  const [, whole = '', fraction = '', exponent = '0', prefix, ofTwo] = match
  const power = prefix === undefined ? 0 : PREFIXES.indexOf(prefix.toUpperCase()) + 1
  const scaled =
    BigInt(whole + fraction) * 10n ** BigInt(exponent) * (isBinary || ofTwo ? 1024n : 1000n) ** BigInt(power)
  const divisor = 10n ** BigInt(fraction.length)
  const bytes = Number(scaled / divisor)
  // `0.1GiB` is rounded down, but a fraction of a byte by itself is a slip.
  if (scaled % divisor !== 0n && (power === 0 || bytes === 0)) return notAsExpected({ expected, text })
  return Number.isSafeInteger(bytes) ? bytes : outOfRange({ expected: (say) => say.smallerSize, text })
}

/** In the unit that makes it the smallest whole number. */
function print(value: Json, isBinary: boolean): string | undefined {
  if (typeof value !== 'number' || !Number.isSafeInteger(value) || value < 0) return undefined
  for (let power = PREFIXES.length; power > 0 && value > 0; power--) {
    const prefix = PREFIXES.charAt(power - 1)
    if (value % 1024 ** power === 0) return `${value / 1024 ** power}${prefix}iB`
    if (!isBinary && value % 1000 ** power === 0) return `${value / 1000 ** power}${prefix}B`
  }
  return String(value)
}

function sizeType(isBinary: boolean): ValueType {
  return {
    expected,
    schema: STRING_SCHEMA,
    traits: { kind: 'size' },
    parse: costing(PRICES.convert.duration, (text, cursor) => parse(inAscii(text, cursor), isBinary)),
    print: (value) => print(value, isBinary),
    toNumber: doubleFromJson,
  }
}

const [BINARY, DECIMAL] = [sizeType(true), sizeType(false)]

export const size: TypeMaker = ({ binary }) => (binary ? BINARY : DECIMAL)
