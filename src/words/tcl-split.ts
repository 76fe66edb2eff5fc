import { spanOf } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { openElement, textAfterElement } from '../messages/words.ts'
import { isSpace, skipSpaces } from '../scalars/spaces.ts'
import { readBackslash, unescapeBackslashes } from './backslash.ts'
import { addWord, type Lexed, noWords } from './lexed.ts'

type Noun = 'list' | 'dict'

/** The brace that closes the one at an offset, or the end of the text. */
export function closingBrace(text: string, open: number): number {
  let depth = 0
  for (let offset = open; offset < text.length; offset++) {
    const mark = text[offset]
    if (mark === '\\') offset++
    else if (mark === '{') depth++
    else if (mark === '}' && --depth === 0) return offset
  }
  return text.length
}

function firstUnescaped(text: string, from: number, isEnd: (code: number) => boolean): number {
  let offset = from
  while (offset < text.length && !isEnd(text.charCodeAt(offset))) {
    offset = text[offset] === '\\' ? readBackslash(text, offset).end : offset + 1
  }
  return offset
}

function isDoubleQuote(code: number): boolean {
  return code === 34
}

function readEnclosed(text: string, start: number, lexed: Lexed, noun: Noun): number {
  const isBraced = text[start] === '{'
  const close = isBraced ? closingBrace(text, start) : firstUnescaped(text, start + 1, isDoubleQuote)
  const content = text.slice(start + 1, close)
  const mark = isBraced ? 'brace' : 'quote'
  const index = lexed.words.length
  let end = Math.min(close + 1, text.length)
  if (close === text.length) {
    lexed.fault = openElement({ mark, noun, index, span: spanOf(text, start, end) })
  } else if (end < text.length && !isSpace(text.charCodeAt(end))) {
    while (end < text.length && !isSpace(text.charCodeAt(end))) end++
    const follower = text.slice(close + 1, end)
    lexed.fault = textAfterElement({ mark, noun, follower, index, span: spanOf(text, close + 1, end) })
  }
  addWord(lexed, isBraced ? content : unescapeBackslashes(content), start, end, true)
  return end
}

/** Tcl_SplitList. */
export function lexList(text: string, from: number, noun: Noun): Lexed {
  const lexed = noWords()
  let start = skipSpaces(text, from)
  while (start < text.length && lexed.fault === undefined) {
    let end: number
    if (text[start] === '{' || text[start] === '"') end = readEnclosed(text, start, lexed, noun)
    else {
      end = firstUnescaped(text, start, isSpace)
      addWord(lexed, unescapeBackslashes(text.slice(start, end)), start, end, text[start] === '\\')
    }
    start = skipSpaces(text, end)
  }
  return lexed
}

/** The elements of a value that should be a list. */
export function listElements(text: string, noun: Noun = 'list'): Outcome<string[]> {
  if (!afford(text.length * PRICES.parse.listCharacter)) return TOO_COSTLY
  const { words, fault } = lexList(text, 0, noun)
  return fault === undefined ? words : fault.as('invalid-value').with({ index: undefined, span: undefined })
}
