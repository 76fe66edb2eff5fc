import type { Json } from '../../../schemas/common.ts'
import type { Constraints } from '../../../schemas/values.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition } from '../../core/refusal.ts'
import { matchAt } from '../../core/sticky.ts'
import { afford } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import {
  hourTakenAsIs,
  MINUTE_NOT_MONTH,
  NEEDS_CALL,
  notTakenAsTime,
  TIME_TOO_FAR,
  takenAsDuration,
  UNCLEAR_ORDER,
  UNCLEAR_ORDER_FOR_GOOD,
} from '../../messages/times.ts'
import { notAsExpected, outOfRange } from '../../messages/values.ts'
import type { Cursor } from '../cursor.ts'
import type { TimeLanguage } from '../data/time-words.ts'
import { readCompact, readIso } from '../time/amounts.ts'
import { moreOfDuration, moreOfMoment } from '../time/leftover.ts'
import { type Moment, readMoments } from '../time/moment.ts'
import { Phrase, type Reading } from '../time/phrase.ts'
import { resolve, type Setting, suitsTense } from '../time/resolve.ts'
import { readMistyped } from '../time/spoken-duration.ts'
import { DAY, durationWordsOf, UNITS } from '../time/units.ts'
import { timeLanguageOf } from '../time/vocabulary.ts'
import { instantText, offsetAt } from '../time/zone.ts'
import { isOfKind, STRING_SCHEMA, type Traits, type TypeMaker, type ValueType } from '../value-type.ts'
import { CAPITAL_M } from './duration.ts'

const expected: Expectation = (say) => say.datetime
const TRAITS: Traits = { kind: 'datetime' }
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/
const ISO =
  /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d{1,9}))?)?)?(?:(?:(Z)|([+-]\d\d)(?::?(\d\d))?)(?:\[[\w/+-]+\])?)?([,.:;!]?)$/i
const BASIC_DATE = /^((?:19|20)\d\d)(\d\d)(\d\d)$/
const LONGEST_ISO = 80
const DISCORD = /^<t:(-?\d{1,13})(?::[A-Za-z])?>[,.:;!]?$/
const DEFAULT_TIME = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/
const NUMBER_NEXT = /,? (\d\d?(?:\.\d\d|h(?:\d\d)?|[-–]\d\d?|-?ish)?|\d{3,4})(?: |$)/y
const MINUTES_NEXT = / ([0-5]\d)(?: |$)/y
const PLACE_NEXT = / (\p{Lu}\p{L}+ time|[ECMP][SD]T|[CEW]ES?T|UTC|GMT)\b/uy
/** Up to this hour, `at 5` is more often meant for the afternoon. */
const LAST_SMALL_HOUR = 6

/** ISO 8601 in the form that people write with a space, which the same code then reads. */
function withoutT(text: string): string {
  const match = text.length > LONGEST_ISO ? null : ISO.exec(text)
  if (match === null) return text
  const [, year, month, day, hour, minute = '00', second = '00', fraction = '0', utc, hours, minutes = '00', mark] =
    match
  const zone = utc ?? (hours === undefined ? '' : `${hours}:${minutes}`)
  return `${year}-${month}-${day} ${hour}:${minute}:${second}.${fraction}${zone}${mark}`
}

/** What was read in a way that may not be meant. */
function doubtOf(
  phrase: Phrase,
  readings: readonly Reading<Outcome<Moment>>[],
  best: Reading<Moment>,
  cursor: Cursor,
): Failure | undefined {
  const { value: moment, end } = best
  const word = phrase.text.slice(0, end)
  const { locale } = cursor.context
  // What follows may be the next value's: a number, a duration or another time.
  const isFollowed = cursor.isMultiple || cursor.nextType?.toNumber !== undefined
  const more = isFollowed ? undefined : moreOfMoment(phrase, end, locale)
  if (more !== undefined) return notTakenAsTime({ word: more })
  if (moment.kind === 'relative') {
    const left = moreOfDuration(phrase, end, isFollowed ? [] : moment.amounts, locale)
    if (left !== undefined) return notTakenAsTime({ word: left })
    if (CAPITAL_M.test(word)) return MINUTE_NOT_MONTH.with({ word })
    // French and Portuguese write nine o'clock as `9h`.
    const isClockToo = readings.some(
      ({ value, end: other }) => other === end && !(value instanceof Failure) && value.kind === 'dated',
    )
    return isClockToo && !word.includes(' ') ? takenAsDuration({ word }) : undefined
  }
  const { clock, period } = moment
  const next = clock === undefined ? NUMBER_NEXT : clock.isBare && /(?<!:\d)\d$/.test(word) ? MINUTES_NEXT : undefined
  const number = next && cursor.nextType?.toNumber === undefined ? matchAt(next, phrase.text, end) : null
  const left = (number ?? matchAt(PLACE_NEXT, phrase.text, end))?.[1]
  if (left !== undefined) return notTakenAsTime({ word: left })
  if (clock === undefined) return undefined
  // French alone keeps to the 24 hours in talk too.
  const mayCountTo12 = timeLanguageOf(locale) !== 'fr'
  const isSmall = clock.isBare && period === undefined && clock.hour <= LAST_SMALL_HOUR
  return mayCountTo12 && isSmall ? hourTakenAsIs({ word, hour: clock.hour }) : undefined
}

