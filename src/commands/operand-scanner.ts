import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { NO_MORE_WORDS, Scanner } from '../table/scanner.ts'
import { convertWord } from '../values/convert.ts'
import { NamedValues } from '../values/named-values.ts'
import type { Input } from '../words/input.ts'
import type { Command, Operand, TableGrammar } from './model.ts'
import { wrongUsage } from './usage.ts'

/** Gives the words that the options leave to the operands, in order. */
export class OperandScanner {
  readonly options: Scanner
  /** The place of the first operand that could have taken another word, when the input ended. */
  awaitedFrom: number | undefined
  /** The word that is on offer, or `NO_MORE_WORDS`. */
  private index = NO_MORE_WORDS
  /** Why the first operand that passed the word over did so. */
  private passedOver: Failure | undefined
  /** Words that a `multiple` operand left for those after it, the last first. */
  private held: number[] | undefined

  constructor(
    private readonly command: Command,
    private readonly grammar: TableGrammar,
    private readonly input: Input,
  ) {
    this.options = new Scanner(grammar.table, input, new NamedValues(grammar.defaulted), command.path.length)
  }

  run(): Failure | undefined {
    const { operands } = this.grammar
    let failure = this.advance()
    for (let place = 0; failure === undefined && place < operands.length; place++) {
      const operand = operands[place]
      if (operand !== undefined) failure = this.fill(operand, place)
    }
    if (failure !== undefined) return failure
    const isInRest = this.index >= (this.options.restStart ?? Number.POSITIVE_INFINITY)
    if (this.index === NO_MORE_WORDS || isInRest) return this.options.finish()
    return this.passedOver ?? this.input.blame(wrongUsage(this.command), this.index)
  }

  private advance(): Failure | undefined {
    const next = this.held === undefined ? this.options.nextOperand() : (this.held.pop() ?? NO_MORE_WORDS)
    if (typeof next !== 'number') return next
    this.index = next
    this.passedOver = undefined
    return undefined
  }

  private fill(operand: Operand, place: number): Failure | undefined {
    const { name } = operand
    if (this.index === NO_MORE_WORDS) this.awaitedFrom ??= place
    const value = this.index === NO_MORE_WORDS ? undefined : this.take(operand, place)
    if (value instanceof Failure) return value
    if (value === undefined && operand.isRequired) {
      return this.input.blame(wrongUsage(this.command).with({ expected: () => name }), this.input.words.length, name)
    }
    if (value !== undefined) this.options.values.set(operand.slot, value)
    return undefined
  }

  /** Undefined if the operand passes the word over. */
  private take(operand: Operand, place: number): Outcome<Json> | undefined {
    const { rest, multiple, passOver } = operand.definition
    if (rest) return this.takeRest(operand)
    if (!multiple) return this.takeOne(operand, passOver === true && !operand.isRequired)
    return passOver ? this.takeWhileFit(operand, place) : this.takeAll(operand, place)
  }

  private takeOne({ type, name }: Operand, mayPass: boolean): Outcome<Json> | undefined {
    const value = convertWord(type, this.input, this.index, name)
    if (!(value instanceof Failure)) return this.advance() ?? value
    if (!mayPass || value.code !== 'invalid-value') return value
    this.passedOver ??= value
    const length = this.input.line?.length ?? this.input.words[this.index]?.length ?? 0
    return afford(PRICES.parse.passOver + length * PRICES.parse.passedCharacter) ? undefined : TOO_COSTLY
  }

  private takeRest({ type, name }: Operand): Outcome<Json> {
    const { input, index } = this
    this.index = NO_MORE_WORDS
    this.options.takesOptions = false
    const value = convertWord(type, input, index, name, input.remainder(index))
    return value instanceof Failure ? value.with({ span: input.span(index, input.words.length - 1) }) : value
  }

  private takeWhileFit(operand: Operand, place: number): Outcome<Json> | undefined {
    const values: Json[] = []
    while (this.index !== NO_MORE_WORDS) {
      const value = this.takeOne(operand, values.length > 0 || !operand.isRequired)
      if (value instanceof Failure) return value
      if (value === undefined) return values.length === 0 ? undefined : values
      values.push(value)
    }
    this.awaitedFrom ??= place
    return values
  }

  /** As `cp` does: all words but one for each operand that follows. */
  private takeAll({ type, name }: Operand, place: number): Outcome<Json> {
    const indexes: number[] = []
    while (this.index !== NO_MORE_WORDS) {
      indexes.push(this.index)
      const failure = this.advance()
      if (failure !== undefined) return failure
    }
    this.awaitedFrom ??= place
    const followers = this.grammar.operands.length - place - 1
    this.held = indexes.splice(Math.max(1, indexes.length - followers)).reverse()
    return this.advance() ?? mapAll(indexes, (index) => convertWord(type, this.input, index, name))
  }
}
