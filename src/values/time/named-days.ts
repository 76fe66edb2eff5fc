import type { Chrono, ParsedResult } from 'chrono-node/en'
import { library } from '../../core/libraries.ts'
import type { TimeLanguage } from '../data/time-words.ts'
import type { Reading } from './phrase.ts'

/** A weekday from Sunday's 0, or a date by the name of its month. */
export interface NamedDay {
  weekday?: number
  month?: number
  day?: number
  year?: number
}

/** Only the fields that were said are taken, so any day serves. */
const REFERENCE = new Date(2024, 0, 10, 12)
const MOST_REMEMBERED = 5000
/** A name can only stand among the first few words. */
const FIRST_WORDS = /^\S{1,30}(?: \S{1,30}){0,4}/
const NO_WEEKDAY = /week(?:end|day)/i
const FULL_YEAR = /\d{4}|年/
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u

const readers = new Map<TimeLanguage, Chrono>()
const known = new Map<string, Reading<NamedDay> | undefined>()

function readerOf(language: TimeLanguage): Chrono {
  let reader = readers.get(language)
  if (reader === undefined) {
    reader = library(`chrono-node/${language}`).casual.clone()
    // Refiners guess. They take `get` in `9 get milk` for a zone, join ranges, and drop the 30th of February in silence.
    reader.refiners = []
    readers.set(language, reader)
  }
  return reader
}

/** `April 1 20 push-ups` has no year in it, and `April 1 to 3` is two days. */
function overshoots({ start, end, text }: ParsedResult): boolean {
  return Boolean(end) || (start.isCertain('year') && start.isCertain('day') && !FULL_YEAR.test(text))
}

function fieldsOf({ start, text }: ParsedResult): NamedDay | undefined {
  const said = (field: keyof NamedDay): number | undefined =>
    start.isCertain(field) ? (start.get(field) ?? undefined) : undefined
  if (start.isCertain('hour') || start.tags().has('result/relativeDate') || NO_WEEKDAY.test(text)) return undefined
  const [weekday, month, day, year] = [said('weekday'), said('month'), said('day'), said('year')]
  if (month !== undefined && day !== undefined) return /\p{L}/u.test(text) ? { month, day, year } : undefined
  return weekday === undefined ? undefined : { weekday }
}

function longestAtStart(text: string, language: TimeLanguage, isUnspaced: boolean): Reading<NamedDay> | undefined {
  let best: Reading<NamedDay> | undefined
  let isTooLong = false
  for (const result of readerOf(language).parse(text, REFERENCE)) {
    const value = result.index === 0 ? fieldsOf(result) : undefined
    const end = result.text.replace(/[ ,]+$/, '').length
    if (value === undefined || (!isUnspaced && LETTER_OR_DIGIT.test(text.charAt(end)))) continue
    if (overshoots(result)) isTooLong = true
    else if (end > (best?.end ?? 0)) best = { value, end }
  }
  const cut = text.lastIndexOf(' ')
  return best ?? (isTooLong && cut > 0 ? longestAtStart(text.slice(0, cut), language, isUnspaced) : undefined)
}

/** The weekday or the date that a text starts with. chrono-node would find one anywhere in it. */
export function readNamedDay(text: string, language: TimeLanguage, isUnspaced: boolean): Reading<NamedDay> | undefined {
  const start = FIRST_WORDS.exec(text)?.[0]
  if (start === undefined) return undefined
  const key = language + start
  if (known.has(key)) return known.get(key)
  const reading = longestAtStart(start, language, isUnspaced)
  if (known.size >= MOST_REMEMBERED) known.clear()
  known.set(key, reading)
  return reading
}
