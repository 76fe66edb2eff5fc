import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { keywordNeedsValues, unexpectedArgument, valueRequired } from '../messages/options.ts'
import { convertWord } from '../values/convert.ts'
import { NamedValues } from '../values/named-values.ts'
import { BOOLEAN } from '../values/types/boolean.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import type { Group, Template } from './compile.ts'

/** A word of the input, or the part of one that follows `=`. */
interface Piece {
  index: number
  text?: string
}

/** Keywords take their words first; the words left then fill the unset groups in order. */
export class TemplateScanner {
  /** The type of the word that would have been read next, when the input ended. */
  awaited: ValueType | undefined
  /** Whether a keyword is owed that word, so that it could not be another keyword. */
  isOwed = false
  /** The groups whose keyword was typed. */
  readonly named = new Set<Group>()
  private readonly found = new Map<Group, Json>()

  constructor(
    private readonly template: Template,
    private readonly input: Input,
  ) {}

  run(first: number): Outcome<NamedValues> {
    if (!afford(this.template.groups.length * PRICES.parse.templateGroup)) return TOO_COSTLY
    const loose = this.takeKeywords(first)
    const failure = loose instanceof Failure ? loose : this.fillInOrder(loose)
    if (failure !== undefined) return failure
    const values = new NamedValues(this.template.defaulted)
    for (const group of this.template.groups) {
      const { name } = group
      const value = this.found.get(group)
      if (value !== undefined) values.set(group.slot, value)
      else if (group.isRequired) return valueRequired({ name, word: name })
    }
    return values
  }

  private takeKeywords(first: number): Outcome<Piece[]> {
    const { input } = this
    const loose: Piece[] = []
    for (let index = first; index < input.words.length; ) {
      const [keyword, text] = splitAtEquals(input.words[index] ?? '')
      const group = input.isQuoted(index) ? undefined : this.template.keywords.exact(keyword.toLowerCase())
      if (group === undefined) {
        loose.push({ index: index++ })
        continue
      }
      this.named.add(group)
      const keywordIndex = index++
      const pieces: Piece[] = text === undefined ? [] : [{ index: keywordIndex, text }]
      while (pieces.length < group.types.length && index < input.words.length) pieces.push({ index: index++ })
      const failure = this.fill(group, pieces, keywordIndex)
      if (failure !== undefined) {
        this.isOwed = this.awaited !== undefined
        return failure
      }
    }
    return loose
  }

  private fillInOrder(loose: readonly Piece[]): Failure | undefined {
    let used = 0
    for (const group of this.template.groups) {
      if (group.types.length === 0 || this.found.has(group)) continue
      const first = loose[used]
      if (first === undefined) {
        this.awaited = group.types[0]
        return undefined
      }
      const failure = this.fill(group, loose.slice(used, used + group.types.length), first.index)
      if (failure !== undefined) return failure
      used += group.types.length
    }
    const extra = loose[used]
    return extra === undefined ? undefined : this.unexpected(extra.index)
  }

  private fill(group: Group, pieces: readonly Piece[], blamed: number): Failure | undefined {
    const { types, name } = group
    const values: Json[] = []
    for (const { index, text } of pieces) {
      // A switch has no type of its own in the template, but `FORCE=no` reads as a boolean.
      const value = convertWord(types[values.length] ?? BOOLEAN, this.input, index, name, text)
      if (value instanceof Failure) return value
      values.push(value)
    }
    const awaited = types[values.length]
    if (awaited !== undefined) {
      this.awaited = awaited
      return this.input.blame(
        keywordNeedsValues({ word: name, count: types.length, expected: awaited.expected }),
        blamed,
        name,
      )
    }
    this.found.set(group, types.length > 1 ? values : (values[0] ?? true))
    return undefined
  }

  private unexpected(index: number): Failure {
    const { keywords } = this.template
    const word = this.input.words[index] ?? ''
    const suggestions = keywords.nearMisses(word).map((keyword) => keywords.exact(keyword)?.name ?? keyword)
    return this.input.blame(unexpectedArgument({ word, suggestions }), index)
  }
}
