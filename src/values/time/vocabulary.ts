import { derived, lazy } from '../../core/lazy.ts'
import { matchAt } from '../../core/sticky.ts'
import { ENGLISH_NUMBERS, ENGLISH_TENS, type Period, type TimeWords } from '../data/english-time.ts'
import { TIME_WORDS, type TimeLanguage } from '../data/time-words.ts'
import type { Reading } from './phrase.ts'

const NEVER = /(?!)/y
export const WORD_END = '(?![\\p{L}\\p{M}\\p{N}])'
const PERIODS: readonly Period[] = ['morning', 'afternoon', 'evening', 'night']
const HAN_NUMBER = /(?=[一二两兩三四五六七八九十])(?:([二三四五六七八九]?)(十))?([一二两兩三四五六七八九])?/y
const HAN_DIGITS = '〇一二三四五六七八九'
const numberInWords = lazy(
  () =>
    new RegExp(
      `(?:(${ENGLISH_TENS.join('|')})(?:[ -](${ENGLISH_NUMBERS.slice(1, 10).join('|')}))?|(${ENGLISH_NUMBERS.join('|')}))${WORD_END}`,
      'iuy',
    ),
)

/** The words of one language as sticky patterns. One that stands before something takes the space after it too. */
export class Vocabulary {
  readonly now: RegExp
  readonly ahead: readonly [RegExp, RegExp]
  readonly behind: readonly [RegExp, RegExp]
  readonly days: readonly (readonly [RegExp, number, Period | undefined])[]
  readonly dayLead: RegExp
  readonly weekdayTail: RegExp
  readonly next: RegExp
  readonly last: RegExp
  readonly week: RegExp
  readonly unread: Readonly<Record<'day' | 'hour' | 'minutes', RegExp>>
  readonly clockLead: RegExp
  readonly beforeHour: readonly (readonly [RegExp, number])[]
  readonly hourMark: RegExp
  readonly noon: RegExp
  readonly midnight: RegExp
  readonly periods: readonly (readonly [RegExp, Period])[]
  readonly periodsAfterDay: readonly (readonly [RegExp, Period])[]

  constructor(readonly words: TimeWords) {
    const end = words.isUnspaced ? '' : WORD_END
    const sticky = (before: string, source: string | undefined, after: string): RegExp =>
      source ? new RegExp(`${before}(?:${source})${after}`, 'iuy') : NEVER
    const whole = (source: string | undefined): RegExp => sticky('', source, end)
    const leading = (source: string): RegExp => sticky('', source, `${end} ?`)
    const trailing = (source: string | undefined): RegExp => sticky(' ?', source, end)
    this.now = whole(words.now)
    this.ahead = [leading(words.ahead[0]), trailing(words.ahead[1])]
    this.behind = [leading(words.behind[0]), trailing(words.behind[1])]
    this.days = words.days.map(([source, distance, period]) => [whole(source), distance, period])
    this.dayLead = sticky('', `(?:(?:${words.dayLead})${end} ?){1,4}`, '')
    this.weekdayTail = trailing(words.weekdayTail)
    this.next = new RegExp(words.next, 'iu')
    this.last = new RegExp(words.last, 'iu')
    this.week = new RegExp(words.week, 'iu')
    this.unread = { day: whole(words.unread[0]), hour: whole(words.unread[1]), minutes: whole(words.unread[2]) }
    this.clockLead = leading(words.clockLead)
    this.beforeHour = words.beforeHour?.map(([source, minutes]) => [leading(source), minutes]) ?? []
    this.hourMark = whole(words.hourMark)
    this.noon = whole(words.noon)
    this.midnight = whole(words.midnight)
    this.periods = PERIODS.map((period) => [whole(words.periods[period]), period])
    this.periodsAfterDay = PERIODS.map((period) => [whole(words.periodsAfterDay?.[period]), period])
  }
}

const compiled = derived((words: TimeWords) => new Vocabulary(words))

export function vocabularyOf(language: TimeLanguage): Vocabulary {
  return compiled(TIME_WORDS[language])
}

function isTimeLanguage(language: string): language is TimeLanguage {
  return Object.hasOwn(TIME_WORDS, language)
}

/** The language of a locale, if there are words of time for it; else English. */
export function timeLanguageOf(locale: string | undefined): TimeLanguage {
  const language = locale?.split('-', 1)[0] ?? 'en'
  return isTimeLanguage(language) ? language : 'en'
}

/** A number below a hundred, as Chinese and Japanese write it. */
export function readHanNumber(text: string, offset: number): Reading<number> | undefined {
  const [all, tens, ten, ones = '〇'] = matchAt(HAN_NUMBER, text, offset) ?? []
  if (all === undefined) return undefined
  const high = ten === undefined ? 0 : HAN_DIGITS.indexOf(tens || '一')
  return { value: high * 10 + HAN_DIGITS.indexOf(ones.replace(/[两兩]/, '二')), end: offset + all.length }
}

/** An English number below a hundred, in words. */
export function readNumberWord(text: string, offset: number): Reading<number> | undefined {
  const [all, tens, ones, small] = matchAt(numberInWords(), text, offset)?.map((part) => part?.toLowerCase()) ?? []
  if (all === undefined) return undefined
  const low = ENGLISH_NUMBERS.indexOf(small ?? ones ?? 'zero')
  return { value: low + (tens === undefined ? 0 : 20 + 10 * ENGLISH_TENS.indexOf(tens)), end: offset + all.length }
}
