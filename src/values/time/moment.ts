import { matchAt, matchEnd } from '../../core/sticky.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { UNCLEAR_TIME } from '../../messages/times.ts'
import type { Period } from '../data/english-time.ts'
import { type Amount, secondsOf } from './amounts.ts'
import { type Clock, readClock, readPeriod } from './clock.ts'
import { type Day, readDay, type Speaker } from './day.ts'
import { endOfWeekday } from './leftover.ts'
import type { Phrase, Reading } from './phrase.ts'
import { readSpoken, readUnit, type Spoken } from './spoken-duration.ts'
import { DAY, type DurationWords, durationWordsOf, UNITS } from './units.ts'
import { vocabularyOf } from './vocabulary.ts'

/** A day and a time of day, of which one may be missing. */
export interface Dated {
  kind: 'dated'
  day?: Day
  /** A weekday that was said with a date, and must agree with it. */
  weekday?: number
  clock?: Clock
  period?: Period
}

export interface Relative {
  kind: 'relative'
  amounts: readonly Amount[]
  /** 0 for a duration alone, whose direction is the tense's. */
  direction: -1 | 0 | 1
}

export type Moment = Dated | Relative

const JOINT = /,? |の|的|/y
/** In Japanese, `15日` is the fifteenth more often than fifteen days. */
const DAY_OF_MONTH = /^[^日]{1,3}日$/
const PARTICLE = /に?/y
/** After these a further time would move the first, as in `2 days before friday`. */
const RELATION = / (?:after|before|from|past|to|nach|vor|antes del?|después del?|avant|après|до|после) /iy

function withParticle(text: string, end: number): number {
  return matchEnd(PARTICLE, text, end)
}

/** Days, weeks, months and years, when they are whole and were said with `in` or `ago`, are those of the calendar. */
export function shiftedDay(today: number, amounts: readonly Amount[], sign: number): { day: number; rest: number } {
  const isCalendar = ({ unit, fraction }: Amount): boolean => unit >= DAY && fraction === ''
  const count = (unit: number): number =>
    sign * amounts.reduce((sum, each) => sum + (isCalendar(each) && each.unit === unit ? Number(each.whole) : 0), 0)
  const date = new Date(today * DAY)
  const dayOfMonth = date.getUTCDate()
  // A month after the 31st of January is the last day of February.
  date.setUTCMonth(date.getUTCMonth() + 12 * count(UNITS.y) + count(UNITS.mo) + 1, 0)
  date.setUTCDate(Math.min(dayOfMonth, date.getUTCDate()))
  return {
    day: date.getTime() / DAY + 7 * count(UNITS.w) + count(UNITS.d),
    rest: sign * Math.round(secondsOf(amounts.filter((each) => !isCalendar(each))) * 1000),
  }
}

/** Russian says `через час` with no count, but `через минут 10` is about ten minutes. */
function readUncounted(phrase: Phrase, start: number, units: DurationWords): Spoken[] {
  const unit = readUnit(phrase.text, start - 1, units)
  if (unit === undefined) return []
  const one = { whole: '1', fraction: '', unit: unit.value }
  const more = readSpoken(phrase, unit.end + 1, units).filter(({ value: [first = one] }) => first.unit < one.unit)
  if (more.length === 0 && /^ \d/.test(phrase.text.slice(unit.end))) return []
  return [{ value: [], end: unit.end }, ...more].map(({ value, end }) => ({
    value: [one, ...value],
    end,
    isInWords: true,
  }))
}