class DateTime implements ValueType {
  readonly expected = expected
  readonly schema = STRING_SCHEMA
  readonly traits = TRAITS

  constructor(
    private readonly tense: Constraints['tense'],
    private readonly defaultTime: number,
  ) {}

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    const zone = cursor?.context.timeZone ?? 'UTC'
    // Without a call there is no present, and so no tense.
    const call = cursor?.origin === 'call' ? cursor : undefined
    const now = call === undefined ? 0 : Math.floor(call.context.now / UNITS.s) * UNITS.s
    const today = Math.floor((now + offsetAt(zone, now)) / DAY)
    const setting = { zone, now, today, tense: call && this.tense, defaultTime: this.defaultTime }
    const instant = this.read(text, setting, cursor)
    if (instant instanceof Failure) return instant
    if (suitsTense(instant, setting)) return instantText(zone, instant) ?? TIME_TOO_FAR
    const side = this.tense === 'future' ? 'futureTime' : 'pastTime'
    return outOfRange({ expected: (say) => say[side], text: cursor?.taken(text) ?? text })
  }

  print(value: Json): string | undefined {
    return typeof value === 'string' && RFC_3339.test(value) ? value : undefined
  }

  readonly toNumber = (value: Json): number | undefined =>
    typeof value === 'string' ? Date.parse(value) / UNITS.s : undefined

  private read(text: string, setting: Setting, cursor: Cursor | undefined): Outcome<number> {
    const locale = cursor?.context.locale
    const languages = new Set<TimeLanguage>([timeLanguageOf(locale), 'en'])
    if (!afford(languages.size * PRICES.convert.spoken.datetime)) return TOO_COSTLY
    const seconds = cursor?.isDecoded ? undefined : DISCORD.exec(text)?.[1]
    if (seconds !== undefined) return Number(seconds) * UNITS.s
    const spaced = withoutT(cursor?.mayPass ? text : text.replace(BASIC_DATE, '$1-$2-$3'))
    // ISO 8601 is whole in its one word.
    const phrase = new Phrase(spaced, cursor, spaced === text || !spaced.includes(' '))
    const isOneOfSeveral = cursor?.isMultiple === true || isOfKind(cursor?.nextType, 'datetime')
    const sign = setting.tense === 'past' ? -1 : 1
    const readings = [...languages].flatMap((language) =>
      readMoments(phrase, { language, locale, today: setting.today, isOneOfSeveral }, sign),
    )
    const word = phrase.text.slice(0, phrase.firstEnd)
    const amounts = readings.length === 0 ? (readCompact(word) ?? readIso(word)) : undefined
    if (amounts !== undefined) readings.push({ value: { kind: 'relative', amounts, direction: 0 }, end: word.length })
    const { value, end } = readings.reduce((best, each) => (each.end > best.end ? each : best), {
      value: notAsExpected({ expected, text }),
      end: 0,
    })
    if (cursor?.origin !== 'call') {
      if (value === UNCLEAR_ORDER && cursor?.origin !== 'setting') return UNCLEAR_ORDER_FOR_GOOD
      if (value instanceof Failure) return value
      const isFixed =
        value.kind === 'dated' && value.day?.kind === 'exact' && /\d{4}[-/.]|[ /.-]\d{4}\b(?! ?d)/.test(phrase.text)
      return isFixed ? resolve(value, setting) : NEEDS_CALL
    }
    cursor.extraWords = phrase.extraWords(end)
    const instant = value instanceof Failure ? value : resolve(value, setting)
    if (!(value instanceof Failure || instant instanceof Failure))
      cursor.warning = doubtOf(phrase, readings, { value, end }, cursor)
    else if (cursor.mayPass) {
      const passed = end > 0 ? cursor.taken(text) : readMistyped(phrase.text, 0, durationWordsOf(locale))?.value
      if (passed !== undefined) cursor.warning = notTakenAsTime({ word: passed })
    }
    return instant
  }
}

export const datetime: TypeMaker = ({ tense, defaultTime = '00:00' }) => {
  const [, hour, minute, second = '0'] = DEFAULT_TIME.exec(defaultTime) ?? []
  if (hour === undefined) throw badDefinition('/defaultTime', '"defaultTime" must be a time of day such as "09:00"')
  return new DateTime(tense, Number(hour) * UNITS.h + Number(minute) * UNITS.m + Number(second) * UNITS.s)
}
