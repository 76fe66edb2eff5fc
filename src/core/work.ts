import { Failure } from './failure.ts'

/**
 * One budget bounds the work of a whole request, however its definition and input multiply each other.
 * A unit is roughly a nanosecond. Work is priced before it is done, so the outcome never depends on the clock.
 * Engines are synchronous, so one counter serves all requests.
 */
const BUDGET = 400_000_000

/** A character of an answer is priced so that a request can produce about 16 million of them. */
const UNITS_PER_CHARACTER = 24

let remaining = Number.POSITIVE_INFINITY

export const TOO_COSTLY = new Failure(
  'limit',
  'this request needs more work than one request may take; send less at once',
)

/** Runs synchronous work under a fresh budget. Outside it, nothing is counted. */
export function metered<T>(work: () => T): T {
  const outer = remaining
  remaining = BUDGET
  try {
    return work()
  } finally {
    remaining = outer
  }
}

export function afford(units: number): boolean {
  if (units > remaining) return false
  remaining -= units
  return true
}

export function affordText(characters: number): boolean {
  return afford(characters * UNITS_PER_CHARACTER)
}

/** For extras such as suggestions, which may use the first half of the budget only. */
export function affordExtra(units: number): boolean {
  return remaining - units > BUDGET / 2 && afford(units)
}