/** `in 2 hours`, `3 days ago`, `1h30m`, `now`. */
function readRelative(phrase: Phrase, offset: number, speaker: Speaker): Reading<Relative> | undefined {
  const { text } = phrase
  const words = vocabularyOf(speaker.language)
  const now = matchEnd(words.now, text, offset)
  if (now >= 0) return { value: { kind: 'relative', amounts: [], direction: 0 }, end: now }
  const [ahead, behind] = [matchEnd(words.ahead[0], text, offset), matchEnd(words.behind[0], text, offset)]
  const start = Math.max(offset, ahead, behind)
  const units = durationWordsOf(speaker.locale)
  const stops = readSpoken(phrase, start, units)
  if (stops.length === 0 && start > offset && speaker.language === 'ru')
    stops.push(...readUncounted(phrase, start, units))
  for (const { value: amounts, end, isLikeClock } of stops.reverse()) {
    const later = behind < 0 ? matchEnd(words.ahead[1], text, end) : -1
    const ago = ahead < 0 ? matchEnd(words.behind[1], text, end) : -1
    const direction = ahead >= 0 || later >= 0 ? 1 : behind >= 0 || ago >= 0 ? -1 : 0
    if (direction === 0 && (isLikeClock || DAY_OF_MONTH.test(text.slice(start, end)))) continue
    const last = Math.max(end, later, ago)
    if (words.words.isUnspaced || !/[\p{L}\p{N}]/u.test(text.charAt(last))) {
      return { value: { kind: 'relative', amounts, direction }, end: last }
    }
  }
  return undefined
}

/** `in 2 days`, as the day of a time that is said with it. */
function readDistantDay(phrase: Phrase, offset: number, speaker: Speaker, sign: number): Reading<Day> | undefined {
  const relative = readRelative(phrase, offset, speaker)
  if (relative === undefined) return undefined
  const { amounts, direction } = relative.value
  // A duration alone that follows a time is more likely how long something lasts.
  if (amounts.length === 0 || (direction === 0 && offset > 0)) return undefined
  const { day, rest } = shiftedDay(speaker.today, amounts, direction || sign)
  return rest === 0 && Math.abs(day) < 1e7 ? { value: { kind: 'exact', day }, end: relative.end } : undefined
}

/** Reads a day, a time of day and a part of the day, in any order. */
class DatedReader {
  private readonly moment: Dated = { kind: 'dated' }
  private isAfterDay = false
  private isDistant = false

  constructor(
    private readonly phrase: Phrase,
    private readonly speaker: Speaker,
    private readonly sign: number,
  ) {}

  read(): Reading<Outcome<Dated>> | undefined {
    const { phrase, moment } = this
    let end = 0
    for (;;) {
      const next = this.readNext(end === 0 ? 0 : end + (matchAt(JOINT, phrase.text, end)?.[0].length ?? 0))
      if (next === undefined) break
      if (next.value instanceof Failure) return { value: next.value, end: next.end }
      Object.assign(moment, next.value)
      this.isAfterDay = next.value.day !== undefined
      end = next.end
    }
    // `in 2 days` alone keeps the time of day, so it is no mere day.
    if (end === 0 || (this.isDistant && (moment.clock ?? moment.period) === undefined)) return undefined
    end = withParticle(phrase.text, end)
    // A quoted text that only starts with a time is none.
    if (end < phrase.firstEnd && phrase.text[end] === ' ') return undefined
    return { value: phrase.endsWord(end) ? moment : UNCLEAR_TIME, end }
  }

