import { Failure } from './failure.ts'
import { jsonSize } from './json.ts'
import { badDefinition } from './refusal.ts'

/**
 * One budget bounds the work of a whole request, however its definition and input multiply each other.
 * A unit is roughly a nanosecond. Work is priced by its size, so the outcome never depends on the clock.
 * Engines are synchronous, so one counter serves all requests.
 */
const BUDGET = 400_000_000

/** A character of an answer, by its bytes, is priced so that a request can produce about 12 MB. */
export const UNITS_PER_CHARACTER = 32

let budget = { remaining: Number.POSITIVE_INFINITY }

export const TOO_COSTLY = new Failure(
  'limit',
  'this request needs more work than one request may take; send less at once',
)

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

/** A key for what may be remembered during one request. */
export function currentBudget(): object {
  return budget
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
  return afford(characters * UNITS_PER_CHARACTER)
}

/** Pays for a part of a definition. Its price stands for the memory that it keeps, too: a byte for five units. */
export function payToCompile(units: number): void {
  if (!afford(units)) throw badDefinition('', 'the definition is too large for one request to compile; split it')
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
