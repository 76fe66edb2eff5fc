import { matchEnd } from '../../core/sticky.ts'
import type { Failure } from '../../messages/failure.ts'
import { FileFault } from './tree.ts'

/** A place in a text that only moves forward, and knows its line. */
export class TextCursor {
  offset = 0
  private lines = 1
  private counted = 0

  constructor(readonly text: string) {}

  get line(): number {
    for (; this.counted < this.offset; this.counted++) if (this.text.charCodeAt(this.counted) === 10) this.lines++
    return this.lines
  }

  /** The next character; empty at the end. */
  get next(): string {
    return this.text.charAt(this.offset)
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length
  }

  /** Passes over a sticky pattern or some exact text, and says whether it was there. */
  skip(expected: RegExp | string): boolean {
    if (typeof expected === 'string') {
      if (!this.text.startsWith(expected, this.offset)) return false
      this.offset += expected.length
      return true
    }
    const end = matchEnd(expected, this.text, this.offset)
    if (end >= 0) this.offset = end
    return end >= 0
  }

  /** What a sticky pattern matches here, which is then passed over; empty if it does not match. */
  take(pattern: RegExp): string {
    const start = this.offset
    return this.skip(pattern) ? this.text.slice(start, this.offset) : ''
  }

  fault(failure: Failure): FileFault {
    return new FileFault(failure, this.line)
  }
}

/** Visits the lines of a text without holding them all. `start` is the offset of each. */
export function eachLine(text: string, visit: (content: string, line: number, start: number) => void): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start)
    const end = found < 0 ? text.length : found
    visit(text.slice(start, end), line, start)
    start = end + 1
  }
}

/** A pattern that ends in `$` would start anew at each space of a long run. */
export function trimmedEnd(text: string, space: RegExp): string {
  let end = text.length
  while (end > 0 && space.test(text.charAt(end - 1))) end--
  return text.slice(0, end)
}

/** Whether the last character is a backslash that no other one escapes. */
export function endsInBackslash(text: string): boolean {
  return (text.length - trimmedEnd(text, /\\/).length) % 2 === 1
}
