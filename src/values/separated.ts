import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { notAPair, TEXT_AFTER_ITEM, UNCLOSED_ITEM } from '../messages/values.ts'

const SPACE = /\s/

/** Reads items that stand between separators. As in CSV, double quotes protect one, and `""` in them is a quote. */
class Items {
  private offset = 0
  /** Where the next separator is. It is kept, so that no stretch of the text is searched twice. */
  private boundary = -1
  wasQuoted = false

  constructor(
    private readonly text: string,
    private readonly separator: string,
  ) {}

  /** Whether there is another item. A last separator starts none, and a run of white ones counts once. */
  hasMore(): boolean {
    const isWhite = this.separator.trim() === ''
    let next = this.offset
    while (SPACE.test(this.text.charAt(next))) next++
    if (isWhite) this.offset = next
    return next < this.text.length
  }

  /** Reads up to the separator, or up to an `=` if a key is wanted. */
  read(isKey: boolean): Outcome<string> {
    const { text } = this
    this.skipSpaces()
    this.wasQuoted = text[this.offset] === '"'
    if (this.wasQuoted) return this.readQuoted(isKey)
    const rest = text.slice(this.offset, this.nextBoundary())
    const item = isKey && rest.includes('=') ? rest.slice(0, rest.indexOf('=')) : rest
    this.offset += item.length
    return item.trim()
  }

  takeEquals(): boolean {
    if (this.text[this.offset] !== '=') return false
    this.offset++
    return true
  }

  takeSeparator(): void {
    this.offset += this.separator.length
  }

  private readQuoted(isKey: boolean): Outcome<string> {
    const { text } = this
    const start = this.offset + 1
    let end = text.indexOf('"', start)
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2)
    if (end < 0) return UNCLOSED_ITEM
    this.offset = end + 1
    this.skipSpaces()
    const hasEnded = this.offset === this.nextBoundary() || (isKey && text[this.offset] === '=')
    return hasEnded ? text.slice(start, end).replaceAll('""', '"') : TEXT_AFTER_ITEM
  }

  private skipSpaces(): void {
    const end = this.nextBoundary()
    while (this.offset < end && SPACE.test(this.text.charAt(this.offset))) this.offset++
  }

  private nextBoundary(): number {
    if (this.boundary < this.offset) this.boundary = this.text.indexOf(this.separator, this.offset)
    if (this.boundary < 0) this.boundary = this.text.length
    return this.boundary
  }
}

function readPair(items: Items): Outcome<string[]> {
  const key = items.read(true)
  if (key instanceof Failure) return key
  if (key === '' && !items.wasQuoted) return notAPair({ text: items.takeEquals() ? '=' : '' })
  if (items.takeEquals()) {
    const value = items.read(false)
    return value instanceof Failure ? value : [key, value]
  }
  // The quotes were round the whole pair.
  const equals = key.indexOf('=')
  return equals > 0 ? [key.slice(0, equals), key.slice(equals + 1)] : notAPair({ text: key })
}

/** The items of a list, or the keys and values of a dict in turn. */
export function splitAt(separator: string, text: string, kind: 'list' | 'dict'): Outcome<string[]> {
  if (!afford(text.length * PRICES.parse.listCharacter)) return TOO_COSTLY
  const items = new Items(text, separator)
  const found: string[] = []
  for (; items.hasMore(); items.takeSeparator()) {
    const next = kind === 'dict' ? readPair(items) : items.read(false)
    if (next instanceof Failure) return next
    if (typeof next === 'string') found.push(next)
    else found.push(...next)
  }
  return found
}

/** The way back from `splitAt`. */
export function joinAt(separator: string, items: readonly string[], kind: 'list' | 'dict'): string {
  // A part of a long separator could complete one with its neighbour.
  const marks = new Set(separator)
  const written = items.map((item, place) => {
    const isKey = kind === 'dict' && place % 2 === 0
    const isPlain = /^[^\s"]/.test(item) && item.trim() === item && ![...item].some((each) => marks.has(each))
    const text = isPlain && !(isKey && item.includes('=')) ? item : `"${item.replaceAll('"', '""')}"`
    return place === items.length - 1 ? text : text + (isKey ? '=' : separator)
  })
  return written.join('')
}
