import { lazy } from '../../core/lazy.ts'
import { matchAt, matchEnd } from '../../core/sticky.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { NO_SUCH_TIME, UNCLEAR_TIME, UNCLEAR_ZONE } from '../../messages/times.ts'
import { ENGLISH_TIME, type Period } from '../data/english-time.ts'
import type { Reading } from './phrase.ts'
import { UNITS } from './units.ts'
import { readHanNumber, readNumberWord, type Vocabulary, WORD_END } from './vocabulary.ts'

/** A time of day as it was said. */
export interface Clock {
  /** Midnight, when it is said in a word, is 24: the end of a day. */
  hour: number
  /** Milliseconds past the hour, or before it. */
  past: number
  /** Nothing says which half of the day is meant. */
  isBare: boolean
  /** In milliseconds ahead of UTC, if one was said. */
  offset?: number
}

const DIGITS = /(\d\d?)(?:([:.])(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?!\d)/y
const meridiemForm = lazy(() => new RegExp(` ?([ap])(?:m|\\.m\\.?)${WORD_END}|([ap])${WORD_END}`, 'iuy'))
/** Other marks of an hour, such as `2 heures`, are a duration unless something leads them. */
const PLAIN_MARK = /^[^ ]|uhr|clock|[点點]/i
const namedOffset = lazy(() => new RegExp(`(?: ?(?:utc|gmt)(?:([+-])(\\d\\d?)(?::?(\\d\\d))?)?|z)${WORD_END}`, 'iuy'))
const BARE_OFFSET = / ?([+-])(\d\d):?(\d\d)(?!\d)/y
/** Abbreviations are not unique, and people write `EST` in summer too. Those that are words count in capitals only. */
const ZONE_NAME =
  / \(?(?:[ECMP][SD]?T|[CEW]ES?T|A[CEW][SD]T|[BHIJK]ST|NZ[SD]T|AK[SD]T|MES?Z|MSK|МСК|мск|[ecp][sd]t(?!-)|mdt|cest|ist|bst|jst|(?:Africa|America|Asia|Australia|Europe|Pacific)\/[\w/-]+|(?:[Ee]astern|[Cc]entral|[Pp]acific|[Mm]ountain) time)(?![\p{L}\p{N}])/uy

export function readPeriod(text: string, offset: number, periods: Vocabulary['periods']): Reading<Period> | undefined {
  for (const [pattern, value] of periods) {
    const end = matchEnd(pattern, text, offset)
    if (end >= 0) return { value, end }
  }
  return undefined
}

/** The hour of the 24 that an hour is in a part of the day; undefined if it is in another, or may be in the next day. */
export function hourIn(period: Period, hour: number): number | undefined {
  const late = hour < 12 ? hour + 12 : hour
  if (period === 'morning') return hour < 12 ? hour : undefined
  if (period === 'afternoon') return late <= 20 ? late : undefined
  if (period === 'night' && hour <= 5) return hour
  return late >= 16 ? late : undefined
}

function readHour(text: string, offset: number, words: Vocabulary): Reading<number> | undefined {
  if (words.words.isUnspaced) return readHanNumber(text, offset)
  return words.words === ENGLISH_TIME ? readNumberWord(text, offset) : undefined
}

/** The minutes that the groups of an hour's mark say. NaN if they are no number. */
function minutesIn(groups: readonly (string | undefined)[]): number {
  const [said, half, quarter] = [0, 1, 2].map((kind) => groups.find((group, place) => place % 3 === kind && group))
  if (said === undefined) return half ? 30 : quarter ? 15 : 0
  const number = said.replace(/^ ?零?/, '')
  const han = readHanNumber(number, 0)
  return han?.end === number.length ? han.value : Number(number)
}

function withZone(text: string, clock: Reading<Clock>, hasSeconds: boolean): Reading<Outcome<Clock>> {
  const named = matchAt(namedOffset(), text, clock.end)
  const bare = matchAt(BARE_OFFSET, text, clock.end)
  // `9:30-10:00` is a range.
  const match = named ?? (bare?.[1] === '+' || hasSeconds || /^ -\d{4}$/.test(bare?.[0] ?? '') ? bare : null)
  if (match === null) {
    const end = matchEnd(ZONE_NAME, text, clock.end)
    return end < 0 ? clock : { value: UNCLEAR_ZONE, end }
  }
  const [all, sign, hours = '0', minutes = '0'] = match
  const end = clock.end + all.length
  if (Number(hours) > 23 || Number(minutes) > 59) return { value: NO_SUCH_TIME, end }
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * UNITS.h + Number(minutes) * UNITS.m)
  return { value: { ...clock.value, offset }, end }
}

function readNumbered(
  text: string,
  start: number,
  words: Vocabulary,
  isLed: boolean,
): Reading<Outcome<Clock>> | undefined {
  const digits = matchAt(DIGITS, text, start)
  const spelt = digits === null ? readHour(text, start, words) : undefined
  if (digits === null && spelt === undefined) return undefined
  const [all = '', hourText = '', mark, minuteText, secondText, fraction = '0'] = digits ?? []
  let hour = spelt?.value ?? Number(hourText)
  let end = spelt?.end ?? start + all.length
  const [marked = '', ...afterMark] = matchAt(words.hourMark, text, end) ?? []
  end += marked.length
  const minute = minuteText === undefined ? minutesIn(afterMark) : Number(minuteText)
  // In German, `am` leads a day.
  const [suffix = '', dotted, short] =
    (matchEnd(words.dayLead, text, end + 1) < 0 && matchAt(meridiemForm(), text, end)) || []
  const meridiem = (dotted ?? short)?.toLowerCase()
  end += suffix.length
  const isSaid = isLed || mark === ':' || meridiem !== undefined || PLAIN_MARK.test(marked)
  if (!isSaid && readPeriod(text, end + 1, words.periods) === undefined) return undefined
  if (hour > 23 || !(minute <= 59) || Number(secondText) > 59) return { value: NO_SUCH_TIME, end }
  if (meridiem === 'a' ? hour > 12 : meridiem === 'p' && hour === 0) return { value: NO_SUCH_TIME, end }
  if (meridiem !== undefined) hour = (hour % 12) + (meridiem === 'p' ? 12 : 0)
  const past = minute * UNITS.m + Number(secondText ?? 0) * UNITS.s + Number(fraction.padEnd(3, '0').slice(0, 3))
  const isBare = meridiem === undefined && !hourText.startsWith('0')
  return withZone(text, { value: { hour, past, isBare }, end }, secondText !== undefined)
}

/** `half past 9`, and German's `halb 9`, which is 8:30. */
function readMoved(text: string, start: number, words: Vocabulary): Reading<Outcome<Clock>> | undefined {
  for (const [pattern, minutes] of words.beforeHour) {
    const hourStart = matchEnd(pattern, text, start)
    const clock = hourStart < 0 ? undefined : readNumbered(text, hourStart, words, true)
    if (clock === undefined) continue
    const { value, end } = clock
    if (value instanceof Failure) return clock
    const isClear = value.past === 0 && (minutes > 0 || value.hour > 0)
    return { value: isClear ? { ...value, past: minutes * UNITS.m } : UNCLEAR_TIME, end }
  }
  return undefined
}

/** A number alone is no time of day: something must lead it or follow it. */
export function readClock(text: string, offset: number, words: Vocabulary): Reading<Outcome<Clock>> | undefined {
  const lead = matchEnd(words.clockLead, text, offset)
  const start = Math.max(lead, offset)
  const [noon, midnight] = [matchEnd(words.noon, text, start), matchEnd(words.midnight, text, start)]
  if (noon >= 0 || midnight >= 0) {
    const value = { hour: noon >= 0 ? 12 : 24, past: 0, isBare: false }
    return withZone(text, { value, end: Math.max(noon, midnight) }, false)
  }
  const clock = readMoved(text, start, words) ?? readNumbered(text, start, words, lead >= 0)
  // `at 1700` means some time, and to pass it by would leave the wrong one.
  return clock ?? (lead >= 0 && /\d/.test(text.charAt(start)) ? { value: UNCLEAR_TIME, end: start + 1 } : undefined)
}
