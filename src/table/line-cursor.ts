import type { Json } from '../../schemas/common.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { forbidden } from '../messages/options.ts'
import type { HelpSeeker, Report } from '../messages/report.ts'
import type { Context } from '../values/context.ts'
import { withExpectation } from '../values/convert.ts'
import { Cursor } from '../values/cursor.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { withHyphens } from '../words/option-keys.ts'
import type { Option, Table } from './model.ts'
import { readWord } from './read-word.ts'

const NOTHING_FREE: Claims = { isFree: () => false }

/** Tells which words after the first of a value no one else has a claim on. */
export interface Claims {
  isFree(index: number, ahead: number): boolean
}

/** A place in a line. Options and operands read their values through it. */
export class LineCursor extends Cursor implements HelpSeeker {
  takesOptions = true
  /** While an operand is read, the words that were set aside for operands. */
  claims: Claims | undefined = undefined
  /** While a group's options are read, whether a word would name a subcommand. */
  namesSubcommand: ((index: number) => boolean) | undefined = undefined
  /** For a real program: the words that some type did not take, and that would go elsewhere if they were other words. */
  declined: Set<number> | undefined = undefined
  private first = 0
  /** The last word that is known to be open to the value that starts at `first`. */
  private reach = 0

  constructor(
    public input: Input,
    public table: Table,
    /** The first word that has not been looked at. */
    public next: number,
    readonly report: Report,
    context: Context,
  ) {
    super(context)
    this.isChat = input.isChat
    report.seeker = this
  }

  get doesHelpWin(): boolean {
    return this.table.dialect.attachesValues
  }

  hasHelpAhead(): boolean {
    const { input, table } = this
    if (!this.doesHelpWin) return false
    for (let index = Math.max(0, this.next - 1); index < input.words.length; index++) {
      const word = input.words[index] ?? ''
      const key = (this.isChat ? withHyphens(word) : undefined) ?? word
      if ((key.length > 2 && '--help'.startsWith(key)) || table.keys.exact(key)?.action === 'help') return true
    }
    return false
  }

  /** Warns that a word may have been meant as an option. If that one is forbidden, so is the word. */
  doubt({ entry }: Option, warning: Failure, index: number, name?: string): void {
    const { input, report } = this
    if (this.context.allows(entry.needs)) report.warn(input.blame(warning, index, name))
    else report.fault(input.blame(forbidden({ word: input.words[index] ?? '' }), index))
  }

  /** Whether a word would be read as an option, known or not, or as the end of them. */
  isOption(index: number): boolean {
    if (!this.takesOptions || this.input.isText(index)) return false
    const word = this.input.words[index] ?? ''
    return (this.table.keys.exact(word) ?? readWord(word, this.table, this)) !== undefined
  }

  /** Whether a word that has not been looked at could be a value without taking anything else's place. */
  isPlain(index: number): boolean {
    return index < this.input.words.length && !this.isOption(index) && this.namesSubcommand?.(index) !== true
  }

  override peek(ahead: number): string | undefined {
    const { input, first } = this
    if (!this.isChat || input.standsAlone(first)) return undefined
    for (; this.reach < first + ahead; this.reach++) {
      const index = this.reach + 1
      const isFree = this.claims?.isFree(index, index - first) ?? this.isPlain(index)
      if (!isFree || input.standsAlone(index)) return undefined
    }
    return input.words[first + ahead]
  }

  /** Converts the value that starts at a word, or in the part of it that is given. See `extraWords` for its length. */
  read(type: ValueType, index: number, name: string, part?: string): Outcome<Json> {
    const { input } = this
    const text = part ?? input.words[index] ?? ''
    this.extraWords = 0
    if (this.isChat) {
      const place = input.places[index]
      this.first = this.reach = index
      this.isDecoded = place?.decoded === true
      this.link = place?.link?.slice((input.words[index] ?? '').length - text.length)
    }
    const value = type.parse(text, this)
    if (this.warning !== undefined) this.passOnWarning(this.warning, index, name)
    if (!(value instanceof Failure)) return value
    if (this.isLiteral) this.declined = (this.declined ?? new Set<number>()).add(index)
    return input.blame(withExpectation(value, type, this.taken(text)), index, name, index + this.extraWords)
  }

  /** Converts a run of words whose end is known. */
  readText(type: ValueType, text: string, first: number, last: number, name: string): Outcome<Json> {
    const { claims } = this
    this.claims = NOTHING_FREE
    const value = this.read(type, first, name, first === last && text === this.input.words[first] ? undefined : text)
    this.claims = claims
    return value instanceof Failure ? value.with({ span: this.input.span(first, last) }) : value
  }

  private passOnWarning(warning: Failure, index: number, name: string): void {
    this.warning = undefined
    this.report.warn(this.input.blame(warning, index, name, index + this.extraWords))
  }
}
