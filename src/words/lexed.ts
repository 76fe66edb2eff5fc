import type { Failure } from '../messages/failure.ts'

/** Where a word stands in its line, in UTF-16 offsets, quotes included. */
export interface Place {
  start: number
  end: number
  /** It was quoted or escaped, so it is meant as a value. */
  quoted: boolean
  /** Decoding put a `<` in it, so it is text even if it looks like markup. */
  decoded: boolean
}

export interface Lexed {
  words: string[]
  places: Place[]
  /** Why the line is broken. The last word is then the broken one, as far as it could be read. */
  fault: Failure | undefined
}

/** One way to turn a line into words and back. It knows no grammar. */
export interface LineSyntax {
  /** People type it, not programs: letter case, dashes and stray spaces are forgiven. */
  casual: boolean
  /** With `isUnfinished`, a quote that is still open runs to the end of the line. */
  split(line: string, from: number, isUnfinished?: boolean): Lexed
  quote(word: string, isFirst: boolean): string
  /** Free text as the person typed it, and its inverse. */
  decode(raw: string): string
  encode(text: string): string
}

export function noWords(): Lexed {
  return { words: [], places: [], fault: undefined }
}

export function addWord(lexed: Lexed, word: string, start: number, end: number, quoted: boolean): void {
  lexed.words.push(word)
  lexed.places.push({ start, end, quoted, decoded: false })
}

export function asTyped(text: string): string {
  return text
}
