import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { OptionWords } from '../table/option-words.ts'
import { NO_MORE_WORDS } from '../table/scanner.ts'
import { readVariable } from '../table/settle.ts'
import type { Operand } from './model.ts'
import { OperandWords } from './operand-words.ts'
import { takeRest } from './rest.ts'
import { wrongUsage } from './usage.ts'
import type { Walk } from './walk.ts'

const MOST_JOINED_WORDS = 32

/** Gives the words that the options leave to the operands, in order. */
export class OperandScanner {
  /** The place of the first operand that could have taken another word, when the input ended. */
  awaitedFrom: number | undefined = undefined
  /** The last operand that has as many values as it needs. */
  satisfied: Operand | undefined = undefined
  private readonly queue: OperandWords
  private readonly cursor: OptionWords
  /** Why the first operand that passed a word over did so. */
  private passedOver: { index: number; failure: Failure } | undefined = undefined

  constructor(
    private readonly walk: Walk,
    private readonly operands: readonly Operand[],
    first: number,
  ) {
    this.queue = new OperandWords(walk.scanner, first)
    this.cursor = walk.scanner.words
    walk.scanner.watchesDashes = operands[0]?.isBeforeDashes === true || operands[0]?.definition.afterDashes === true
  }

  /** The places of the words that the options left. */
  get indexes(): readonly number[] {
    return this.queue.indexes
  }

  run(): void {
    const { operands, queue, walk } = this
    const { report, scanner } = walk
    for (let place = 0; place < operands.length && !report.isOver; place++) {
      const operand = operands[place]
      if (operand !== undefined) this.fill(operand, place)
    }
    queue.stopsAtDashes = false
    this.cursor.nextType = undefined
    this.refuseExtra(queue.at(0))
    while (!report.isOver && !report.isAccepted && scanner.nextOperand() !== NO_MORE_WORDS);
  }

  private refuseExtra(index: number | undefined): void {
    const { walk, passedOver } = this
    if (index === undefined || walk.scanner.doubtful !== undefined) return
    const tooMany = (): Failure => walk.input.blame(wrongUsage(walk.command, walk.call.context), index)
    walk.report.fault(passedOver?.index === index ? passedOver.failure : tooMany())
  }

  private fill(operand: Operand, place: number): void {
    const { queue, walk } = this
    const { name, definition } = operand
    const wasBeforeDashes = queue.stopsAtDashes || place === 0
    // The value of an option may not run on into the operand that is due.
    this.cursor.nextType = operand.type
    if (definition.afterDashes && wasBeforeDashes) this.passDashes()
    queue.stopsAtDashes = operand.isBeforeDashes
    const { head } = queue
    if (operand.leads.length > 0) this.dropLead(operand)
    const count = this.take(operand, place)
    if (count === 0) queue.head = head
    else if (count >= operand.least) this.satisfied = operand
    if (walk.isUnfinished || walk.report.isOver || count >= operand.least) return
    if (count === 0 && operand.variable !== undefined) {
      const { table } = this.cursor
      // A later option may yet give the name, but then no word is left for this operand either.
      readVariable(operand.variable, name, () => operand.shape, {
        table,
        findings: walk.findings,
        report: walk.report,
        cursor: this.cursor,
      })
    }
    if (count > 0 || (operand.isRequired && !walk.findings.values.isMet(name) && !walk.report.isSpoiled(name))) {
      const missing = wrongUsage(walk.command, walk.call.context).with({
        expected: () => definition.placeholder ?? name,
      })
      walk.report.fault(walk.input.blame(missing, walk.input.words.length, name))
    }
  }

  private passDashes(): void {
    const { queue } = this
    queue.stopsAtDashes = true
    this.refuseExtra(queue.at(0))
    while (queue.at(0) !== undefined) queue.head++
  }

