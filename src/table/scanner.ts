import type { Json } from '../../schemas/common.ts'
import { Failure } from '../messages/failure.ts'
import { forbidden, takesNoValue, usedTwice } from '../messages/options.ts'
import { deprecated } from '../messages/warnings.ts'
import type { Findings } from './findings.ts'
import { readBareCluster } from './gnu-words.ts'
import type { KeyUse, Reading, Table } from './model.ts'
import { END_OF_OPTIONS, Option } from './model.ts'
import type { OptionWords } from './option-words.ts'
import { perform } from './perform.ts'
import { mayBeKey, readWord } from './read-word.ts'
import { warnOfDashTooFew } from './slips.ts'
import { takesWords } from './tk-words.ts'

export const NO_MORE_WORDS = -1

/** Applies the options of a table, and hands out the words between them one at a time. */
export class Scanner {
  /** The place of the `--` that ended the options of this level. */
  dashesAt: number | undefined = undefined
  /** `--` counts even after an operand has ended the options. */
  watchesDashes = false
  /** A word that may have been meant as the value of an unknown option, so that a fault in it follows from that. */
  doubtful: number | undefined = undefined
  /** The first word of this level. */
  private start: number

  /** `leftovers` counts the words before the first that a `rest` key should count. */
  constructor(
    readonly words: OptionWords,
    readonly findings: Findings,
    private leftovers = 0,
  ) {
    this.start = words.next
  }

  /** Goes on with the table of a subcommand, from the next word. */
  enter(table: Table): void {
    const { words } = this
    words.table = table
    words.takesOptions = true
    if (table.hasPairs) words.input = words.input.withQuotesAfterColons(words.next)
    this.start = words.next
    this.leftovers = 0
    this.dashesAt = undefined
  }

  /** The index of the next word that no option takes, or `NO_MORE_WORDS`. */
  nextOperand(): number {
    const { words, findings } = this
    const { report } = words
    const { length } = words.input.words
    while (words.next < length && !report.isOver && findings.restStart === undefined) {
      const index = words.next++
      if (this.readOption(index)) continue
      if (words.table.flags.stopAtOperand) words.takesOptions = false
      this.leftovers++
      return index
    }
    return NO_MORE_WORDS
  }

  /** What a word stands for, without applying it. */
  readingOf(index: number, word = this.words.input.words[index] ?? ''): Option | Reading {
    const { words } = this
    const { table, input } = words
    if (input.isText(index)) return undefined
    if (!words.takesOptions)
      return this.watchesDashes && word === '--' && this.dashesAt === undefined ? END_OF_OPTIONS : undefined
    const isKeyLike = mayBeKey(word, table)
    if (!isKeyLike && table.dialect.name === 'gnu' && !table.flags.bareCluster) return undefined
    const option = isKeyLike ? table.keys.exact(word) : undefined
    if (option !== undefined && (!words.isLiteral || option.dialect.name !== 'pairs' || word.startsWith('-')))
      return option
    if (index === this.start && table.flags.bareCluster && !word.startsWith('-'))
      return readBareCluster(word, table, words)
    return readWord(word, table, words)
  }

  /** Applies the word before `next`. False if it is an operand. */
  readOption(index: number): boolean {
    const reading = this.readingOf(index)
    if (reading === undefined) return false
    const { words } = this
    words.keyIndex = index
    if (reading instanceof Option) this.apply(reading)
    else if (reading instanceof Failure) this.passUnknown(reading, index)
    else if (reading === END_OF_OPTIONS) {
      words.takesOptions = false
      this.dashesAt = index
    } else this.applyAll(reading, words.input.words[index] ?? '')
    return true
  }

  private passUnknown(failure: Failure, index: number): void {
    const { words } = this
    const { input, table, report } = words
    report.fault(input.blame(failure, index))
    if (report.isOver) return
    const meant = table.keys.exact(failure.facts.suggestions?.[0] ?? '')
    if (meant !== undefined) report.spoil(meant.name)
    if (input.words[index]?.includes('=') || !words.isPlain(words.next)) return
    if (meant === undefined) this.doubtful = words.next
    else if (meant.isSimple) words.next++
  }

  private applyAll(uses: readonly KeyUse[], word: string): void {
    const { words } = this
    if (word.charCodeAt(0) === 45) warnOfDashTooFew(word, words)
    let left = uses.length
    for (const { option, attached } of uses) {
      if (words.report.isOver) break
      words.attached = attached
      words.hasMoreKeys = --left > 0
      const takesAttached = option.action === 'flag' || (takesWords(option) && option.action !== 'rest')
      if (attached === undefined || takesAttached || !words.context.allows(option.entry.needs)) this.apply(option)
      if (words.attached !== undefined)
        words.report.fault(words.input.blame(takesNoValue({ key: option.key }), words.keyIndex, option.name))
      words.attached = undefined
    }
    words.hasMoreKeys = false
  }

  private apply(option: Option): void {
    const { words, findings } = this
    if (option.hasConditions && !this.admit(option)) return
    const { next } = words
    words.isMultiple = false
    const value = option.isSimple ? words.one(option) : perform(option, words, findings, this.leftovers)
    const failure = value instanceof Failure ? value : findings.store(option, value)
    if (failure !== undefined) words.report.fault(failure)
    else if (findings.uses !== undefined && !(value instanceof Failure)) this.noteUse(option, value, next)
  }

  /** `next` is the word that was next before the option took any. */
  private noteUse(option: Option, value: Json | undefined, next: number): void {
    const { words, findings } = this
    const { keyIndex } = words
    const last = words.next === next ? keyIndex : words.next - 1
    const failure = findings.noteUse({ name: option.name, value: value ?? null, first: keyIndex, last, option })
    if (failure !== undefined) words.report.fault(failure)
  }

  /** False if the option is forbidden. */
  private admit(option: Option): boolean {
    const { words, findings } = this
    const { needs, once, deprecated: advice } = option.entry
    const { input, keyIndex, report } = words
    if (!words.context.allows(needs)) {
      report.fault(input.blame(forbidden({ word: input.words[keyIndex] ?? '' }), keyIndex))
      return false
    }
    const isRepeated = findings.usedAt?.has(option) === true
    if (once && isRepeated) report.fault(input.blame(usedTwice({ word: option.key }), keyIndex, option.name))
    if (advice !== undefined && !isRepeated)
      report.warn(input.blame(deprecated({ word: option.key, advice }), keyIndex, option.name))
    findings.markUsed(option, keyIndex)
    return true
  }
}
