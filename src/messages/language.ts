import { en } from './languages/en.ts'

/** All that is said to people, in one language. English gives the shape, so the compiler finds what another lacks. */
export type Language = typeof en

/** What a type accepts, ready to be said in any language. */
export type Expectation = (say: Language['expected']) => string

export const ENGLISH: Language = en

export function inEnglish(expectation: Expectation): string {
  return expectation(en.expected)
}

/** The language of the replies for a BCP 47 tag. */
export function languageOf(_locale: string | undefined): Language {
  return en
}