  private dropLead({ leads }: Operand): void {
    const { queue, walk } = this
    const first = walk.call.isLiteral ? undefined : queue.at(0)
    if (first === undefined) return
    const { input } = walk
    const isWord = (word: string, ahead: number): boolean => {
      const index = first + ahead
      const typed = input.words[index] ?? ''
      if (!afford(PRICES.parse.relation + word.length * PRICES.parse.passedCharacter)) walk.report.stop(TOO_COSTLY)
      // No letter's lower case is shorter than the letter.
      if (walk.report.isOver || typed.length > word.length || typed.toLowerCase() !== word) return false
      return !input.isQuoted(index) && (ahead === 0 || queue.isFree(index, ahead))
    }
    const { head } = queue
    const lead = leads.find(
      (phrase) => (first + phrase.length < input.words.length || walk.isUnfinished) && phrase.every(isWord),
    )
    queue.head += lead?.length ?? 0
    if (queue.at(0) === undefined && !walk.isUnfinished) queue.head = head
  }

  /** Whether no word is left. If so, the operand at `awaiting` could have taken one. */
  private noteEnd({ isBeforeDashes }: Operand, awaiting: number | undefined): boolean {
    if (this.queue.at(0) !== undefined) return false
    if (!isBeforeDashes || this.walk.scanner.dashesAt === undefined) this.awaitedFrom ??= awaiting
    return true
  }

  /** How many values the operand took or found fault with. */
  private take(operand: Operand, place: number): number {
    const { queue, walk } = this
    const { least, most, isRequired, definition } = operand
    const { rest, multiple, passOver } = definition
    if (this.noteEnd(operand, place)) return 0
    if (rest) {
      if (multiple) this.awaitedFrom ??= place
      return takeRest(operand, queue, walk)
    }
    // While a line is typed, no one can tell which of its words will be the last.
    const reserved = passOver || walk.isUnfinished ? 0 : operand.reserved
    if (most === Number.POSITIVE_INFINITY && !passOver) queue.count(most)
    const values: Json[] = []
    let count = 0
    for (; count < most && !walk.report.isOver; count++) {
      const isOwed = count < least && (isRequired || count > 0)
      if (queue.at(isOwed ? 0 : reserved + (count === 0 ? least - 1 : 0)) === undefined) break
      const mayPass = passOver ? !isOwed : walk.isUnfinished && operand.reserved > 0 && !isOwed
      // A value of several words may not take those that a `multiple` operand leaves for the last ones.
      queue.room =
        multiple && reserved > 0 && most > count + 1
          ? queue.count(reserved + MOST_JOINED_WORDS) - reserved
          : Number.POSITIVE_INFINITY
      if (!this.takeOne(operand, place, mayPass, values)) break
    }
    queue.room = Number.POSITIVE_INFINITY
    // In `specified`, the options right after an operand come before it.
    if (count < most || !operand.isShared) this.noteEnd(operand, count < most ? place : undefined)
    if (values.length > 0) walk.findings.values.set(operand.name, multiple ? values : values[0])
    return count
  }

  /** False if the operand passes the word over. */
  private takeOne(operand: Operand, place: number, mayPass: boolean, values: Json[]): boolean {
    const { queue, cursor, walk } = this
    const { type, name } = operand
    const index = queue.at(0) ?? 0
    cursor.claims = queue
    cursor.mayPass = mayPass
    cursor.isMultiple = operand.most > 1
    cursor.nextType = this.operands[place + 1]?.type
    const value = cursor.read(type, index, name)
    const { extraWords } = cursor
    cursor.claims = undefined
    if (operand.most > 1) cursor.nextType = type
    cursor.mayPass = false
    if (value instanceof Failure && mayPass && value.code === 'invalid-value') {
      if (this.passedOver?.index !== index) this.passedOver = { index, failure: value }
      const length = walk.input.words[index]?.length ?? 0
      if (!afford(PRICES.parse.passOver + length * PRICES.parse.passedCharacter)) walk.report.fault(TOO_COSTLY)
      return false
    }
    queue.head += 1 + extraWords
    if (!(value instanceof Failure)) {
      values.push(value)
      const tooCostly =
        walk.findings.uses &&
        walk.findings.noteUse({ name, value, first: index, last: index + extraWords, option: undefined })
      if (tooCostly !== undefined) walk.report.fault(tooCostly)
    } else if (index === walk.scanner.doubtful) walk.report.spoil(name)
    else walk.report.fault(value)
    return true
  }
}
