import { matchEnd } from '../core/sticky.ts'
import { CLOSERS, endsChatWord, QUOTE_MARKS, SINGLES } from './chat-marks.ts'

const BACKSLASH = 92
const PUNCTUATION = ',.;:!?'
/** Besides a space, what may stand before a quote that opens inside another, as in `"{"a": "b"}"`. */
const BEFORE_INNER = '=:,([{'
const LETTER = /[\p{L}\p{N}]/uy

const IS_MARK = new Uint8Array(0x10000)
for (const mark of `${QUOTE_MARKS}\\`) IS_MARK[mark.charCodeAt(0)] = 1

/** For each opening mark, those that compete with it for a closing one. */
const RIVALS = new Map(
  [...CLOSERS].map(([mark, closers]) => {
    const rivals = [...CLOSERS].filter(([, others]) => [...others].some((closer) => closers.includes(closer)))
    return [mark, rivals.map(([rival]) => rival).join('')]
  }),
)

/** Finds the quote that closes another, in one line. */
export class ChatQuotes {
  /**
   * For a mark that once ran to the end of the line unclosed, the later quotes that did close on the way.
   * Trying no others keeps the scan linear.
   */
  private closable: Map<string, Set<number>> | undefined

  constructor(private readonly line: string) {}

  /** Where the word ends if the quote at an offset closes it, after one mark of punctuation at most; else -1. */
  wordEnd(close: number): number {
    const { line } = this
    if (endsChatWord(line, close + 1)) return close + 1
    return PUNCTUATION.includes(line.charAt(close + 1)) && endsChatWord(line, close + 2) ? close + 2 : -1
  }

  /** The offset of the closing quote; -1 if there is none. */
  closerOf(open: number): number {
    const { line } = this
    const mark = line.charAt(open)
    if (this.closable?.get(mark)?.has(open) === false) return -1
    const closers = CLOSERS.get(mark) ?? ''
    const inner: number[] = []
    const closed: number[] = []
    /** The first quote that would end the word but for a backslash, as in `"C:\dir\"`. */
    let escaped = -1
    for (let offset = open + 1; offset < line.length; offset++) {
      const code = line.charCodeAt(offset)
      if (IS_MARK[code] === 0) continue
      if (code === BACKSLASH && ++offset === line.length) break
      const letter = line.charAt(offset)
      const isCloser = closers.includes(letter)
      const innermost = inner.at(-1)
      if (isCloser && this.wordEnd(offset) >= 0) {
        if (innermost !== undefined) closed.push(innermost)
        if (code === BACKSLASH) {
          if (innermost === undefined && escaped < 0) escaped = offset
        } else if (inner.pop() === undefined) return offset
      } else if (code === BACKSLASH) continue
      else if (RIVALS.get(mark)?.includes(letter) && this.opensInside(offset, innermost ?? open)) {
        if (escaped >= 0) return escaped
        inner.push(offset)
      } else if (isCloser && !(SINGLES.includes(letter) && this.isLetter(offset + 1))) inner.pop()
    }
    if (escaped >= 0) return escaped
    this.closable ??= new Map()
    this.closable.set(mark, new Set(closed))
    return -1
  }

  private opensInside(offset: number, lastOpen: number): boolean {
    if (offset === lastOpen + 1) return this.isLetter(offset + 1)
    return endsChatWord(this.line, offset - 1) || BEFORE_INNER.includes(this.line.charAt(offset - 1))
  }

  private isLetter(offset: number): boolean {
    return matchEnd(LETTER, this.line, offset) >= 0
  }
}
