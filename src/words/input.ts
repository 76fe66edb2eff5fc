import type { InputFields, Span } from '../../schemas/common.ts'
import { spanOf } from '../core/code-points.ts'
import { malformed } from '../core/refusal.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import type { LineSyntax, Place } from './lexed.ts'
import { SYNTAXES } from './syntaxes.ts'

const NO_PLACES: readonly Place[] = []

/** The words that a grammar reads, and where they stood if they came as a line. */
export class Input {
  private constructor(
    readonly words: readonly string[],
    readonly syntax: LineSyntax,
    readonly line: string | undefined,
    readonly places: readonly Place[],
    readonly fault: Failure | undefined,
  ) {}

  static ofWords(words: readonly string[], syntax: LineSyntax = SYNTAXES.shell): Input {
    return new Input(words, syntax, undefined, NO_PLACES, undefined)
  }

  static ofLine(line: string, syntax: LineSyntax, from = 0, isUnfinished = false): Input {
    const { words, places, fault } = syntax.split(line, from, isUnfinished)
    return new Input(words, syntax, line, places, fault)
  }

  /** The words before one, for completing that one. */
  before(index: number): Input {
    return new Input(this.words.slice(0, index), this.syntax, this.line, this.places.slice(0, index), undefined)
  }

  isQuoted(index: number): boolean {
    return this.line !== undefined && this.places[index]?.quoted === true
  }

  /** In a casual syntax, quotes say that a word is no option. */
  isText(index: number): boolean {
    return this.syntax.casual && this.isQuoted(index)
  }

  isDecoded(index: number): boolean {
    return this.line !== undefined && this.places[index]?.decoded === true
  }

  /** The span from one word to another. Past the last word it is empty, at the end of the line. */
  span(first: number, last = first): Span | undefined {
    const { line, places } = this
    if (line === undefined) return undefined
    return spanOf(line, places[first]?.start ?? line.length, places[last]?.end ?? line.length)
  }

  /** Lays a failure on a word. */
  blame(failure: Failure, index: number, name?: string): Failure {
    const word = failure.facts.word ?? this.words[index]
    const facts = { index: index < this.words.length ? index : undefined, span: this.span(index), word }
    return failure.with(name === undefined ? facts : { name, ...facts })
  }

  /** Everything from a word on, as it was typed. One word alone loses its quotes. */
  remainder(first: number): string {
    const { line, words, places } = this
    if (line === undefined || this.isOneQuotation(first)) return words.slice(first).join(' ')
    return this.syntax.decode(line.slice(places[first]?.start, places.at(-1)?.end))
  }

  private isOneQuotation(index: number): boolean {
    return index === this.words.length - 1 && (!this.syntax.casual || this.isQuoted(index))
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
