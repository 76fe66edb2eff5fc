import type { Claims } from '../table/line-cursor.ts'
import { END_OF_OPTIONS } from '../table/model.ts'
import { NO_MORE_WORDS, type Scanner } from '../table/scanner.ts'

/** The words that the options leave, read only as far ahead as an operand has to look. */
export class OperandWords implements Claims {
  /** All that were read so far, taken or not. */
  readonly indexes: number[] = []
  /** The place in `indexes` of the first word that no operand has taken. */
  head = 0
  /** The words after `--` are kept for a later operand. */
  stopsAtDashes = false
  /** The most words that one value may take. */
  room = Number.POSITIVE_INFINITY

  constructor(
    private readonly scanner: Scanner,
    first: number,
  ) {
    if (first === NO_MORE_WORDS) return
    this.indexes.push(first)
    if (scanner.words.table.flags.stopAtOperand) scanner.words.takesOptions = false
  }

  /** The index of a word that is still to be taken; undefined if there are not so many. Options before it are applied. */
  at(ahead: number): number | undefined {
    const { indexes, scanner } = this
    while (indexes.length <= this.head + ahead) {
      if (this.stopsAtDashes && scanner.dashesAt !== undefined) return undefined
      const index = scanner.nextOperand()
      if (index === NO_MORE_WORDS) return undefined
      indexes.push(index)
    }
    const index = indexes[this.head + ahead] ?? 0
    return this.stopsAtDashes && index > (scanner.dashesAt ?? index) ? undefined : index
  }

  /** How many words are left, up to `most`. */
  count(most: number): number {
    let count = 0
    while (count < most && this.at(count) !== undefined) count++
    return count
  }

  /** Whether a word follows the first with no option between them. Asking applies no option. */
  isFree(index: number, ahead: number): boolean {
    if (ahead >= this.room) return false
    const known = this.indexes[this.head + ahead]
    if (known !== undefined) return known === index
    const { words } = this.scanner
    return index === words.next && words.isPlain(index) && !this.isDashes(index) && this.at(ahead) === index
  }

  /** Takes the words that were read ahead, and those of the input up to `end`, with no regard for options. */
  takeUpTo(end: number): number[] {
    const { words } = this.scanner
    while (words.next < end) this.indexes.push(words.next++)
    const taken = this.indexes.slice(this.head)
    this.head = this.indexes.length
    return taken
  }

  private isDashes(index: number): boolean {
    return this.scanner.readingOf(index) === END_OF_OPTIONS
  }
}
