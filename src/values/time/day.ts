import { matchAt, matchEnd } from '../../core/sticky.ts'
import type { Outcome } from '../../messages/failure.ts'
import { NO_SUCH_DAY, twoDays, UNCLEAR_ORDER } from '../../messages/times.ts'
import { byLocale } from '../by-locale.ts'
import type { Period } from '../data/english-time.ts'
import type { TimeLanguage } from '../data/time-words.ts'
import { readNamedDay } from './named-days.ts'
import type { Reading } from './phrase.ts'
import { vocabularyOf } from './vocabulary.ts'
import { dateText, dayNumber } from './zone.ts'

/** A day as it was said. One that comes every week or every year is left to the tense. */
export type Day =
  | { kind: 'exact'; day: number; period?: Period }
  | { kind: 'yearly'; month: number; day: number }
  | { kind: 'weekly'; weekday: number }

export interface Speaker {
  language: TimeLanguage
  locale: string | undefined
  /** In days since 1970, by the speaker's clocks. */
  today: number
  /** Another time may follow, so a date after a weekday is not that weekday's. */
  isOneOfSeveral: boolean
}

const YEAR_FIRST = /(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/y
const SLASHED = /(\d\d?)\/(\d\d?)(?:\/(\d{4}|\d\d))?(?![\d/])/y
const DASHED = /(\d\d?)-(\d\d?)-(\d{4})(?!\d)/y
const DOTTED = /(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)?(?![\d.])/y
/** Where the words of a date end at the latest: `April 1 9:30` has no year. */
const CLOCK_AHEAD = / (?:at|um|à|às|a las?|в) \d| \d\d?(?::\d| ?[ap]\.?m\b)/i

const orderOf = byLocale((locale) => {
  const fields = new Intl.DateTimeFormat(locale).formatToParts(0).map((part) => part.type)
  return {
    isDayFirst: fields.indexOf('day') < fields.indexOf('month'),
    isYearFirst: fields.indexOf('year') < fields.indexOf('day'),
  }
})

export function weekdayOf(day: number): number {
  return (((day + 4) % 7) + 7) % 7
}

/** The days from today until a weekday: 0 if that is today. */
export function daysUntil(weekday: number, today: number): number {
  return (weekday - weekdayOf(today) + 7) % 7
}

function dated(year: number | undefined, month: number, day: number): Outcome<Day> {
  // Some year has every day that a leap year has.
  const number = dayNumber(year ?? 2024, month, day)
  if (number === undefined) return NO_SUCH_DAY
  return year === undefined ? { kind: 'yearly', month, day } : { kind: 'exact', day: number }
}

function readDigits(text: string, offset: number, locale: string | undefined): Reading<Outcome<Day>> | undefined {
  const iso = matchAt(YEAR_FIRST, text, offset)
  if (iso !== null) return { value: dated(Number(iso[1]), Number(iso[3]), Number(iso[4])), end: offset + iso[0].length }
  const dotted = matchAt(DOTTED, text, offset)
  const [all, one, other, yearText] = dotted ?? matchAt(SLASHED, text, offset) ?? matchAt(DASHED, text, offset) ?? []
  if (all === undefined) return undefined
  const [first, second, end] = [Number(one), Number(other), offset + all.length]
  const order = locale === undefined ? undefined : orderOf(locale)
  // A language alone does not settle the order, except that those who write dots all put the day first.
  const hasRegion = /^[a-z]+(?:-[A-Z][a-z]{3})?-(?:[A-Z]{2}|\d{3})(?:-|$)/.test(locale ?? '')
  const isSettled = hasRegion || (dotted !== null && order?.isDayFirst === true)
  const isShortYear = yearText?.length === 2
  const couldBeEither = first !== second && first <= 12 && second <= 12
  if (isSettled ? isShortYear && order?.isYearFirst : isShortYear || couldBeEither) return { value: UNCLEAR_ORDER, end }
  const year = yearText === undefined ? undefined : Number(yearText) + (isShortYear ? 2000 : 0)
  const isDayFirst = isSettled ? order?.isDayFirst : first > 12
  return { value: isDayFirst ? dated(year, second, first) : dated(year, first, second), end }
}

/** `friday`, `last friday`, `friday next week`. Weeks start on Monday. */
function weekly(weekday: number, said: string, { language, today }: Speaker): Outcome<Day> {
  const words = vocabularyOf(language)
  const shift = words.next.test(said) ? 7 : words.last.test(said) ? -7 : 0
  const inThatWeek = today - ((weekdayOf(today) + 6) % 7) + ((weekday + 6) % 7) + shift
  if (words.week.test(said)) return { kind: 'exact', day: inThatWeek }
  if (shift === 0) return { kind: 'weekly', weekday }
  if (shift < 0) return { kind: 'exact', day: today + daysUntil(weekday, today) - 7 }
  // On a Tuesday, some people's `next friday` is three days away, and other people's is ten.
  const coming = today + (daysUntil(weekday, today) || 7)
  return coming === inThatWeek
    ? { kind: 'exact', day: coming }
    : twoDays({ days: [dateText(coming), dateText(inThatWeek)] })
}

export function readDay(text: string, offset: number, speaker: Speaker): Reading<Outcome<Day>> | undefined {
  const { language, today } = speaker
  const words = vocabularyOf(language)
  for (const [pattern, distance, period] of words.days) {
    const end = matchEnd(pattern, text, offset)
    if (end >= 0) return { value: { kind: 'exact', day: today + distance, period }, end }
  }
  const start = Math.max(offset, matchEnd(words.dayLead, text, offset))
  const digits = readDigits(text, start, speaker.locale)
  if (digits !== undefined) return digits
  const [rest = ''] = text.slice(start).split(CLOCK_AHEAD, 1)
  const named = readNamedDay(rest, language, words.words.isUnspaced === true)
  if (named === undefined) return undefined
  const { weekday, year, month = 0, day = 0 } = named.value
  if (weekday === undefined) return { value: dated(year, month, day), end: start + named.end }
  const end = Math.max(start + named.end, matchEnd(words.weekdayTail, text, start + named.end))
  return { value: weekly(weekday, text.slice(offset, end), speaker), end }
}
