import { NearMisses } from './near-misses.ts'
import { PRICES } from './prices.ts'
import { firstPlaceWhere } from './search.ts'
import { spend } from './work.ts'

const MOST_CANDIDATES = 25

export const AMBIGUOUS: unique symbol = Symbol('ambiguous')

export interface Keyword<T> {
  text: string
  item: T
  order: number
  /** The place, in sorted order, of the next keyword that stands for another item. */
  nextItem: number
}

/**
 * Exact matches, unique prefixes, candidates and near misses, for keys, commands and choices alike.
 * Several keywords may stand for one item. What only a miss needs is built at the first miss.
 */
export class KeywordIndex<T> {
  private readonly items = new Map<string, T>()
  private sorted: Keyword<T>[] | undefined
  private misses: NearMisses | undefined

  /** `meaningOf` tells when the items of two keywords are one thing, if they are not the same item. */
  constructor(private readonly meaningOf?: (item: T) => unknown) {}

  /** Returns false, and changes nothing, if the keyword is taken. */
  add(text: string, item: T): boolean {
    if (this.items.has(text)) return false
    this.items.set(text, item)
    this.sorted = undefined
    this.misses = undefined
    return true
  }

  get size(): number {
    return this.items.size
  }

  filtered(isKept: (item: T) => boolean): KeywordIndex<T> {
    const index = new KeywordIndex<T>()
    for (const [text, item] of this.items) if (isKept(item)) index.items.set(text, item)
    spend(this.items.size * PRICES.compile.alias)
    return index
  }

  exact(word: string): T | undefined {
    return this.items.get(word)
  }

  /** The one item whose keywords start with the word. */
  byPrefix(word: string): T | typeof AMBIGUOUS | undefined {
    const sorted = this.inOrder()
    const first = sorted[firstAtOrAfter(sorted, word)]
    if (!first?.text.startsWith(word)) return undefined
    return sorted[first.nextItem]?.text.startsWith(word) ? AMBIGUOUS : first.item
  }

  /** The keywords that start with a prefix, in the order that they were added. */
  startingWith(prefix: string, most = Number.POSITIVE_INFINITY): Keyword<T>[] {
    const sorted = this.inOrder()
    const first = firstAtOrAfter(sorted, prefix)
    let end = first
    while (end - first < most && sorted[end]?.text.startsWith(prefix)) end++
    return sorted.slice(first, end).sort((a, b) => a.order - b.order)
  }

  candidates(word: string): string[] {
    return this.startingWith(word, MOST_CANDIDATES).map((keyword) => keyword.text)
  }

  nearMisses(word: string): string[] {
    this.misses ??= new NearMisses([...this.items.keys()])
    return this.misses.of(word)
  }

  private inOrder(): Keyword<T>[] {
    if (this.sorted !== undefined) return this.sorted
    const keywords: Keyword<T>[] = []
    for (const [text, item] of this.items) keywords.push({ text, item, order: keywords.length, nextItem: 0 })
    this.sorted = keywords.sort((a, b) => (a.text < b.text ? -1 : 1))
    const meaningOf = this.meaningOf ?? ((item: T): unknown => item)
    let next: Keyword<T> | undefined
    for (const [place, keyword] of [...keywords.entries()].reverse()) {
      keyword.nextItem =
        next !== undefined && meaningOf(next.item) === meaningOf(keyword.item) ? next.nextItem : place + 1
      next = keyword
    }
    return keywords
  }
}

function firstAtOrAfter(sorted: readonly { text: string }[], word: string): number {
  return firstPlaceWhere(sorted.length, (place) => (sorted[place]?.text ?? '') >= word)
}

/** The default name of a key. A key that is all dashes keeps them. */
export function withoutDashes(key: string): string {
  let dashes = 0
  while (key.charCodeAt(dashes) === 45) dashes++
  return dashes === key.length ? key : key.slice(dashes)
}
