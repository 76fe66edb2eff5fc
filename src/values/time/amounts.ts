import { matchAt } from '../../core/sticky.ts'
import { ENGLISH_UNITS, UNITS, type UnitName } from './units.ts'

/** So many of one unit, as the digits were written. */
export interface Amount {
  whole: string
  fraction: string
  /** In milliseconds. */
  unit: number
}

const PART = /(?=\.?\d)(\d*)(?:\.(\d+))? ?([a-zµμ]+) ?/iy
const NUMBER = /^(?=\.?\d)(\d*)(?:\.(\d+))?$/
const CLOCK = /^(\d+):(?:([0-5]\d):)?([0-5]\d)(?:\.(\d+))?$/
const ISO_FIELD = '(\\d+(?:[.,]\\d+)?)'
const ISO = new RegExp(
  '^P(?!$)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?!$)(?:#H)?(?:#M)?(?:#S)?)?$'.replaceAll('#', ISO_FIELD),
  'i',
)
const ISO_UNITS = [UNITS.y, UNITS.mo, UNITS.w, UNITS.d, UNITS.h, UNITS.m, UNITS.s]
/** The unit of the first field of `1:30`, by that of its last. */
const FIELD_BEFORE: Partial<Record<UnitName, number>> = { s: UNITS.m, m: UNITS.h, h: UNITS.d }

/** The units of Go and systemd below a millisecond, by the places that they move the point. */
const FINE_UNITS: ReadonlyMap<string, number> = new Map([
  ...['us', 'µs', 'μs', 'usec', 'microsecond', 'microseconds'].map((name) => [name, 3] as const),
  ...['ns', 'nsec', 'nanosecond', 'nanoseconds'].map((name) => [name, 6] as const),
])

/** Sums in decimal, so that `1.1h` is 3960 and not 3960.0000000000005. */
export function secondsOf(amounts: readonly Amount[]): number {
  let places = 0
  for (const { fraction } of amounts) places = Math.max(places, fraction.length)
  let total = 0n
  for (const { whole, fraction, unit } of amounts) total += BigInt(whole + fraction.padEnd(places, '0')) * BigInt(unit)
  return Number(`${total}e-${places + 3}`)
}

function amountOf([, whole = '', fraction = '', name = '']: RegExpExecArray): Amount | undefined {
  const unit = ENGLISH_UNITS.get(name.toLowerCase())
  if (unit !== undefined) return { whole, fraction, unit }
  const places = FINE_UNITS.get(name.toLowerCase())
  if (places === undefined) return undefined
  const digits = whole.padStart(places, '0')
  return { whole: digits.slice(0, -places), fraction: digits.slice(-places) + fraction, unit: UNITS.ms }
}

/** `1h30m`, in any order of units. Only here do the units below a millisecond count, since `us` is a word too. */
export function readCompact(text: string): Amount[] | undefined {
  const amounts: Amount[] = []
  let offset = 0
  do {
    const match = matchAt(PART, text, offset)
    const amount = match && amountOf(match)
    if (!amount) return undefined
    amounts.push(amount)
    offset += match[0].length
  } while (offset < text.length)
  return amounts
}

/** `PT1H30M`. */
export function readIso(text: string): Amount[] | undefined {
  return ISO.exec(text)
    ?.slice(1)
    .map((field = '0', place) => {
      const [whole = '', fraction = ''] = field.split(/[.,]/)
      return { whole, fraction, unit: ISO_UNITS[place] ?? 0 }
    })
}

/** `1:02:03`; and `1:30`, if the unit of its last field is known. */
export function readClockFace(text: string, unit: UnitName | undefined): Amount[] | undefined {
  const [, first, middle, last, fraction = ''] = CLOCK.exec(text) ?? []
  if (first === undefined || last === undefined) return undefined
  const amount = (whole: string, size: number): Amount => ({ whole, fraction: '', unit: size })
  if (middle !== undefined)
    return [amount(first, UNITS.h), amount(middle, UNITS.m), { whole: last, fraction, unit: UNITS.s }]
  const before = unit && FIELD_BEFORE[unit]
  if (unit === undefined || before === undefined || Number(last) * UNITS[unit] >= before) return undefined
  return [amount(first, before), { whole: last, fraction, unit: UNITS[unit] }]
}

/** A number alone. Zero is the same in every unit. */
export function readBare(text: string, unit: UnitName | undefined): Amount[] | undefined {
  const [, whole, fraction = ''] = NUMBER.exec(text) ?? []
  if (whole === undefined || (unit === undefined && /[1-9]/.test(text))) return undefined
  return [{ whole, fraction, unit: UNITS[unit ?? 's'] }]
}
