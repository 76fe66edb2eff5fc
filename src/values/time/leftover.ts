import { derived } from '../../core/lazy.ts'
import { matchAt, matchEnd } from '../../core/sticky.ts'
import { LEFTOVER_WORDS, type LeftoverWords } from '../data/time-extras.ts'
import type { TimeLanguage } from '../data/time-words.ts'
import type { Amount } from './amounts.ts'
import { readClock, readPeriod } from './clock.ts'
import type { Phrase } from './phrase.ts'
import { isOneSlipApart, readMistyped, readSpoken } from './spoken-duration.ts'
import { DAY, durationWordsOf, UNITS } from './units.ts'
import { timeLanguageOf, vocabularyOf, WORD_END } from './vocabulary.ts'

const GAP = /,? /y
const MINUTES = /(?:[0-5]\d|ten|fifteen|(?:twenty|thirty|forty|fifty)(?:-five)?)(?=,? |$)/iy
const SECONDS = /(?:15|30|45)(?=,? |$)/y
const NUMBER = /(?:\d+|two|three)(?=,? |$)/iy
const OF = / of /iy
const WORD = /\p{L}{6,12}/uy

const patternsOf = derived(({ link, vague, plus, quarter }: LeftoverWords) => ({
  link: new RegExp(`(?:${link}) `, 'iuy'),
  vague: new RegExp(vague, 'iuy'),
  plus: new RegExp(`(?:${plus}|${LEFTOVER_WORDS.en.plus}) `, 'iuy'),
  quarter: new RegExp(`(?:${quarter})${WORD_END}`, 'iuy'),
}))

const weekdays = new Map<TimeLanguage, { names: string[]; pattern: RegExp }>()

/** Only their whole names count here, as the short ones are also words: `sun`, `sat`, `mar`. */
function weekdaysOf(language: TimeLanguage): { names: string[]; pattern: RegExp } {
  let known = weekdays.get(language)
  if (known === undefined) {
    const format = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' })
    const names = Array.from({ length: 7 }, (_, day) => format.format(day * DAY).toLowerCase())
    // Russian declines them, Portuguese drops `-feira`, and Japanese the last `日`.
    const forms = names.map((name) => name.replace(/а$/, '[ау]').replace(/-feira$|(?<=曜)日$/, '(?:$&)?'))
    known = { names, pattern: new RegExp(`(?:${forms.join('|')})s?`, 'iuy') }
    weekdays.set(language, known)
  }
  return known
}

/** What follows a duration, was not read with it, and looks like more of it: the `30` of `1 hour 30`. */
export function moreOfDuration(
  phrase: Phrase,
  end: number,
  amounts: readonly Amount[],
  locale: string | undefined,
): string | undefined {
  const { text } = phrase
  const words = durationWordsOf(locale)
  const mistyped = readMistyped(text, end, words)?.value
  const first = matchEnd(GAP, text, end)
  const unit = amounts.at(-1)?.unit
  if (mistyped !== undefined || first < 0 || unit === undefined) return mistyped
  const { plus, quarter } = patternsOf(LEFTOVER_WORDS[timeLanguageOf(locale)])
  const start = Math.max(first, matchEnd(plus, text, first))
  const isAdded = start > first
  const [part] = readSpoken(phrase, start, words)
  if (part !== undefined) {
    // `5m 2h walk`, `1 day a second time` and `1h 5 minutes of yoga` say how long something else is.
    const isOwn = !part.isArticle && (part.value[0]?.unit ?? unit) < unit && matchEnd(OF, text, part.end) < 0
    return (isAdded || isOwn) && phrase.endsWord(part.end) ? text.slice(first, part.end) : undefined
  }
  const bare = isAdded ? NUMBER : unit === UNITS.h ? MINUTES : unit === UNITS.m ? SECONDS : undefined
  const last = Math.max(bare ? matchEnd(bare, text, start) : -1, isAdded ? matchEnd(quarter, text, start) : -1)
  return last < 0 ? undefined : text.slice(first, last)
}

/** Where words at an offset could start, with up to two small words left out. */
function startsAt(text: string, first: number, language: TimeLanguage): number[] {
  const { link } = patternsOf(LEFTOVER_WORDS[language])
  const second = matchEnd(link, text, first)
  const third = second < 0 ? -1 : matchEnd(link, text, second)
  return [first, second, third].filter((start) => start >= 0)
}

/** The end of a weekday that follows an offset; -1 if none does. */
export function endOfWeekday(phrase: Phrase, end: number, language: TimeLanguage): number {
  const first = matchEnd(GAP, phrase.text, end)
  if (first < 0) return -1
  const ends = startsAt(phrase.text, first, language).map((start) =>
    matchEnd(weekdaysOf(language).pattern, phrase.text, start),
  )
  return ends.find((last) => last >= 0 && phrase.endsWord(last)) ?? -1
}

function endOfMistypedDay(text: string, start: number, language: TimeLanguage): number {
  const word = matchAt(WORD, text, start)?.[0].toLowerCase()
  if (word === undefined) return -1
  const names = [...weekdaysOf(language).names, 'tomorrow', 'tonight']
  return names.some((name) => isOneSlipApart(word, name)) ? start + word.length : -1
}

function endsOfTimes(phrase: Phrase, start: number, language: TimeLanguage, locale: string | undefined): number[] {
  const { text } = phrase
  const words = vocabularyOf(language)
  const ahead = matchEnd(words.ahead[0], text, start)
  return [
    ...words.days.map(([pattern]) => matchEnd(pattern, text, start)),
    matchEnd(weekdaysOf(language).pattern, text, start),
    matchEnd(patternsOf(LEFTOVER_WORDS[language]).vague, text, start),
    endOfMistypedDay(text, start, language),
    readClock(text, start, words)?.end ?? -1,
    readPeriod(text, start, words.periods)?.end ?? -1,
    (ahead < 0 ? undefined : readSpoken(phrase, ahead, durationWordsOf(locale)).at(-1)?.end) ?? -1,
  ]
}

/** What follows a moment, was not read with it, and names a day or a time too: `in 2 hours tomorrow`. */
export function moreOfMoment(phrase: Phrase, end: number, locale: string | undefined): string | undefined {
  // After a comma, the person has ended the time.
  if (phrase.text[end] !== ' ') return undefined
  const first = end + 1
  for (const language of new Set<TimeLanguage>([timeLanguageOf(locale), 'en'])) {
    for (const start of startsAt(phrase.text, first, language)) {
      const last = endsOfTimes(phrase, start, language, locale).find((each) => each >= 0 && phrase.endsWord(each))
      if (last !== undefined) return phrase.text.slice(first, last)
    }
  }
  return undefined
}
