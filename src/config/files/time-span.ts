import { matchAt } from '../../core/sticky.ts'
import { readCompact, secondsOf } from '../../values/time/amounts.ts'
import { LONGEST_PHRASE } from '../../values/time/phrase.ts'
import { UNITS, type UnitName } from '../../values/time/units.ts'
import { CAPITAL_M } from '../../values/types/duration.ts'

const PART = /(?=\.?\d|\+\d)\+?(\d*)(?:\.(\d+))?(?:[ \t]*([a-zA-Zµμ]+)|(?=[ \t]|$))[ \t]*/y
/** The greatest count of microseconds, which is what systemd holds for `infinity`. */
const INFINITY = 2n ** 64n - 1n
const YEAR = 365.25 * UNITS.d

function microseconds(milliseconds: number): bigint {
  return BigInt(milliseconds * 1000)
}

const SPAN_UNITS: ReadonlyMap<string, bigint> = new Map(
  Object.entries({
    'usec us µs μs': 0.001,
    'msec ms': UNITS.ms,
    'seconds second sec s': UNITS.s,
    'minutes minute min m': UNITS.m,
    'hours hour hr h': UNITS.h,
    'days day d': UNITS.d,
    'weeks week w': UNITS.w,
    'months month M': YEAR / 12,
    'years year y': YEAR,
  }).flatMap(([names, size]) => names.split(' ').map((name) => [name, microseconds(size)] as const)),
)

function microsecondsOf(text: string, bare: UnitName): bigint | undefined {
  let total = 0n
  let offset = 0
  do {
    const [part, whole = '', fraction = '', name] = matchAt(PART, text, offset) ?? []
    const size = name === undefined ? microseconds(UNITS[bare]) : SPAN_UNITS.get(name)
    if (part === undefined || size === undefined) return undefined
    total += BigInt(whole) * size
    // systemd rounds the worth of each digit down by itself.
    for (let place = 0, worth = size / 10n; worth > 0n; worth /= 10n) total += BigInt(fraction.charAt(place++)) * worth
    offset += part.length
  } while (offset < text.length)
  return total
}

/** A time span of systemd.time(7) in seconds. Undefined if it is none, or if a `duration` reads it the same. */
export function respellTimeSpan(text: string, bare: UnitName = 's'): string | undefined {
  if (text.length > LONGEST_PHRASE) return undefined
  const total = text === 'infinity' ? INFINITY : microsecondsOf(text, bare)
  if (total === undefined) return undefined
  const seconds = Number(`${total}e-6`)
  const own = CAPITAL_M.test(text) ? undefined : readCompact(text)
  return own !== undefined && secondsOf(own) === seconds ? undefined : `${seconds}s`
}
