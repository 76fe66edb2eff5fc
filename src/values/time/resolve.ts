import type { Constraints } from '../../../schemas/values.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import {
  NEEDS_CLOCK,
  NO_SUCH_DAY,
  REPEATED_TIME,
  SKIPPED_TIME,
  TIME_TOO_FAR,
  twoDays,
  UNCLEAR_TIME,
  WRONG_WEEKDAY,
} from '../../messages/times.ts'
import { secondsOf } from './amounts.ts'
import { hourIn } from './clock.ts'
import { type Day, daysUntil, weekdayOf } from './day.ts'
import { type Dated, type Moment, type Relative, shiftedDay } from './moment.ts'
import { DAY, UNITS } from './units.ts'
import { dateText, dayNumber, instantsOf, offsetAt } from './zone.ts'

/** Leap days may be eight years apart. */
const YEARS_TRIED = 9

export interface Setting {
  zone: string
  now: number
  today: number
  tense: Constraints['tense']
  /** Milliseconds into a day that was said alone. */
  defaultTime: number
}

export function suitsTense(instant: number, { tense, now }: Pick<Setting, 'tense' | 'now'>): boolean {
  return tense === undefined || (tense === 'future' ? instant >= now : instant <= now)
}

/** The days that may be meant, the nearest first. Without a tense there is one: today, the coming weekday, this year. */
function daysFor(said: Day | undefined, { tense, today }: Setting): number[] {
  if (said?.kind === 'exact') return [said.day]
  const step = tense === 'past' ? -1 : 1
  const series = (length: number): number[] => Array.from({ length: tense ? length : 1 }, (_, place) => place * step)
  // With an offset of its own, a time may be on another day than the speaker's.
  if (said === undefined) return series(4).map((days) => today + days - (tense ? step : 0))
  if (said.kind === 'weekly') return series(3).map((weeks) => today + daysUntil(said.weekday, today) + 7 * weeks)
  const year = new Date(today * DAY).getUTCFullYear()
  return series(YEARS_TRIED).flatMap((years) => dayNumber(year + years, said.month, said.day) ?? [])
}

/** Milliseconds into the day. */
function timeOf({ day, clock, period }: Dated, { today, defaultTime }: Setting): Outcome<number> {
  if (clock === undefined) return period === undefined ? defaultTime : NEEDS_CLOCK
  if (clock.hour === 24) {
    if (day === undefined || (day.kind === 'exact' && (day.day === today || period !== undefined))) return DAY
    return day.kind === 'exact'
      ? twoDays({ days: [`${dateText(day.day)} 00:00`, `${dateText(day.day + 1)} 00:00`] })
      : UNCLEAR_TIME
  }
  const hour = period === undefined ? clock.hour : hourIn(period, clock.hour)
  return hour === undefined || (hour !== clock.hour && !clock.isBare) ? UNCLEAR_TIME : hour * UNITS.h + clock.past
}

function resolveDated(moment: Dated, setting: Setting): Outcome<number> {
  const time = timeOf(moment, setting)
  if (time instanceof Failure) return time
  const offset = moment.clock?.offset
  let last: Outcome<number> = NO_SUCH_DAY
  for (const day of daysFor(moment.day, setting)) {
    const wall = day * DAY + time
    const { instants, nearest } =
      offset === undefined ? instantsOf(setting.zone, wall) : { instants: [wall - offset], nearest: wall - offset }
    const suited = (instants.length === 0 ? [nearest] : instants).filter((each) => suitsTense(each, setting))
    last = suited[0] ?? nearest
    if (suited.length === 0) continue
    if (moment.weekday !== undefined && moment.weekday !== weekdayOf(day)) return WRONG_WEEKDAY
    // A day whose clocks skip midnight still starts.
    if (moment.clock === undefined) return last
    return instants.length === 0 ? SKIPPED_TIME : suited.length > 1 ? REPEATED_TIME : last
  }
  return last
}

function resolveRelative({ amounts, direction }: Relative, { zone, now, today, tense }: Setting): Outcome<number> {
  if (direction === 0) return now + (tense === 'past' ? -1 : 1) * Math.round(secondsOf(amounts) * 1000)
  const { day, rest } = shiftedDay(today, amounts, direction)
  if (!(Math.abs(day) < 1e7)) return TIME_TOO_FAR
  return (day === today ? now : instantsOf(zone, now + offsetAt(zone, now) + (day - today) * DAY).nearest) + rest
}

/** The instant that was meant. It may be on the wrong side of now, if no other could be. */
export function resolve(moment: Moment, setting: Setting): Outcome<number> {
  return moment.kind === 'dated' ? resolveDated(moment, setting) : resolveRelative(moment, setting)
}
