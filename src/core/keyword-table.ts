import { Failure, type Outcome } from './failure.ts'
import { AMBIGUOUS, KeywordIndex } from './keyword-index.ts'

export interface KeywordRules {
  /** What the message calls a keyword. */
  what: string
  exact?: boolean
  nocase?: boolean
}

/** `a`, `a or b`, `a, b, or c`: the way Tcl lists what it would accept. */
export function alternatives(words: readonly string[]): string {
  return words.length <= 2 ? words.join(' or ') : `${words.slice(0, -1).join(', ')}, or ${words.at(-1)}`
}

/** A fixed list of keywords, matched and complained about as Tcl_GetIndexFromObj does. */
export class KeywordTable {
  private readonly index = new KeywordIndex<number>()
  private advice: string | undefined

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
    this.advice ??= this.listKeywords()
    return new Failure(
      isAmbiguous ? 'ambiguous-keyword' : 'unknown-keyword',
      `${isAmbiguous ? 'ambiguous' : 'bad'} ${this.rules.what} "${word}": ${this.advice}`,
      { suggestions: close.map((text) => this.keywords[this.index.exact(text) ?? 0] ?? text) },
    )
  }

  keyword(word: string): Outcome<string> {
    const place = this.find(word)
    return place instanceof Failure ? place : (this.keywords[place] ?? word)
  }

  private folded(word: string): string {
    return this.rules.nocase ? word.toLowerCase() : word
  }

  private listKeywords(): string {
    const shown = this.keywords.filter((keyword) => keyword !== '')
    return shown.length === 0 ? 'no valid options' : `must be ${alternatives(shown)}`
  }
}
