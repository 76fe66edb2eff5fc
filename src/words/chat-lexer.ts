import { matchEnd } from '../core/sticky.ts'
import { CLOSERS, INVISIBLE_RUN, isChatSpace, MARKUP, QUOTE_MARKS, skipChatSpaces } from './chat-marks.ts'
import { addWord, type Lexed, noWords } from './lexed.ts'

const FENCE = '```'
const BACKTICKS = /`+/y
const LANGUAGE_LINE = /^[\w+#.-]*\r?\n/
const ESCAPE = new RegExp(`\\\\([\\\\${QUOTE_MARKS}])`, 'g')

/** Marks the characters that may begin something other than a letter, so that others cost one look-up. */
const NOTABLE = new Uint8Array(0x10000)
for (const mark of [...CLOSERS.keys(), '`', '<']) NOTABLE[mark.charCodeAt(0)] = 1

interface Enclosed {
  content: string
  end: number
}

function fencedCode(block: string): string {
  const code = block.replace(LANGUAGE_LINE, '')
  // A single word on the first line, with nothing below it, is the code and not its language.
  return (code === '' ? block : code).replace(/\r?\n$/, '')
}

class ChatLexer {
  private readonly lexed = noWords()
  /** Marks that nothing closes in the rest of the line. Remembering them keeps the scan linear. */
  private unclosed: Set<string> | undefined

  constructor(
    private readonly line: string,
    private readonly isUnfinished: boolean,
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
      } else if (offset === start || line[offset - 1] === '=') {
        const enclosed = code === 96 ? this.readCode(offset) : this.readQuotation(offset)
        if (enclosed !== undefined) {
          addWord(this.lexed, line.slice(start, offset) + enclosed.content, start, enclosed.end, offset === start)
          return enclosed.end
        }
        offset = code === 96 ? matchEnd(BACKTICKS, line, offset) : offset + 1
      } else if (line.startsWith(FENCE, offset) && this.readCode(offset) !== undefined) break
      else offset++
    }
    addWord(this.lexed, line.slice(start, offset), start, offset, false)
    return offset
  }

  private endsWord(offset: number): boolean {
    return offset >= this.line.length || isChatSpace(this.line.charCodeAt(offset))
  }

  private giveUp(mark: string): undefined {
    this.unclosed ??= new Set()
    this.unclosed.add(mark)
    return undefined
  }

  private readQuotation(open: number): Enclosed | undefined {
    const { line } = this
    const mark = line.charAt(open)
    if (this.unclosed?.has(mark)) return undefined
    const closers = CLOSERS.get(mark) ?? ''
    let close = open + 1
    for (; close < line.length; close++) {
      const letter = line.charAt(close)
      if (letter === '\\' && !this.endsWord(close + 1)) close++
      else if (this.endsWord(close + 1) && closers.includes(letter)) break
    }
    if (close >= line.length && !this.isUnfinished) return this.giveUp(mark)
    const content = line.slice(open + 1, close)
    return {
      content: content.includes('\\') ? content.replace(ESCAPE, '$1') : content,
      end: Math.min(close + 1, line.length),
    }
  }

  private readCode(open: number): Enclosed | undefined {
    const { line } = this
    const mark = line.startsWith(FENCE, open) ? FENCE : line.startsWith('``', open) ? '``' : '`'
    if (this.unclosed?.has(mark)) return undefined
    const start = open + mark.length
    for (let found = line.indexOf(mark, start); found >= 0; ) {
      const end = matchEnd(BACKTICKS, line, found)
      const content = line.slice(start, end - mark.length)
      if (mark === FENCE) return { content: fencedCode(content), end }
      if (end - found === mark.length && this.endsWord(end)) return { content, end }
      found = line.indexOf(mark, end)
    }
    return this.giveUp(mark)
  }
}

/** Splits text as people type it. It never fails: a mark that nothing closes is a letter. */
export function lexChat(line: string, from: number, isUnfinished = false): Lexed {
  return new ChatLexer(line, isUnfinished).run(from)
}