  private readNext(offset: number): Reading<Outcome<Partial<Dated>>> | undefined {
    const { phrase, moment, speaker } = this
    const { text } = phrase
    if (offset >= text.length) return undefined
    const words = vocabularyOf(speaker.language)
    const clock = moment.clock === undefined ? readClock(text, offset, words) : undefined
    // In `3.4.2026` and `в 2 часа`, the longer reading is meant.
    const day = clock === undefined || !phrase.endsWord(clock.end) ? this.readDay(offset) : undefined
    if (day !== undefined) return day
    if (clock !== undefined)
      return { value: clock.value instanceof Failure ? clock.value : { clock: clock.value }, end: clock.end }
    if (moment.period === undefined) {
      const afterDay = this.isAfterDay ? readPeriod(text, offset, words.periodsAfterDay) : undefined
      const period = readPeriod(text, offset, words.periods) ?? afterDay
      if (period !== undefined) return { value: { period: period.value }, end: period.end }
    }
    // `friday in 2 weeks` may count from today or from Friday.
    const distant = moment.day?.kind === 'weekly' ? readDistantDay(phrase, offset, speaker, this.sign) : undefined
    const end = Math.max(
      distant?.end ?? -1,
      moment.day?.kind === 'exact' ? -1 : matchEnd(words.unread.day, text, offset),
      moment.clock === undefined ? matchEnd(words.unread.hour, text, offset) : -1,
      moment.clock === undefined || this.isAfterDay ? -1 : matchEnd(words.unread.minutes, text, offset),
    )
    return end >= 0 && (words.words.isUnspaced || phrase.endsWord(end)) ? { value: UNCLEAR_TIME, end } : undefined
  }

  private readDay(offset: number): Reading<Outcome<Partial<Dated>>> | undefined {
    const { phrase, moment, speaker } = this
    const before = moment.day
    if (before !== undefined && (before.kind !== 'weekly' || !this.isAfterDay || speaker.isOneOfSeveral))
      return undefined
    const named = readDay(phrase.text, offset, speaker)
    const reading = named ?? (before === undefined ? readDistantDay(phrase, offset, speaker, this.sign) : undefined)
    if (reading === undefined) return undefined
    const { value: day, end } = reading
    // After a time, `tomorrow's`, `1/2-inch` and German's `so` begin the text.
    const isText = !vocabularyOf(speaker.language).words.isUnspaced && (!phrase.endsWord(end) || end - offset < 3)
    if (offset > 0 && isText && end >= phrase.firstEnd) return undefined
    if (day instanceof Failure) return { value: day, end }
    if (before !== undefined && (day.kind === 'weekly' || !/\d/.test(phrase.text.slice(offset, end)))) return undefined
    this.isDistant = named === undefined
    const period = (day.kind === 'exact' ? day.period : undefined) ?? moment.period
    return { value: { day, period, weekday: before?.weekday }, end }
  }
}

function checkedRelative(phrase: Phrase, speaker: Speaker): Reading<Outcome<Relative>> | undefined {
  const { text } = phrase
  const relative = readRelative(phrase, 0, speaker)
  const end = relative && withParticle(text, relative.end)
  if (relative === undefined || end === undefined || !phrase.endsWord(end)) return undefined
  // `in 2 weeks on monday` may be the Monday before that day or the one after it.
  const isWeeks = relative.value.amounts.some(({ unit }) => unit >= UNITS.w) && !speaker.isOneOfSeveral
  const weekdayEnd = isWeeks && text[end] === ' ' ? endOfWeekday(phrase, end, speaker.language) : -1
  if (weekdayEnd >= 0) return { value: UNCLEAR_TIME, end: weekdayEnd }
  const next = relative.value.amounts.length === 0 ? -1 : matchEnd(RELATION, text, end)
  const anchor =
    next < 0 ? undefined : (readDay(text, next, speaker) ?? readClock(text, next, vocabularyOf(speaker.language)))
  return anchor === undefined ? { value: relative.value, end } : { value: UNCLEAR_TIME, end: anchor.end }
}

/** The readings of the start of a phrase in one language: as a distance from now, and as a day and a time. */
export function readMoments(phrase: Phrase, speaker: Speaker, sign: number): Reading<Outcome<Moment>>[] {
  const relative = checkedRelative(phrase, speaker)
  // `in 2 hours` is no day and no time of day, and to look for one takes longer than all the rest.
  const said = relative?.value instanceof Failure ? undefined : relative?.value
  const isWhole = said !== undefined && said.direction !== 0 && said.amounts.some(({ unit }) => unit < DAY)
  return [relative, isWhole ? undefined : new DatedReader(phrase, speaker, sign).read()].filter(
    (reading) => reading !== undefined,
  )
}
