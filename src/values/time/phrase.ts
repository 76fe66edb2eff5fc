import { narrowed } from '../../core/code-points.ts'
import type { Cursor } from '../cursor.ts'

const MOST_WORDS = 24
export const LONGEST_PHRASE = 400
/** People end a time as they would end a clause: `in 10 minutes, call Sam`. */
const CLOSING_MARKS = ',.:;!、。'

/** The words that a value may take, as one text. It is short, so reading a line of many values stays linear. */
export class Phrase {
  readonly text: string
  private readonly ends: number[]
  private readonly isChat: boolean

  constructor(first: string, cursor: Cursor | undefined, mayGoOn = true) {
    this.isChat = cursor?.isChat === true
    let text = first.length > LONGEST_PHRASE ? '' : first.trim().replace(/\s+/g, ' ')
    this.ends = [text.length]
    for (let ahead = 1; ahead < MOST_WORDS && mayGoOn && this.isChat && text !== ''; ahead++) {
      const word = cursor?.peek(ahead)
      if (word === undefined || text.length + word.length > LONGEST_PHRASE) break
      text += ` ${word}`
      this.ends.push(text.length)
    }
    this.text = this.isChat ? narrowed(text) : text
  }

  get firstEnd(): number {
    return this.ends[0] ?? 0
  }

  /** Whether a reading may stop at an offset. */
  endsWord(offset: number): boolean {
    const end = this.ends[this.extraWords(offset)]
    return end === offset || (end === offset + 1 && this.isChat && CLOSING_MARKS.includes(this.text.charAt(offset)))
  }

  /** How many words after the first one a reading up to an offset has touched. */
  extraWords(offset: number): number {
    return Math.max(
      0,
      this.ends.findIndex((end) => end >= offset),
    )
  }
}

/** What some of a phrase was read as, and the offset at which that ends. */
export interface Reading<T> {
  value: T
  end: number
}
