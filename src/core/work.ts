import { jsonSize } from './json.ts'
import { PRICES } from './prices.ts'
import { tooLarge } from './refusal.ts'

/**
 * One budget bounds the work of a whole request, however its definition and input multiply each other.
 * A unit is roughly a nanosecond. Work is priced by its size, so the outcome never depends on the clock.
 * Engines are synchronous, so one counter serves all requests.
 */
const BUDGET = 400_000_000

/** Stands for a result that was given up because it took more than its allowance. */
export const TOO_SLOW: unique symbol = Symbol('too slow')

/** What is left of the request's budget, and of the allowance of the thread that runs it. */
const meter = { remaining: Number.POSITIVE_INFINITY, allowance: Number.POSITIVE_INFINITY, hasGivenUp: false }

/** Runs synchronous work under a fresh budget. Outside it, nothing is counted. */
export function metered<T>(work: () => T, units = BUDGET): T {
  const outer = meter.remaining
  meter.remaining = units
  try {
    return work()
  } finally {
    meter.remaining = outer
  }
}

/** The same, but it gives up as soon as the work would take more than `allowance`, so that it can be done elsewhere. */
export function meteredUpTo<T>(allowance: number, work: () => T): T | typeof TOO_SLOW {
  meter.allowance = allowance
  meter.hasGivenUp = false
  try {
    const result = metered(work)
    // An engine may have caught what `afford` threw, and taken it for a fault of the input.
    return meter.hasGivenUp ? TOO_SLOW : result
  } catch (error) {
    if (meter.hasGivenUp) return TOO_SLOW
    throw error
  } finally {
    meter.allowance = Number.POSITIVE_INFINITY
  }
}

export function afford(units: number): boolean {
  if (units > meter.remaining) return false
  meter.remaining -= units
  meter.allowance -= units
  if (meter.allowance >= 0) return true
  meter.hasGivenUp = true
  throw TOO_SLOW
}

/** Pays for a value that goes into an answer. */
export function affordJson(value: unknown): boolean {
  return affordText(jsonSize(value))
}

export function affordText(characters: number): boolean {
  return afford(characters * PRICES.answerByte)
}

/** Pays for a part of a definition. */
export function payToCompile(units: number): void {
  if (!afford(units)) throw tooLarge('', 'the definition is too large for one request to compile; split it')
}

/** The result of some work, and the units that it took. */
export interface Priced<T> {
  value: T
  units: number
}

/** Work under the current budget, with what it took of that. */
export function priced<T>(work: () => T): Priced<T> {
  const before = meter.remaining
  const value = work()
  return { value, units: before - meter.remaining }
}

/** For work whose result is kept for later requests: none of them pays for it, and it is never given up. */
export function unbilled<T>(work: () => T): Priced<T> {
  const { allowance } = meter
  meter.allowance = Number.POSITIVE_INFINITY
  try {
    return metered(() => priced(work), Number.MAX_SAFE_INTEGER)
  } finally {
    meter.allowance = allowance
  }
}

/** For work whose price is known only once it is done. What follows finds less in the budget, or nothing. */
export function spend(units: number): void {
  meter.remaining = Math.max(0, meter.remaining - units)
  meter.allowance -= units
}

/** Extras such as suggestions may use the first half of the budget only. */
export function hasRoomForExtras(): boolean {
  return meter.remaining > BUDGET / 2
}
