import { AMBIGUOUS, KeywordIndex } from '../core/keyword-index.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { ambiguousKeyword, badKeyword } from '../messages/words.ts'

export interface KeywordRules {
  /** What the message calls a keyword. */
  what: string
  exact?: boolean
  nocase?: boolean
  /** Tk calls every miss "bad", even an ambiguous one. */
  isAlwaysBad?: boolean
}

/** A fixed list of keywords, matched and complained about as Tcl_GetIndexFromObj does. */
export class KeywordTable {
  private readonly index = new KeywordIndex<number>()

  constructor(
    readonly keywords: readonly string[],
    private readonly rules: KeywordRules,
  ) {
    keywords.forEach((keyword, place) => {
      this.index.add(this.folded(keyword), place)
    })
  }

  /** The place of the keyword that a word spells or abbreviates. */
  find(word: string): Outcome<number> {
    const folded = this.folded(word)
    const exact = this.index.exact(folded)
    if (exact !== undefined) return exact
    const found = this.rules.exact ? undefined : this.index.byPrefix(folded)
    if (typeof found === 'number' && word !== '') return found
    const isAmbiguous = found === AMBIGUOUS
    const close = isAmbiguous ? this.index.candidates(folded) : this.index.nearMisses(folded)
    const suggestions = close.map((text) => this.keywords[this.index.exact(text) ?? 0] ?? text)
    const miss = { what: this.rules.what, text: word, keywords: this.keywords, suggestions }
    return isAmbiguous && !this.rules.isAlwaysBad ? ambiguousKeyword(miss) : badKeyword(miss)
  }

  keyword(word: string): Outcome<string> {
    const place = this.find(word)
    return place instanceof Failure ? place : (this.keywords[place] ?? word)
  }

  private folded(word: string): string {
    return this.rules.nocase ? word.toLowerCase() : word
  }
}
