import type { Failure } from '../messages/failure.ts'

/** Where a word stands in its line, in UTF-16 offsets, quotes included. */
export interface Place {
  start: number
  end: number
  /** It was quoted or escaped, so it is meant as a value. */
  quoted: boolean
  /** Decoding put a `<` in it, so it is text even if it looks like markup. */
  decoded: boolean
  /** In chat, the offset in the word from which it was quoted, if that is after a key: `reason:"a b"`. */
  quotedFrom?: number
  /** A mark of punctuation after its closing quote is inside this place, but not in the word. */
  punctuated?: boolean
  /** The whole word with the address of a link that Slack made, where the word has the text that was typed. */
  link?: string
}

/** Something that a shell would act on. `index` is its word, or for a line end the next word. */
export interface ShellOperator {
  index: number
  start: number
  end: number
}

export interface Lexed {
  words: string[]
  places: Place[]
  /** Why the line is broken. The last word is then the broken one, as far as it could be read. */
  fault: Failure | undefined
  /** In the `shell` syntax, the first operator, line end or command substitution that no quotes protect. */
  operator?: ShellOperator | undefined
}

/** One way to turn a line into words and back. It knows no grammar. */
export interface LineSyntax {
  /** People type it, not programs: letter case, dashes and stray spaces are forgiven. */
  isChat: boolean
  /**
   * With `isUnfinished`, a quote that is still open runs to the end of the line.
   * With `opensAfterColon`, a quote may open after `:` in chat, as it always may after `=`.
   */
  split(line: string, from: number, isUnfinished?: boolean, opensAfterColon?: boolean): Lexed
  quote(word: string, isFirst: boolean): string
  /** Free text as the person typed it, and its inverse. */
  decode(raw: string): string
  encode(text: string): string
}

export function noWords(): Lexed {
  return { words: [], places: [], fault: undefined, operator: undefined }
}

export function addWord(lexed: Lexed, word: string, start: number, end: number, quoted: boolean): Place {
  const place = { start, end, quoted, decoded: false }
  lexed.words.push(word)
  lexed.places.push(place)
  return place
}

export function asTyped(text: string): string {
  return text
}
