import type { Span } from '../../schemas/common.ts'
import { firstPlaceWhere } from './search.ts'

/** How many UTF-16 units the character at an offset takes. */
export function widthAt(text: string, offset: number): 1 | 2 {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1
}

export function countCodePoints(text: string, start = 0, end = text.length): number {
  let count = 0
  for (let offset = start; offset < end; offset += widthAt(text, offset)) count++
  return count
}

/** The UTF-16 offset that follows the first `count` characters. */
export function offsetOf(text: string, count: number): number {
  let offset = 0
  for (let seen = 0; seen < count && offset < text.length; seen++) offset += widthAt(text, offset)
  return offset
}

export function firstCodePoints(text: string, count: number): string {
  return text.length <= count ? text : text.slice(0, offsetOf(text, count))
}

export function codePointsOf(text: string): number[] {
  const points: number[] = []
  for (let offset = 0; offset < text.length; offset += widthAt(text, offset)) points.push(text.codePointAt(offset) ?? 0)
  return points
}

const LONGEST_COUNTED = 256
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g

/** The offsets of the pairs in the last long text. It may have thousands of spans, which must not each count it anew. */
let lastIndexed: { text: string; pairs: number[] } = { text: '', pairs: [] }

function codePointsBefore(text: string, offset: number): number {
  if (offset <= LONGEST_COUNTED) return countCodePoints(text, 0, offset)
  if (lastIndexed.text !== text)
    lastIndexed = { text, pairs: Array.from(text.matchAll(SURROGATE_PAIR), (pair) => pair.index) }
  // An equal text that is another string would be compared in full at every span.
  lastIndexed.text = text
  const { pairs } = lastIndexed
  return offset - firstPlaceWhere(pairs.length, (place) => (pairs[place] ?? 0) + 1 >= offset)
}

/** Turns UTF-16 offsets into a span of code points. */
export function spanOf(text: string, start: number, end: number): Span {
  return { start: codePointsBefore(text, start), end: codePointsBefore(text, Math.max(start, end)) }
}

const FULL_WIDTH = /[\uff01-\uff5e]/g
const FULL_WIDTH_SHIFT = 0xfee0

/** With the full-width forms of East Asian keyboards as the ASCII that they stand for. The length stays the same. */
export function narrowed(text: string): string {
  return text.replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT))
}

const NOT_ASCII = /\P{ASCII}/u

function utf8Width(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4
}

export function utf8Length(text: string): number {
  const firstWide = text.search(NOT_ASCII)
  if (firstWide < 0) return text.length
  let bytes = firstWide
  for (let offset = firstWide; offset < text.length; offset += widthAt(text, offset)) {
    bytes += utf8Width(text.codePointAt(offset) ?? 0)
  }
  return bytes
}

/** The longest run of whole characters that fits in so many UTF-8 bytes. */
export function firstBytes(text: string, bytes: number): string {
  if (text.length * 3 <= bytes) return text
  let offset = 0
  for (let used = 0; offset < text.length; offset += widthAt(text, offset)) {
    used += utf8Width(text.codePointAt(offset) ?? 0)
    if (used > bytes) break
  }
  return text.slice(0, offset)
}

/** Orders by code point, where `<` would order by UTF-16 unit. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0
  let offset = 0
  while (a.charCodeAt(offset) === b.charCodeAt(offset)) offset++
  return Math.sign((a.codePointAt(offset) ?? -1) - (b.codePointAt(offset) ?? -1))
}

/** Shortens text for a person to read. */
export function clipped(text: string, characters: number): string {
  return offsetOf(text, characters) >= text.length ? text : `${firstCodePoints(text, characters - 1)}…`
}
