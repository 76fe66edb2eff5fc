import { matchEnd } from '../core/sticky.ts'
import { fencedCode } from './chat-fences.ts'
import { CLOSERS, endsChatWord, INVISIBLE_RUN, isChatSpace, MARKUP, QUOTE_MARKS, skipChatSpaces } from './chat-marks.ts'
import { ChatQuotes } from './chat-quotes.ts'
import { addWord, type Lexed, noWords } from './lexed.ts'

const FENCE = '```'
const BACKTICKS = /`+/y
const ESCAPE = new RegExp(`\\\\([\\\\${QUOTE_MARKS}])`, 'g')

/** Marks the characters that may begin something other than a letter, so that others cost one look-up. */
const NOTABLE = new Uint8Array(0x10000)
for (const mark of [...CLOSERS.keys(), '`', '<']) NOTABLE[mark.charCodeAt(0)] = 1

interface Enclosed {
  content: string
  end: number
  isPunctuated?: boolean
}

class ChatLexer {
  private readonly lexed = noWords()
  private quotes: ChatQuotes | undefined
  /** Runs of backticks that nothing closes in the rest of the line. Remembering them keeps the scan linear. */
  private unclosed: Set<string> | undefined

  constructor(
    private readonly line: string,
    private readonly isUnfinished: boolean,
    private readonly opensAfterColon: boolean,
    private readonly isLanguage: (tag: string) => boolean,
  ) {}

  run(from: number): Lexed {
    const { line, lexed } = this
    let start = skipChatSpaces(line, from)
    while (start < line.length) start = skipChatSpaces(line, this.readWord(start))
    for (let last = lexed.places.length - 1; last >= 0 && this.isInvisible(last); last--) {
      lexed.words.pop()
      lexed.places.pop()
    }
    return lexed
  }

  private isInvisible(index: number): boolean {
    const word = this.lexed.words[index] ?? ''
    return word > '\u034e' && this.lexed.places[index]?.quoted === false && INVISIBLE_RUN.test(word)
  }

  private readWord(start: number): number {
    const { line } = this
    let offset = start
    while (offset < line.length) {
      const code = line.charCodeAt(offset)
      if (isChatSpace(code)) break
      if (NOTABLE[code] === 0) offset++
      else if (code === 60) {
        const end = matchEnd(MARKUP, line, offset)
        offset = end < 0 ? offset + 1 : end
        if (end >= 0 && matchEnd(MARKUP, line, end) >= 0) break
      } else if (offset === start || line[offset - 1] === '=' || (this.opensAfterColon && line[offset - 1] === ':')) {
        const enclosed = code === 96 ? this.readCode(offset) : this.readQuotation(offset)
        if (enclosed !== undefined) return this.addEnclosed(start, offset, enclosed)
        offset = code === 96 ? matchEnd(BACKTICKS, line, offset) : offset + 1
      } else if (line.startsWith(FENCE, offset) && this.readCode(offset) !== undefined) break
      else offset++
    }
    addWord(this.lexed, line.slice(start, offset), start, offset, false)
    return offset
  }

  private addEnclosed(start: number, open: number, { content, end, isPunctuated }: Enclosed): number {
    const place = addWord(this.lexed, this.line.slice(start, open) + content, start, end, open === start)
    if (open > start) place.quotedFrom = open - start
    if (isPunctuated) place.punctuated = true
    return end
  }

  private readQuotation(open: number): Enclosed | undefined {
    const { line } = this
    this.quotes ??= new ChatQuotes(line)
    const close = this.quotes.closerOf(open)
    if (close < 0 && !this.isUnfinished) return undefined
    const raw = line.slice(open + 1, close < 0 ? line.length : close)
    const content = raw.includes('\\') ? raw.replace(ESCAPE, '$1') : raw
    if (close < 0) return { content, end: line.length }
    const end = this.quotes.wordEnd(close)
    return { content, end, isPunctuated: end > close + 1 }
  }

  private readCode(open: number): Enclosed | undefined {
    const { line } = this
    const mark = line.startsWith(FENCE, open) ? FENCE : line.startsWith('``', open) ? '``' : '`'
    if (this.unclosed?.has(mark)) return undefined
    const start = open + mark.length
    for (let found = line.indexOf(mark, start); found >= 0; ) {
      const end = matchEnd(BACKTICKS, line, found)
      const content = line.slice(start, end - mark.length)
      if (mark === FENCE) return { content: fencedCode(content, this.isLanguage), end }
      if (end - found === mark.length && endsChatWord(line, end)) return { content, end }
      found = line.indexOf(mark, end)
    }
    this.unclosed ??= new Set()
    this.unclosed.add(mark)
    return undefined
  }
}

function isAnyTag(): boolean {
  return true
}

/** Splits text as people type it. It never fails: a mark that nothing closes is a letter. */
export function lexChat(
  line: string,
  from: number,
  isUnfinished = false,
  opensAfterColon = false,
  isLanguage: (tag: string) => boolean = isAnyTag,
): Lexed {
  return new ChatLexer(line, isUnfinished, opensAfterColon, isLanguage).run(from)
}
