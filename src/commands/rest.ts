import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { Report } from '../messages/report.ts'
import { optionInText } from '../messages/warnings.ts'
import { Findings } from '../table/findings.ts'
import { END_OF_OPTIONS, Option } from '../table/model.ts'
import { OptionWords } from '../table/option-words.ts'
import { keyIn } from '../table/read-word.ts'
import { Scanner } from '../table/scanner.ts'
import { Context } from '../values/context.ts'
import type { Input } from '../words/input.ts'
import type { Operand } from './model.ts'
import type { OperandWords } from './operand-words.ts'
import { wrongUsage } from './usage.ts'
import type { Walk } from './walk.ts'

/** A forbidden option has to be found with its value, to be refused. */
const ALL_GRANTED = new Context(undefined, true)

/** The index after the words of the options that a word names, by a trial that keeps nothing. */
function endOfOptions(index: number, { scanner, input, call, report }: Walk): number | undefined {
  const reading = scanner.readingOf(index)
  if (reading === undefined || reading === END_OF_OPTIONS || reading instanceof Failure) return undefined
  const options = reading instanceof Option ? [reading] : reading.map((use) => use.option)
  const context = options.every(({ entry }) => call.context.allows(entry.needs)) ? call.context : ALL_GRANTED
  if (!afford(options.length * PRICES.parse.innerWord)) report.stop(TOO_COSTLY)
  const words = new OptionWords(input, scanner.words.table, index + 1, new Report(true), context)
  new Scanner(words, new Findings()).readOption(index)
  if (!afford((words.next - index) * PRICES.parse.passOver)) report.stop(TOO_COSTLY)
  return words.next
}

/** Where the run of options at the very end of the line begins; the end, if there is none. */
function startOfTrailingOptions(walk: Walk): number {
  const { length } = walk.input.words
  const starts = new Set([length])
  let earliest = length
  for (let index = length - 1; index >= walk.scanner.words.next && !walk.report.isOver; index--) {
    if (!starts.has(endOfOptions(index, walk) ?? -1)) continue
    starts.add(index)
    earliest = index
  }
  return earliest
}

/** Where the words of a `rest` operand end. */
function endOfRest({ definition }: Operand, walk: Walk): number {
  const { words } = walk.scanner
  if (walk.findings.restStart !== undefined) return words.next
  if (words.table.dialect.name !== 'pairs') {
    return definition.trailingOptions ? startOfTrailingOptions(walk) : walk.input.words.length
  }
  let end = words.next
  while (words.isPlain(end)) end++
  return end
}

/** `/ban @ada spam --silent` most likely means the flag. */
function warnOfOptionInText({ name }: Operand, indexes: readonly number[], { scanner, input }: Walk): void {
  const { words } = scanner
  for (let fromEnd = 0; fromEnd < 2 && fromEnd < indexes.length - 1; fromEnd++) {
    const index = indexes[indexes.length - 1 - fromEnd] ?? 0
    const word = input.words[index] ?? ''
    const option = input.isText(index) ? undefined : keyIn(word, words.table, words)
    if (option === undefined || (fromEnd > 0 && (!option.isSimple || word.includes('=')))) continue
    words.doubt(option, optionInText({ word, name }), index)
    return
  }
}

/** The text of some words as it was typed. An option that stood among them leaves one space. */
function textOf(indexes: readonly number[], input: Input): string {
  const runs: string[] = []
  let first = indexes[0] ?? 0
  indexes.forEach((index, place) => {
    const next = indexes[place + 1]
    if (next === index + 1) return
    runs.push(input.textOf(first, index))
    first = next ?? 0
  })
  return runs.join(' ')
}

function convertRest(operand: Operand, indexes: readonly number[], walk: Walk): Json[] {
  const { input, scanner, findings } = walk
  const { type, name, definition } = operand
  const values: Json[] = []
  scanner.words.isMultiple = definition.multiple === true
  for (const run of definition.multiple ? indexes.map((index) => [index]) : [indexes]) {
    const [first = 0] = run
    const last = run.at(-1) ?? 0
    const text = definition.multiple ? (input.words[first] ?? '') : textOf(run, input)
    const value = scanner.words.readText(type, text, first, last, name)
    const failure =
      value instanceof Failure
        ? value
        : findings.uses && findings.noteUse({ name, value, first, last, option: undefined })
    if (failure !== undefined) walk.report.fault(failure)
    else if (!(value instanceof Failure)) values.push(value)
    if (walk.report.isOver) break
  }
  return values
}

/** Gives a `rest` operand its words, and returns how many values it took. */
export function takeRest(operand: Operand, queue: OperandWords, walk: Walk): number {
  const { scanner, findings, input } = walk
  const { name, most, definition } = operand
  const { words } = scanner
  const indexes = queue.takeUpTo(endOfRest(operand, walk))
  const extra = definition.multiple ? indexes[most] : undefined
  const values = convertRest(operand, indexes, walk)
  if (extra !== undefined) walk.report.fault(input.blame(wrongUsage(walk.command, walk.call.context), extra))
  if (values.length > 0) findings.values.set(name, definition.multiple ? values : values[0])
  if (!definition.trailingOptions && words.table.dialect.name !== 'pairs') {
    if (words.takesOptions && !definition.multiple) warnOfOptionInText(operand, indexes, walk)
    words.takesOptions = false
  }
  if (definition.dispatches) {
    // Looking ahead may have read a word of the inner command as an option of this one. The real program passes it on.
    const last = indexes.find((index, place) => index + 1 !== (indexes[place + 1] ?? input.words.length))
    if (last !== undefined) walk.report.fault(input.blame(wrongUsage(walk.command, walk.call.context), last + 1))
    if (walk.report.isAccepted) walk.dispatchInner(indexes)
  }
  return definition.multiple ? indexes.length : 1
}
