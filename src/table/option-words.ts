import type { Json } from '../../schemas/common.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { missingArgument, tooManyBefore, valueNotAttached } from '../messages/options.ts'
import { optionAsValue } from '../messages/warnings.ts'
import { withHyphens } from '../words/option-keys.ts'
import { mayBeOption } from './dashed-words.ts'
import { forbiddenKeys, forbiddenSpelling } from './forbidden-keys.ts'
import { LineCursor } from './line-cursor.ts'
import type { Option } from './model.ts'
import { ownValue } from './option.ts'
import { keyIn, mayBeKey } from './read-word.ts'

/** The ways in which an option takes the words after its key. */
export class OptionWords extends LineCursor {
  /** The option that would have read the next word, when the input ended. */
  awaited: Option | undefined = undefined
  /** That word could have been nothing else. */
  isOwed = false
  /** The word that named the current option. */
  keyIndex = 0
  /** Text after `=` or after a short key, which serves as the first word. */
  attached: string | undefined = undefined
  /** The word is a cluster, and this is not its last letter. */
  hasMoreKeys = false

  /** The next word, whatever it spells. One that `isEnclosed` stands before a closing word. */
  one(option: Option, isEnclosed = false): Outcome<Json> {
    const { attached, next } = this
    if (attached !== undefined) {
      this.attached = undefined
      return this.readAt(option, this.keyIndex, attached)
    }
    const word = this.input.words[next]
    if (word === undefined) {
      this.awaited = option
      this.isOwed = true
      return this.missing(option)
    }
    const slip = mayBeKey(word, this.table) || this.isLiteral ? this.vetValue(option, isEnclosed) : undefined
    // The word is left where it is, to be read as the option that it spells.
    if (slip !== undefined && this.report.isStrict && !isEnclosed) return slip.as('missing-value')
    if (slip !== undefined) this.report.warn(slip)
    this.next++
    return this.readAt(option, next)
  }

  /** For a value type, whose words may be several, left out, or bound to the key. */
  value(option: Option): Outcome<Json> {
    const { count = 1, attached: mustAttach, greedy } = option.entry
    if (this.attached === undefined) {
      if (option.implied !== undefined) {
        const value = mustAttach ? undefined : this.fitting(option)
        return value === undefined ? option.implied : value
      }
      if (mustAttach)
        return this.input.blame(valueNotAttached({ word: this.typedKey(option) }), this.keyIndex, option.name)
    }
    if (greedy) return this.toNextKey(option)
    return count === 1 ? this.one(option) : this.several(option, count)
  }

  /** A bad word does not end it, so that the words after it are not taken for something else. */
  several(option: Option, count: number): Outcome<Json[]> {
    const values: Json[] = []
    let failure: Failure | undefined
    this.isMultiple = true
    for (let taken = 0; taken < count && failure?.code !== 'limit' && failure?.code !== 'missing-value'; taken++) {
      const value = this.one(option)
      if (value instanceof Failure) failure ??= value
      else values.push(value)
    }
    return failure ?? values
  }

  /** For `func`: the next word if it will do. */
  optional(option: Option): Outcome<Json> {
    if (this.attached !== undefined) return this.one(option)
    const value = option.dialect.attachesValues ? undefined : this.accepted(option)
    return value === undefined ? ownValue(option) : value
  }

  /** For `genfunc`: words while they will do, or up to the closing word. */
  run(option: Option): Outcome<Json[]> {
    const { until, minCount = 0, maxCount = Number.POSITIVE_INFINITY } = option.entry
    const { words } = this.input
    const values: Json[] = []
    let failure: Failure | undefined
    this.isMultiple = true
    for (let taken = 0; taken < maxCount && failure?.code !== 'limit'; taken++) {
      const isBound = this.attached !== undefined || (until !== undefined && (words[this.next] ?? until) !== until)
      const value = isBound ? this.one(option, true) : until === undefined ? this.accepted(option) : undefined
      if (value === undefined) break
      if (value instanceof Failure) failure ??= value
      else values.push(value)
    }
    if (until !== undefined) {
      if (this.next === words.length) this.awaited = option
      else if (words[this.next++] !== until) {
        failure ??= this.input.blame(
          tooManyBefore({ key: option.key, most: maxCount, until }),
          this.next - 1,
          option.name,
        )
      }
    }
    if (failure !== undefined || values.length >= minCount) return failure ?? values
    this.isOwed = this.awaited === option
    return this.missing(option)
  }

