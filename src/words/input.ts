import type { InputFields, Span } from '../../schemas/common.ts'
import { spanOf } from '../core/code-points.ts'
import { malformed } from '../core/refusal.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import type { Lexed, LineSyntax, Place, ShellOperator } from './lexed.ts'
import { SYNTAXES } from './syntaxes.ts'

const NO_PLACES: readonly Place[] = []
const SPACE = /\s/

/** The words that a grammar reads, and where they stood if they came as a line. */
export class Input {
  readonly isChat: boolean
  fault: Failure | undefined = undefined
  operator: ShellOperator | undefined = undefined
  /** Where words were split or picked, the index that each has in the caller's input. */
  private origins: readonly number[] | undefined = undefined
  /** Where the words end, if their text goes on after them. */
  private end: number | undefined = undefined

  private constructor(
    readonly words: readonly string[],
    readonly syntax: LineSyntax,
    readonly line: string | undefined,
    readonly places: readonly Place[],
  ) {
    this.isChat = syntax.isChat
  }

  static ofWords(words: readonly string[], syntax: LineSyntax = SYNTAXES.shell): Input {
    return new Input(words, syntax, undefined, NO_PLACES)
  }

  /** For words that another parser took from a text. */
  static ofPlaced(words: readonly string[], places: readonly Place[], text: string): Input {
    const input = new Input(words, SYNTAXES.shell, text, places)
    input.end = places.at(-1)?.end
    return input
  }

  static ofLine(line: string, syntax: LineSyntax, from = 0, isUnfinished = false): Input {
    return Input.ofLexed(syntax.split(line, from, isUnfinished), syntax, line)
  }

  private static ofLexed({ words, places, fault, operator }: Lexed, syntax: LineSyntax, line: string): Input {
    const input = new Input(words, syntax, line, places)
    input.fault = fault
    input.operator = operator
    return input
  }

  /** The words before one, for completing that one. */
  before(index: number): Input {
    const line = this.line?.slice(0, this.places[index]?.start)
    return new Input(this.words.slice(0, index), this.syntax, line, this.places.slice(0, index))
  }

  /** Some of the words, as a real program would get them: it cannot tell which were quoted. */
  picked(indexes: readonly number[]): Input {
    const words = indexes.map((index) => this.words[index] ?? '')
    const places = indexes
      .flatMap((index) => this.places[index] ?? [])
      .map((place): Place => (place.quoted ? { ...place, quoted: false } : place))
    const input = this.line === undefined ? Input.ofWords(words) : Input.ofPlaced(words, places, this.line)
    input.origins = indexes.map((index) => this.originOf(index))
    return input
  }

  /** With a word cut into its first characters and some parts, each of which follows one separator. */
  withParts(index: number, headLength: number, parts: readonly string[]): Input {
    const { words, places } = this
    const whole = places[index]
    let end = (whole?.start ?? 0) + headLength
    const cut = parts.map((part): Place => {
      end += 1 + part.length
      return { start: end - part.length, end, quoted: true, decoded: false }
    })
    const newPlaces = whole === undefined ? places : places.toSpliced(index + 1, 0, ...cut)
    const input = new Input(words.toSpliced(index + 1, 0, ...parts), this.syntax, this.line, newPlaces)
    const origins = words.map((_, each) => this.originOf(each))
    input.origins = origins.toSpliced(index, 0, ...parts.map(() => this.originOf(index)))
    return input
  }

  /** With the words from one on split again, so that a quote may open after a colon. */
  withQuotesAfterColons(first: number): Input {
    const { line, syntax, places } = this
    const from = places[first]?.start
    if (line === undefined || from === undefined || !this.isChat || this.origins !== undefined) return this
    const again = syntax.split(line, from, false, true)
    const words = this.words.slice(0, first).concat(again.words)
    return new Input(words, syntax, line, places.slice(0, first).concat(again.places))
  }

  originOf(index: number): number {
    return this.origins?.[index] ?? index
  }

  isQuoted(index: number): boolean {
    return this.line !== undefined && this.places[index]?.quoted === true
  }

  /** In chat, quotes say that a word is no option. */
  isText(index: number): boolean {
    return this.isChat && this.isQuoted(index)
  }

  /** A word that is quoted, or would have to be, is never part of a value of several words. */
  standsAlone(index: number): boolean {
    const place = this.places[index]
    return place === undefined ? SPACE.test(this.words[index] ?? '') : place.quoted || place.quotedFrom !== undefined
  }

  isDecoded(index: number): boolean {
    return this.line !== undefined && this.places[index]?.decoded === true
  }

  /** The span from one word to another. Past the last word it is empty, at the end of the input. */
  span(first: number, last = first): Span | undefined {
    const { line, places } = this
    if (line === undefined) return undefined
    const end = this.end ?? line.length
    return spanOf(line, places[first]?.start ?? end, places[last]?.end ?? end)
  }

  /** Lays a failure on a word, or on several. */
  blame(failure: Failure, index: number, name?: string, last = index): Failure {
    const word = failure.facts.word ?? this.words[index]
    const isInside = index < this.words.length
    const facts = { index: isInside ? this.originOf(index) : undefined, span: this.span(index, last), word }
    return failure.with(name === undefined ? facts : { name, ...facts })
  }

  /** A run of words as it was typed, less its first characters. One word alone loses its quotes. */
  textOf(first: number, last: number, skipped = 0): string {
    const { line, words, places } = this
    const isQuoted = skipped > 0 ? this.standsAlone(first) : this.isQuoted(first)
    const isOneQuotation = first === last && (!this.isChat || (isQuoted && !places[first]?.punctuated))
    if (line === undefined || isOneQuotation)
      return words
        .slice(first, last + 1)
        .join(' ')
        .slice(skipped)
    if (this.originOf(first) === this.originOf(first - 1) && first < last) {
      return `${words[first]} ${this.textOf(first + 1, last)}`
    }
    return this.syntax.decode(line.slice((places[first]?.start ?? 0) + skipped, places[last]?.end))
  }
}

export function checkOneInput(fields: InputFields, isOptional = false): void {
  if (fields.argv !== undefined && fields.line !== undefined) {
    throw malformed('/line', 'send "argv" or "line", not both')
  }
  if (!isOptional && fields.argv === undefined && fields.line === undefined) {
    throw malformed('/argv', 'send the input as "argv" or as "line"')
  }
}

export function readInput(fields: InputFields, isOptional = false): Outcome<Input> {
  checkOneInput(fields, isOptional)
  const syntax = SYNTAXES[fields.syntax ?? 'shell']
  if (fields.line === undefined) return Input.ofWords(fields.argv ?? [], syntax)
  const input = Input.ofLine(fields.line, syntax)
  return input.fault ?? input
}
