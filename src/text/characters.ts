import type { CompareRequest } from '../../schemas/text.ts'
import {
  codePointsOf,
  compareCodePoints,
  countCodePoints,
  firstBytes,
  firstCodePoints,
  offsetOf,
  utf8Length,
} from '../core/code-points.ts'
import { endOfContent, skipSpaces } from '../scalars/spaces.ts'
import { lowerEach } from './letter-case.ts'

function trimmedPart(part: string): string {
  const end = endOfContent(part)
  // A space after a backslash belongs to the word.
  return part.slice(skipSpaces(part, 0), part[end - 1] === '\\' ? end + 1 : end)
}

/** Tcl_ConcatObj. */
export function concat(parts: readonly string[]): string {
  return parts
    .map(trimmedPart)
    .filter((part) => part !== '')
    .join(' ')
}

/** Tcl_AppendLimitedToObj. */
export function truncate(text: string, limit: number, ellipsis = '...'): string {
  if (utf8Length(text) <= limit) return text
  const mark = firstBytes(ellipsis, limit)
  return firstBytes(text, limit - utf8Length(mark)) + mark
}

/** Tcl_GetRange. */
export function slice(text: string, first: number, last: number): string {
  return text.slice(offsetOf(text, first), offsetOf(text, last + 1))
}

/** Knuth, Morris and Pratt, because `lastIndexOf` takes needle times text on repetitive input. */
export function find(text: string, needle: string): { first: number; last: number } {
  const found = { first: -1, last: -1 }
  const wanted = codePointsOf(needle)
  if (wanted.length === 0) return found
  const fallbacks = new Uint32Array(wanted.length + 1)
  const extend = (matched: number, letter: number): number => {
    let length = matched
    while (length > 0 && wanted[length] !== letter) length = fallbacks[length] ?? 0
    return wanted[length] === letter ? length + 1 : 0
  }
  wanted.forEach((letter, place) => {
    if (place > 0) fallbacks[place + 1] = extend(fallbacks[place] ?? 0, letter)
  })
  let matched = 0
  codePointsOf(text).forEach((letter, place) => {
    matched = extend(matched, letter)
    if (matched < wanted.length) return
    found.last = place + 1 - matched
    if (found.first < 0) found.first = found.last
  })
  return found
}

/** Tcl_UtfNcmp and Tcl_UtfNcasecmp. */
export function compare({ a, b, nocase, length = -1 }: CompareRequest): number {
  const prepared = (text: string): string => {
    const part = length < 0 ? text : firstCodePoints(text, length)
    return nocase ? lowerEach(part) : part
  }
  return compareCodePoints(prepared(a), prepared(b))
}

export function inspect(text: string): { characters: number; bytes: number; codePoints: number[] } {
  return { characters: countCodePoints(text), bytes: utf8Length(text), codePoints: codePointsOf(text) }
}
