import type { Command as Definition } from '../../schemas/catalog.ts'
import { badDefinition, pointerTo } from '../core/refusal.ts'
import type { Context } from '../values/context.ts'

/** The tags that serve a locale, the closest first, in lower case: `pt-br`, then `pt`. */
export function tagsFor(locale: string | undefined): string[] {
  const parts = locale?.toLowerCase().split('-') ?? []
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'))
}

/** What a definition has for a locale, in a record by language, the closest first. */
export function forLocale<T>(byLanguage: Readonly<Record<string, T>> | undefined, locale: string | undefined): T[] {
  if (byLanguage === undefined || locale === undefined) return []
  const entries = Object.entries(byLanguage)
  return tagsFor(locale).flatMap((tag) =>
    entries.filter(([key]) => key.toLowerCase() === tag).map(([, value]) => value),
  )
}

/** The name or the summary of a command in the caller's language, where it has one. */
export function translated(definition: Definition, field: 'name' | 'summary', { locale }: Context): string | undefined {
  return forLocale(definition.translations, locale).find((translation) => translation[field] !== undefined)?.[field]
}

export function summaryOf(definition: Definition, context: Context): string | undefined {
  return translated(definition, 'summary', context) ?? definition.summary
}

const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]{2,8}){0,4}$/i
const MOST_LANGUAGES = 100

/** A refusal points below `field`. */
export function checkLanguages(byLanguage: object | undefined, field: string): void {
  const tags = Object.keys(byLanguage ?? {})
  if (tags.length > MOST_LANGUAGES)
    throw badDefinition(`/${field}`, `"${field}" may have at most ${MOST_LANGUAGES} languages`)
  const bad = tags.find((tag) => !LANGUAGE_TAG.test(tag))
  if (bad !== undefined)
    throw badDefinition(pointerTo(field, bad), `"${bad}" is no language tag such as "de" or "pt-BR"`)
}
