import { library } from '../../core/libraries.ts'
import { DAY } from './units.ts'

const MINUTE = 60_000
const MOST_REMEMBERED = 20_000

/** A time as the clocks of some place show it, counted as if that place were Greenwich. */
export type WallTime = number

/** Temporal takes as long to find an offset as all the rest of a dispatch. By zone, and by day at its start in UTC. */
const offsets = new Map<string, Map<number, number>>()
let remembered = 0

/** RFC 3339 has no seconds in an offset, which some zones had long ago. */
function exactOffset(zone: string, instant: number): number {
  const { Instant } = library('temporal-polyfill').Temporal
  const { offsetNanoseconds } = Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone)
  return Math.round(offsetNanoseconds / 1e6 / MINUTE) * MINUTE
}

function offsetOnDay(zone: string, day: number): number {
  const known = offsets.get(zone)?.get(day)
  if (known !== undefined) return known
  if (++remembered > MOST_REMEMBERED) {
    offsets.clear()
    remembered = 0
  }
  const offset = exactOffset(zone, day * DAY)
  offsets.set(zone, (offsets.get(zone) ?? new Map<number, number>()).set(day, offset))
  return offset
}

/** How many milliseconds the clocks of a zone are ahead of UTC. */
export function offsetAt(zone: string, instant: number): number {
  if (zone === 'UTC') return 0
  const day = Math.floor(instant / DAY)
  const offset = offsetOnDay(zone, day)
  return offset === offsetOnDay(zone, day + 1) ? offset : exactOffset(zone, instant)
}

export interface Placed {
  /** None if the clocks skip it, and two if they go back over it. */
  instants: number[]
  /** The first of them, or as far past the gap as it would have been into it. */
  nearest: number
}

export function instantsOf(zone: string, wall: WallTime): Placed {
  const before = wall - offsetAt(zone, wall - DAY)
  const after = wall - offsetAt(zone, wall + DAY)
  const tried = before === after ? [before] : [Math.min(before, after), Math.max(before, after)]
  const instants = tried.filter((instant) => instant + offsetAt(zone, instant) === wall)
  return { instants, nearest: instants[0] ?? before }
}

/** The days since 1970 of a date; undefined if there is no such date. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  const date = new Date(0)
  date.setUTCFullYear(year, month - 1, day)
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY : undefined
}

export function dateText(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10)
}

/** RFC 3339, which has the years from 0000 to 9999 only. */
export function instantText(zone: string, instant: number): string | undefined {
  if (!(Math.abs(instant) < 1e15)) return undefined
  const offset = offsetAt(zone, instant)
  const wall = new Date(instant + offset).toISOString()
  if (!/^\d/.test(wall)) return undefined
  const sign = offset < 0 ? '-' : '+'
  return wall.slice(0, wall.endsWith('.000Z') ? 19 : 23) + sign + new Date(Math.abs(offset)).toISOString().slice(11, 16)
}
