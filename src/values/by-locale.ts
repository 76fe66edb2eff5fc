import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'

const MOST_REMEMBERED = 200

/** Remembers what `Intl` says of a locale, since asking takes longer than many dispatches. */
export function byLocale<T extends object>(ask: (locale: string) => T): (locale: string) => T {
  const known = new Map<string, T>()
  return (locale) => {
    const remembered = known.get(locale)
    if (remembered !== undefined) return remembered
    spend(PRICES.convert.spoken.locale)
    // For a locale that it lacks, `Intl` would answer for the machine's own.
    const answer = ask(Intl.NumberFormat.supportedLocalesOf(locale)[0] ?? 'en')
    if (known.size >= MOST_REMEMBERED) known.clear()
    known.set(locale, answer)
    return answer
  }
}

export interface Grouping {
  /** What the locale writes between thousands. */
  mark: string
  /** A whole number in threes. */
  pattern: RegExp
}

export const groupingOf: (locale: string) => Grouping = byLocale((locale) => {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(10_000_000)
  const mark = parts.find((part) => part.type === 'group')?.value ?? ','
  // People type the space and the apostrophe that their keyboard has.
  const typed = /\s/.test(mark) ? '\\s' : /['’]/.test(mark) ? "'’" : mark
  return { mark, pattern: new RegExp(`^[+-]?[1-9]\\d{0,2}(?:[${typed}]\\d{3}){1,40}$`) }
})
