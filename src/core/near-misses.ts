import { PRICES } from './prices.ts'
import { hasRoomForExtras, spend } from './work.ts'

const LONGEST_WORD = 48
const MOST_EDITS = 2
const MOST_SUGGESTIONS = 5
const ROW = LONGEST_WORD + 2

/** The table of edit distances: a row for each character of a key. Shared, because a search never yields. */
const distances = new Uint8Array((LONGEST_WORD + MOST_EDITS + 2) * ROW)

interface Key {
  text: string
  folded: string
  order: number
  /** How many leading characters it shares with the key before it. */
  shared: number
}

/** Dashes and case are the slips that people make most, so they cost nothing. */
function fold(word: string): string {
  return word.replace(/^-+/, '').toLowerCase()
}

function sharedLength(a: string, b: string): number {
  let length = 0
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++
  return length
}

/** Fills one row of the optimal string alignment distance, near the diagonal only, and returns its least cell. */
function fillRow(key: string, depth: number, word: string, edits: number): number {
  const row = depth * ROW
  const first = Math.max(1, depth - edits)
  const last = Math.min(word.length, depth + edits)
  const letter = key.charCodeAt(depth - 1)
  let left = first === 1 ? depth : edits + 1
  let least = left
  distances[row + first - 1] = left
  for (let column = first; column <= last; column++) {
    const typed = word.charCodeAt(column - 1)
    const diagonal = (distances[row - ROW + column - 1] ?? 0) + (typed === letter ? 0 : 1)
    left = Math.min(diagonal, left + 1, (distances[row - ROW + column] ?? 0) + 1)
    if (depth > 1 && column > 1 && typed === key.charCodeAt(depth - 2) && letter === word.charCodeAt(column - 2)) {
      left = Math.min(left, (distances[row - 2 * ROW + column - 2] ?? 0) + 1)
    }
    distances[row + column] = left
    if (left < least) least = left
  }
  distances[row + last + 1] = edits + 1
  return least
}

/** Finds the keys that a mistyped word may have meant. Sorted keys share rows, as the paths of a trie would. */
export class NearMisses {
  private readonly keys: Key[]

  constructor(texts: readonly string[]) {
    this.keys = texts
      .map((text, order) => ({ text, folded: fold(text), order, shared: 0 }))
      .sort((a, b) => (a.folded < b.folded ? -1 : a.folded > b.folded ? 1 : 0))
    let previous = ''
    for (const key of this.keys) {
      key.shared = sharedLength(previous, key.folded)
      previous = key.folded
    }
  }

  /** The closest keys first. A key that starts with the word ranks after those one edit away. */
  of(typed: string): string[] {
    const word = typed.length > LONGEST_WORD ? '' : fold(typed)
    if (word === '' || word.length > LONGEST_WORD || !hasRoomForExtras()) return []
    const edits = word.length < 2 ? 0 : word.length < 5 ? 1 : MOST_EDITS
    const best: { key: Key; score: number }[] = []
    for (let column = 0; column <= word.length; column++) distances[column] = column
    let filled = 0
    let rows = 0
    let isHopeless = false
    for (const key of this.keys) {
      if (isHopeless && key.shared >= filled) continue
      const { folded } = key
      const depth = Math.min(folded.length, word.length + edits)
      filled = Math.min(filled, key.shared)
      isHopeless = false
      for (; filled < depth && !isHopeless; rows++) isHopeless = fillRow(folded, ++filled, word, edits) > edits
      const isComparable = !isHopeless && Math.abs(folded.length - word.length) <= edits
      const distance = isComparable ? (distances[filled * ROW + word.length] ?? 0) : edits + 1
      const isExtension = filled >= word.length && distances[word.length * ROW + word.length] === 0
      // Keys that extend the word must each be seen, however far past it they run.
      if (isExtension) isHopeless = false
      if (isExtension || distance <= edits) rank(best, key, isExtension && distance > 1 ? 1.5 : distance)
    }
    spend(this.keys.length * PRICES.suggest.key + rows * PRICES.suggest.row)
    return best.map(({ key }) => key.text)
  }
}

function rank(best: { key: Key; score: number }[], key: Key, score: number): void {
  let place = best.length
  for (let other = best[place - 1]; other !== undefined; other = best[place - 1]) {
    if (other.score < score || (other.score === score && other.key.order < key.order)) break
    if (--place === 0) break
  }
  if (place >= MOST_SUGGESTIONS) return
  best.splice(place, 0, { key, score })
  if (best.length > MOST_SUGGESTIONS) best.pop()
}
