import { codePointsOf } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { lowerEach } from './letter-case.ts'

const [STAR, ANY, OPEN, CLOSE, RANGE, ESCAPE] = codePointsOf('*?[]-\\')
const STEPS_PER_PAYMENT = 100_000
const NO_MATCH = -1

class Glob {
  steps = 0

  constructor(readonly pattern: readonly number[]) {}

  /** Tries the item at a place of the pattern on one character, and returns the place after the item. */
  matchItem(place: number, letter: number): number {
    const { pattern } = this
    const mark = pattern[place]
    if (mark === ANY) return place + 1
    if (mark === OPEN) return this.matchSet(place + 1, letter)
    const literal = mark === ESCAPE ? place + 1 : place
    return pattern[literal] === letter ? literal + 1 : NO_MATCH
  }

  private matchSet(from: number, letter: number): number {
    const { pattern } = this
    let place = from
    for (let isFound = false; !isFound; this.steps++) {
      const first = pattern[place++]
      const isRange = pattern[place] === RANGE
      const last = isRange ? pattern[place + 1] : first
      if (first === undefined || first === CLOSE || last === undefined) return NO_MATCH
      if (isRange) place += 2
      isFound = Math.min(first, last) <= letter && letter <= Math.max(first, last)
    }
    for (; place < pattern.length; this.steps++) if (pattern[place++] === CLOSE) break
    return place
  }
}

/** Tcl_UniCharCaseMatch. Only the latest star is ever retried, so the work is at most pattern times text. */
export function matchGlob(pattern: string, text: string, nocase = false): Outcome<boolean> {
  const glob = new Glob(codePointsOf(nocase ? lowerEach(pattern) : pattern))
  const letters = codePointsOf(nocase ? lowerEach(text) : text)
  let place = 0
  let read = 0
  let afterStar = NO_MATCH
  let starRead = 0
  for (;;) {
    if (++glob.steps > STEPS_PER_PAYMENT) {
      if (!afford(glob.steps * PRICES.text.globStep)) return TOO_COSTLY
      glob.steps = 0
    }
    const letter = letters[read]
    if (glob.pattern[place] === STAR) {
      afterStar = ++place
      starRead = read
    } else if (letter === undefined) return place === glob.pattern.length
    else {
      place = glob.matchItem(place, letter)
      read++
      if (place !== NO_MATCH) continue
      if (afterStar === NO_MATCH) return false
      place = afterStar
      read = ++starRead
    }
  }
}
