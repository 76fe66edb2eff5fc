import { jsonSize } from './json.ts'
import { PRICES } from './prices.ts'
import { tooLarge } from './refusal.ts'

/**
 * One budget bounds the work of a whole request, however its definition and input multiply each other.
 * A unit is roughly a nanosecond. Work is priced by its size, so the outcome never depends on the clock.
 * Engines are synchronous, so one counter serves all requests.
 */
const BUDGET = 400_000_000

let budget = { remaining: Number.POSITIVE_INFINITY }

/** Runs synchronous work under a fresh budget. Outside it, nothing is counted. */
export function metered<T>(work: () => T, units = BUDGET): T {
  const outer = budget
  budget = { remaining: units }
  try {
    return work()
  } finally {
    budget = outer
  }
}

export function afford(units: number): boolean {
  if (units > budget.remaining) return false
  budget.remaining -= units
  return true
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

export function priced<T>(work: () => T, most = BUDGET): Priced<T> {
  return metered(() => ({ value: work(), units: most - budget.remaining }), most)
}

/** For work whose price is known only once it is done. What follows finds less in the budget, or nothing. */
export function spend(units: number): void {
  budget.remaining = Math.max(0, budget.remaining - units)
}

/** Extras such as suggestions may use the first half of the budget only. */
export function hasRoomForExtras(): boolean {
  return budget.remaining > BUDGET / 2
}
