import { KeywordIndex } from '../core/keyword-index.ts'
import { lazy } from '../core/lazy.ts'

const LONGEST_COMPOSED = 200

export interface Named<T> {
  /** A name or an alias, as it was declared. */
  spelling: string
  item: T
  isHidden: boolean
}

/** A name as Tcl reads it: leading colons are the global namespace, and a longer run is one separator. */
export function globalName(name: string): string {
  return name.includes('::') ? name.replace(/^:{2,}/, '').replace(/:{3,}/g, '::') : name
}

/** The names of one level of a catalog. A hidden name answers only when it is spelt in full. */
export class NameIndex<T> {
  private readonly bySpelling = new Map<string, Named<T>>()
  private readonly byLowerCase = new Map<string, Named<T>>()
  private readonly visibleSpellings = lazy(() => indexOfVisible(this.bySpelling))
  private readonly visibleLowerCase = lazy(() => indexOfVisible(this.byLowerCase))

  /** Returns the name that it clashes with, if any. */
  add(named: Named<T>, isCasual: boolean): string | undefined {
    const lowerCase = named.spelling.toLowerCase()
    const rival = isCasual ? this.byLowerCase.get(lowerCase) : this.bySpelling.get(named.spelling)
    if (rival !== undefined) return rival.spelling
    this.bySpelling.set(named.spelling, named)
    if (!this.byLowerCase.has(lowerCase)) this.byLowerCase.set(lowerCase, named)
    return undefined
  }

  exact(word: string, isCasual: boolean): T | undefined {
    const named = this.bySpelling.get(word)
    if (named !== undefined || !isCasual) return named?.item
    // Some keyboards send an accent as a character of its own. Joining a long run of them takes quadratic time.
    const lowerCase = word.toLowerCase()
    const composed = word.length > LONGEST_COMPOSED ? lowerCase : lowerCase.normalize()
    return (this.byLowerCase.get(lowerCase) ?? this.byLowerCase.get(composed))?.item
  }

  /** For abbreviations, suggestions and completion. In a casual syntax its keywords are in lower case. */
  visible(isCasual: boolean): KeywordIndex<T> {
    return isCasual ? this.visibleLowerCase() : this.visibleSpellings()
  }

  spellingOf(keyword: string, isCasual: boolean): string {
    return (isCasual ? this.byLowerCase.get(keyword)?.spelling : undefined) ?? keyword
  }
}

function indexOfVisible<T>(names: ReadonlyMap<string, Named<T>>): KeywordIndex<T> {
  const index = new KeywordIndex<T>()
  for (const [keyword, { item, isHidden }] of names) if (!isHidden) index.add(keyword, item)
  return index
}
