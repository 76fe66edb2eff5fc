import { narrowed } from '../core/code-points.ts'
import { KeywordIndex } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'
import type { Context } from '../values/context.ts'
import { Views } from '../values/views.ts'
import { tagsFor } from './locales.ts'

const LONGEST_COMPOSED = 200

/** A name, an alias or a translation, as it was declared. */
export interface Named<T> {
  spelling: string
  item: T
}

/** A name as Tcl reads it: leading colons are the global namespace, and a longer run is one separator. */
export function globalName(name: string): string {
  return name.includes('::') ? name.replace(/^:{2,}/, '').replace(/:{3,}/g, '::') : name
}

/** Names that match as they are spelt, or in chat in any letter case. */
class Spellings<T> {
  readonly bySpelling = new Map<string, Named<T>>()
  readonly byLowerCase = new Map<string, Named<T>>()

  rivalOf(spelling: string, isChat: boolean): Named<T> | undefined {
    return isChat ? this.byLowerCase.get(spelling.toLowerCase()) : this.bySpelling.get(spelling)
  }

  add(named: Named<T>): void {
    const lowerCase = named.spelling.toLowerCase()
    this.bySpelling.set(named.spelling, named)
    if (!this.byLowerCase.has(lowerCase)) this.byLowerCase.set(lowerCase, named)
  }

  find(word: string, isChat: boolean): T | undefined {
    const named = this.bySpelling.get(word)
    if (named !== undefined || !isChat) return named?.item
    // Some keyboards send an accent as a character of its own. Joining a long run of them takes quadratic time.
    const lowerCase = word.toLowerCase()
    const composed = word.length > LONGEST_COMPOSED ? lowerCase : narrowed(lowerCase).normalize()
    return (this.byLowerCase.get(lowerCase) ?? this.byLowerCase.get(composed))?.item
  }
}

/** The names of one level of a catalog. */
export class NameIndex<T> {
  private readonly own = new Spellings<T>()
  /** By language tag, in lower case. */
  private translations: Map<string, Spellings<T>> | undefined = undefined
  private views: [Views<KeywordIndex<Named<T>>>, Views<KeywordIndex<Named<T>>>] | undefined = undefined

  constructor(
    private readonly grants: () => readonly string[],
    private readonly isShown: (item: T, context: Context) => boolean,
  ) {}

  /** Returns the name that it clashes with, if any. */
  add(named: Named<T>, isChat: boolean): string | undefined {
    const rival = this.own.rivalOf(named.spelling, isChat)
    if (rival === undefined) this.own.add(named)
    return rival?.spelling
  }

  /** After all the names. Returns the name of another item that it clashes with, if any. */
  addTranslation(language: string, named: Named<T>, isChat: boolean): string | undefined {
    this.translations ??= new Map()
    const spellings = this.translations.get(language.toLowerCase()) ?? new Spellings<T>()
    this.translations.set(language.toLowerCase(), spellings)
    const rival = this.own.rivalOf(named.spelling, isChat) ?? spellings.rivalOf(named.spelling, isChat)
    if (rival === undefined) spellings.add(named)
    return rival?.item === named.item ? undefined : rival?.spelling
  }

  exact(word: string, isChat: boolean, locale?: string): T | undefined {
    let found = this.own.find(word, isChat)
    if (this.translations === undefined) return found
    for (const spellings of this.translatedFor(locale)) found ??= spellings.find(word, isChat)
    return found
  }

  /** For abbreviations, suggestions and completion. In chat its keywords are in lower case. */
  shown(isChat: boolean, context: Context): KeywordIndex<Named<T>> {
    const viewsFor = (inChat: boolean): Views<KeywordIndex<Named<T>>> =>
      new Views(this.grants(), this.translations !== undefined, (asker) => this.indexFor(inChat, asker))
    this.views ??= [viewsFor(false), viewsFor(true)]
    return this.views[isChat ? 1 : 0].of(context)
  }

  private translatedFor(locale: string | undefined): Spellings<T>[] {
    return tagsFor(locale).flatMap((tag) => this.translations?.get(tag) ?? [])
  }

  private indexFor(isChat: boolean, context: Context): KeywordIndex<Named<T>> {
    const index = new KeywordIndex<Named<T>>((named) => named.item)
    for (const spellings of [...this.translatedFor(context.locale), this.own]) {
      for (const [keyword, named] of isChat ? spellings.byLowerCase : spellings.bySpelling) {
        if (this.isShown(named.item, context)) index.add(keyword, named)
      }
    }
    spend(index.size * PRICES.compile.alias)
    return index
  }
}