  private readAt(option: Option, index: number, part?: string): Outcome<Json> {
    const value = this.read(option.type, index, option.name, part)
    this.next += this.extraWords
    return value
  }

  /** The warning for taking the next word as a value. If a real program could find a forbidden key in it, that is a fault. */
  private vetValue(option: Option, isEnclosed = false): Failure | undefined {
    const { input, next, table, report, isLiteral } = this
    const word = input.words[next] ?? ''
    const fault = isLiteral ? forbiddenSpelling(word, forbiddenKeys(table, this.context).all) : undefined
    if (fault !== undefined) report.fault(input.blame(fault, next))
    if (report.isOver || report.hasEnoughWarnings || option.entry.anyWord || input.isText(next)) return undefined
    const isDoubtful =
      (isLiteral && mayBeOption(word, option.type)) || (!isEnclosed && (word === '--' || keyIn(word, table, this)))
    return isDoubtful ? input.blame(optionAsValue({ word, key: option.key }), next, option.name) : undefined
  }

  /** For a value that could have been left out, and so is taken even if it is in doubt. */
  private vetOptionalValue(option: Option): void {
    const slip = this.vetValue(option)
    if (slip !== undefined) this.report.warn(slip)
  }

  /** For `implied`. A word that is of the type but out of range was surely meant for it, and so is a fault. */
  private fitting(option: Option): Outcome<Json> | undefined {
    if (this.next === this.input.words.length) this.awaited = option
    if (!this.isPlain(this.next)) return undefined
    const value = this.read(option.type, this.next, option.name)
    if (value instanceof Failure && value.code === 'invalid-value') return undefined
    if (this.isLiteral) this.vetOptionalValue(option)
    this.next += 1 + this.extraWords
    return value
  }

  private accepted(option: Option): Outcome<Json> | undefined {
    const { input, next } = this
    const word = input.words[next]
    if (word === undefined) {
      this.awaited = option
      return undefined
    }
    const isDashed = word.startsWith('-') || (this.isChat && withHyphens(word) !== undefined)
    if (option.entry.accept === undefined && isDashed && !input.isText(next)) return undefined
    if (this.namesSubcommand?.(next)) return undefined
    const value = this.read(option.type, next, option.name)
    if (value instanceof Failure) return value.code === 'limit' ? value : undefined
    this.vetOptionalValue(option)
    this.next += 1 + this.extraWords
    return value
  }

  /** For `greedy`. */
  private toNextKey(option: Option): Outcome<Json> {
    const { input, attached, keyIndex } = this
    if (attached === undefined && !this.isPlain(this.next)) return this.one(option)
    const first = attached === undefined ? this.next : keyIndex
    for (; this.isPlain(this.next); this.next++) if (this.isLiteral) this.vetOptionalValue(option)
    this.attached = undefined
    const skipped = attached === undefined ? 0 : (input.words[keyIndex] ?? '').length - attached.length
    const text = input.textOf(first, this.next - 1, skipped)
    return this.readText(option.type, text, first, this.next - 1, option.name)
  }

  private typedKey(option: Option): string {
    const typed = this.input.words[this.keyIndex] ?? ''
    return option.key.startsWith(typed) || option.entry.aliases?.includes(typed) ? typed : option.key
  }

  private missing(option: Option): Failure {
    const needsTwo = option.action === 'optionNameValue'
    const failure = missingArgument({ word: this.typedKey(option), needsTwo, expected: option.type.expected })
    return this.input.blame(failure, this.keyIndex, option.name)
  }
}
