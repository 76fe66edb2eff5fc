import { lazy } from '../../core/lazy.ts'

export type Bound = string | number | undefined

/** The four ways to say a range. Each gets its bounds with their unit, if the language puts that on every number. */
export interface RangeWords {
  exactly(bound: string): string
  atLeast(bound: string): string
  atMost(bound: string): string
  between(least: string, most: string): string
}

export type Range = (least: Bound, most: Bound, unit?: string) => string

export function rangeIn(words: RangeWords): Range {
  return (least, most, unit = '') => {
    if (least !== undefined && least === most) return words.exactly(least + unit)
    if (least === undefined) return most === undefined ? '' : words.atMost(most + unit)
    return most === undefined ? words.atLeast(least + unit) : words.between(least + unit, most + unit)
  }
}

/** `a, b or c`, as a language has it. */
export function alternativesIn(locale: string): (words: readonly string[]) => string {
  const format = lazy(() => new Intl.ListFormat(locale, { type: 'disjunction' }))
  return (words) => format().format(words)
}

export type Forms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }

/** The form of a noun that goes with a number. */
export function pluralsIn(locale: string): (count: Bound, forms: Forms) => string {
  const rules = lazy(() => new Intl.PluralRules(locale))
  return (count, forms) => forms[rules().select(Number(count))] ?? forms.other
}
