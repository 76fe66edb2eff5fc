import { de } from './languages/de.ts'
import { en } from './languages/en.ts'
import { es } from './languages/es.ts'
import { fr } from './languages/fr.ts'
import { ja } from './languages/ja.ts'
import { pt } from './languages/pt.ts'
import { ru } from './languages/ru.ts'
import { zh } from './languages/zh.ts'

/** All that is said to people, in one language. English gives the shape, so the compiler finds what another lacks. */
export type Language = typeof en

/** What a type accepts, ready to be said in any language. */
export type Expectation = (say: Language['expected']) => string

export const ENGLISH: Language = en

export function inEnglish(expectation: Expectation): string {
  return expectation(en.expected)
}

export const LANGUAGES: ReadonlyMap<string, Language> = new Map(Object.entries({ en, de, es, fr, pt, ru, ja, zh }))

/** The language of the replies for a BCP 47 tag in its canonical form. */
export function languageOf(locale: string | undefined): Language {
  return (locale === undefined ? en : LANGUAGES.get(locale.split('-', 1)[0] ?? '')) ?? en
}
