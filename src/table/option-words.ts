import type { Json } from '../../schemas/common.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { missingArgument, tooManyBefore } from '../messages/options.ts'
import { convertWord, DECODED } from '../values/convert.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { withHyphens } from '../words/option-keys.ts'
import type { Option } from './model.ts'
import { ownValue } from './option.ts'

/** A place in the input, and the ways in which an option takes the words after its key. */
export class OptionWords {
  /** The type of the word that would have been read next, when the input ended. */
  awaited: ValueType | undefined
  /** The word that named the current option. */
  keyIndex = 0
  /** Text after `=` or after a short key, which serves as the first word. */
  attached: string | undefined

  constructor(
    readonly input: Input,
    public next: number,
  ) {}

  /** The next word, whatever it spells. */
  one(option: Option): Outcome<Json> {
    const { input, attached } = this
    if (attached !== undefined) {
      this.attached = undefined
      return convertWord(option.type, input, this.keyIndex, option.slot.name, attached)
    }
    if (this.next < input.words.length) return convertWord(option.type, input, this.next++, option.slot.name)
    this.awaited = option.type
    return this.missing(option)
  }

  several(option: Option, count: number): Outcome<Json[]> {
    const values: Json[] = []
    while (values.length < count) {
      const value = this.one(option)
      if (value instanceof Failure) return value
      values.push(value)
    }
    return values
  }

  /** For `func`: the next word if it will do. */
  optional(option: Option, onlyAttached: boolean): Outcome<Json> {
    if (this.attached !== undefined) return this.one(option)
    const value = onlyAttached ? undefined : this.accepted(option)
    return value === undefined ? ownValue(option) : value
  }

  /** For `genfunc`: words while they will do, or up to the closing word. */
  run(option: Option): Outcome<Json[]> {
    const { until, minCount = 0, maxCount = Number.POSITIVE_INFINITY } = option.entry
    const { words } = this.input
    const values: Json[] = []
    while (values.length < maxCount) {
      const isBound = this.attached !== undefined || (until !== undefined && (words[this.next] ?? until) !== until)
      const value = isBound ? this.one(option) : until === undefined ? this.accepted(option) : undefined
      if (value instanceof Failure) return value
      if (value === undefined) break
      values.push(value)
    }
    if (until !== undefined) {
      if (this.next === words.length) this.awaited = option.type
      else if (words[this.next++] !== until) {
        const failure = tooManyBefore({ key: option.key, most: maxCount, until })
        return this.input.blame(failure, this.next - 1, option.slot.name)
      }
    }
    return values.length < minCount ? this.missing(option) : values
  }

  private accepted(option: Option): Outcome<Json> | undefined {
    const { input, next } = this
    const word = input.words[next]
    if (word === undefined) {
      this.awaited = option.type
      return undefined
    }
    const isDashed = word.startsWith('-') || (input.syntax.casual && withHyphens(word) !== undefined)
    if (option.entry.accept === undefined && isDashed && !input.isText(next)) return undefined
    const value = option.type.parse(word, input.isDecoded(next) ? DECODED : undefined)
    if (value instanceof Failure) return value.code === 'limit' ? input.blame(value, next, option.slot.name) : undefined
    this.next++
    return value
  }

  private missing(option: Option): Failure {
    const typed = this.input.words[this.keyIndex] ?? ''
    const key = option.key.startsWith(typed) || option.entry.aliases?.includes(typed) ? typed : option.key
    const failure = missingArgument({
      word: key,
      needsTwo: option.action === 'optionNameValue',
      expected: option.type.expected,
    })
    return this.input.blame(failure, this.keyIndex, option.slot.name)
  }
}
