import type { Constraints } from '../../../schemas/values.ts'
import { lazy } from '../../core/lazy.ts'
import { byLocale, groupingOf } from '../by-locale.ts'
import { ENGLISH_TIME, type TimeWords } from '../data/english-time.ts'
import { COUNT_WORDS } from '../data/time-extras.ts'
import { TIME_WORDS, type TimeLanguage } from '../data/time-words.ts'
import { timeLanguageOf, WORD_END } from './vocabulary.ts'

export type UnitName = NonNullable<Constraints['unit']>

export const DAY = 86_400_000

/** In milliseconds. */
export const UNITS: Readonly<Record<UnitName, number>> = {
  y: 365 * DAY,
  mo: 30 * DAY,
  w: 7 * DAY,
  d: DAY,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
}

/** Each unit with its name in `Intl`, and its other names in English. */
const NAMES: readonly (readonly [UnitName, string, ...string[]])[] = [
  ['y', 'year', 'years', 'yr', 'yrs'],
  ['mo', 'month', 'months', 'mos', 'mth', 'mths'],
  ['w', 'week', 'weeks', 'wk', 'wks'],
  ['d', 'day', 'days'],
  ['h', 'hour', 'hours', 'hr', 'hrs'],
  ['m', 'minute', 'minutes', 'min', 'mins'],
  ['s', 'second', 'seconds', 'sec', 'secs'],
  ['ms', 'millisecond', 'milliseconds'],
]

export const ENGLISH_UNITS: ReadonlyMap<string, number> = new Map(
  NAMES.flatMap((names) => names.map((name) => [name, UNITS[names[0]]] as const)),
)

/** Counts that call for every plural form of any language. */
const COUNTS = [0, 1, 1.5, 2, 3, 5, 11, 21, 100]

/** How durations are said under a locale. English always counts too. */
export interface DurationWords {
  units: ReadonlyMap<string, number>
  /** What may stand between two parts. Its group is a word for "and". */
  joint: RegExp
  one: RegExp
  half: RegExp
  /** Other counts in words, and their values. */
  count: RegExp
  counts: ReadonlyMap<string, number>
  own: TimeWords
  andAHalf: RegExp
  /** Its marks of thousands, before which a fraction of three digits could mean two things. */
  thousands: string
}

function namesIn(locale: string, unit: string): string[] {
  return (['long', 'short'] as const).flatMap((unitDisplay) => {
    const format = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay })
    const parts = COUNTS.flatMap((count) => format.formatToParts(count))
    return parts.flatMap(({ type, value }) => (type === 'unit' ? [value.toLowerCase().replace(/\.$/, '')] : []))
  })
}

function unitsOf(locale: string, own: TimeWords): Map<string, number> {
  const units = new Map<string, number>()
  const unclear = new Set<string>()
  for (const [name, inIntl] of NAMES) {
    for (const word of new Set([...namesIn(locale, inIntl), ...(own.units?.[name]?.split('|') ?? [])])) {
      // The one letter of a month or a year is, to most people, a minute or a word.
      if (units.has(word) || (UNITS[name] >= UNITS.mo && isOneLetter(word))) unclear.add(word)
      units.set(word, UNITS[name])
    }
  }
  return new Map([...[...units].filter(([word]) => !unclear.has(word)), ...ENGLISH_UNITS])
}

export function isOneLetter(word: string): boolean {
  return word.length === 1 && word.toUpperCase() !== word.toLowerCase()
}

function durationWords(
  units: DurationWords['units'],
  and: string,
  language: TimeLanguage,
  thousands: string,
): DurationWords {
  const own: TimeWords = TIME_WORDS[language]
  const counts = new Map([['a quarter of an', 0.25], ...(COUNT_WORDS[language] ?? [])])
  const either = (field: 'one' | 'half'): string => `(?:${ENGLISH_TIME[field]}|${own[field] ?? ENGLISH_TIME[field]})`
  const ands = /^\p{L}+$/u.test(and) ? `and|${and}` : 'and'
  return {
    units,
    joint: new RegExp(`,? (?:(${ands}|&) )?|`, 'iuy'),
    one: new RegExp(`${either('one')}${own.isUnspaced ? ' ?' : ' '}`, 'iuy'),
    half: new RegExp(`${either('half')}[ -]?`, 'iuy'),
    count: new RegExp(`(?:${[...counts.keys()].sort((a, b) => b.length - a.length).join('|')})(?= |\\p{L}{4})`, 'iuy'),
    counts,
    own,
    andAHalf: new RegExp(` (?:${ands}) ${either('half')}${WORD_END}${own.isUnspaced ? '|[个個]?半' : ''}`, 'iuy'),
    thousands,
  }
}

const english = lazy(() => durationWords(ENGLISH_UNITS, 'and', 'en', ','))

const localWords = byLocale((locale) => {
  const language = timeLanguageOf(locale)
  const and = new Intl.ListFormat(locale).formatToParts(['1', '2'])[1]?.value.trim() ?? ''
  return durationWords(unitsOf(locale, TIME_WORDS[language]), and, language, `,${groupingOf(locale).mark}`)
})

export function durationWordsOf(locale: string | undefined): DurationWords {
  return locale === undefined ? english() : localWords(locale)
}
