import type { Json } from '../../../schemas/common.ts'
import { PRICES } from '../../core/prices.ts'
import { matchAt } from '../../core/sticky.ts'
import type { Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { DURATION_TOO_LONG, notAsExpected } from '../../messages/values.ts'
import { doubleFromJson } from '../../scalars/number.ts'
import { costing, fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const expected: Expectation = (say) => say.duration
const PART = /(?=\.?\d)(\d*)(?:\.(\d+))? ?([a-z]+) ?/iy
const LONGEST_TEXT = 400

const UNITS = [
  { milliseconds: 604_800_000, names: ['w', 'wk', 'wks', 'week', 'weeks'] },
  { milliseconds: 86_400_000, names: ['d', 'day', 'days'] },
  { milliseconds: 3_600_000, names: ['h', 'hr', 'hrs', 'hour', 'hours'] },
  { milliseconds: 60_000, names: ['m', 'min', 'mins', 'minute', 'minutes'] },
  { milliseconds: 1000, names: ['s', 'sec', 'secs', 'second', 'seconds'] },
  { milliseconds: 1, names: ['ms', 'millisecond', 'milliseconds'] },
]
const MILLISECONDS = new Map(UNITS.flatMap((unit) => unit.names.map((name) => [name, BigInt(unit.milliseconds)])))

/** Sums in decimal, so that `1.1h` is 3960 and not 3960.0000000000005. */
function parse(text: string): Outcome<Json> {
  let total = 0n
  let places = 0
  let offset = 0
  do {
    const match = text.length > LONGEST_TEXT ? null : matchAt(PART, text, offset)
    const unit = MILLISECONDS.get(match?.[3]?.toLowerCase() ?? '')
    if (match === null || unit === undefined) return notAsExpected({ expected, text })
    const [part, whole = '', fraction = ''] = match
    if (fraction.length > places) {
      total *= 10n ** BigInt(fraction.length - places)
      places = fraction.length
    }
    total += BigInt(whole + fraction.padEnd(places, '0')) * unit
    offset += part.length
  } while (offset < text.length)
  const seconds = Number(`${total}e-${places + 3}`)
  return seconds > Number.MAX_SAFE_INTEGER ? DURATION_TOO_LONG : seconds
}

function print(value: Json): string | undefined {
  if (typeof value !== 'number' || value < 0) return undefined
  if (value === 0 || !Number.isSafeInteger(value * 1000) || !Number.isInteger(value)) {
    const [digits = '', power] = String(value).split('e-')
    return power === undefined ? `${value}s` : `0.${'0'.repeat(Number(power) - 1)}${digits.replace('.', '')}s`
  }
  let rest = value * 1000
  let text = ''
  for (const { milliseconds, names } of UNITS) {
    if (rest >= milliseconds) text += `${(rest - (rest % milliseconds)) / milliseconds}${names[0]}`
    rest %= milliseconds
  }
  return text
}

export const duration: TypeMaker = fixed({
  expected,
  schema: STRING_SCHEMA,
  parse: costing(PRICES.convert.duration, parse),
  print,
  toNumber: doubleFromJson,
})
