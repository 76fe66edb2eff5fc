import type { Json } from '../../schemas/common.ts'
import type { Resource } from '../../schemas/table.ts'
import { optionalMember } from '../core/json-text.ts'
import { affordJson } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { HELP_WANTED, takesNoValue, versionPage } from '../messages/options.ts'
import type { NamedValues, Slot } from '../values/named-values.ts'
import { shownValue } from '../values/shape.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { withHyphens } from '../words/option-keys.ts'
import { readExactLong } from './gnu-words.ts'
import { END_OF_OPTIONS, type Option, type Reading, type Table } from './model.ts'
import { ownValue } from './option.ts'
import { OptionWords } from './option-words.ts'
import { checkRelations } from './relations.ts'
import { takesWords } from './tk-words.ts'

export const NO_MORE_WORDS = -1

const INTERACTIVE_PRIORITY = 80

/** What a word that is no exact key stands for. */
export function readWord(word: string, table: Table, isCasual: boolean): Reading {
  const mended = isCasual ? withHyphens(word) : undefined
  return mended === undefined ? table.dialect.read(word, table, isCasual) : readExactLong(mended, table)
}

/** Applies the options of a table, and hands out the words between them one at a time. */
export class Scanner {
  private resources: Resource[] | undefined
  /** The first word after a `rest` key. */
  restStart: number | undefined
  takesOptions = true
  /** The word that last used each option. Only `conflicts` and `requires` need it. */
  private usedAt: Map<Option, number> | undefined
  private readonly words: OptionWords
  /** Only an array that this run made is added to; a default or a constant belongs to the table. */
  private collections: Map<Slot, Json[]> | undefined

  /** `leftovers` counts the words before `first` that a `rest` key should count. */
  constructor(
    private readonly table: Table,
    private readonly input: Input,
    readonly values: NamedValues,
    first: number,
    private leftovers = 0,
  ) {
    this.words = new OptionWords(input, first)
  }

  /** The type of the value that an option would have read next, when the input ended. */
  get awaited(): ValueType | undefined {
    return this.words.awaited
  }

  /** The index of the next word that no option takes, or `NO_MORE_WORDS`. */
  nextOperand(): Outcome<number> {
    const { words, input } = this
    while (words.next < input.words.length) {
      const index = words.next++
      const wasOption = this.takesOptions && !input.isText(index) && this.readOption(index)
      if (wasOption === true) continue
      if (wasOption !== false) return wasOption
      this.leftovers++
      return index
    }
    return NO_MORE_WORDS
  }

  /** The members `rest` and `resources` of an answer, where there are any. */
  extraMembers(): string {
    const rest = this.restStart === undefined ? undefined : this.input.words.slice(this.restStart)
    return optionalMember('rest', rest) + optionalMember('resources', this.resources)
  }

  /** Checks what can be judged only once every option is known. */
  finish(): Failure | undefined {
    const { table, values, usedAt, input } = this
    if (table.related.length === 0) return undefined
    return checkRelations(table, values, (option, failure) => {
      const index = usedAt?.get(option)
      if (index === undefined) return undefined
      return failure.code === 'conflict' ? input.blame(failure, index) : failure
    })
  }

  private readOption(index: number): Outcome<boolean> {
    const { table, input, words } = this
    const word = input.words[index] ?? ''
    words.keyIndex = index
    const option = table.keys.exact(word)
    if (option !== undefined) return this.apply(option) ?? true
    const reading = readWord(word, table, input.syntax.casual)
    if (reading === undefined) return false
    if (reading instanceof Failure) return input.blame(reading, index)
    if (reading === END_OF_OPTIONS) this.takesOptions = false
    else {
      for (const use of reading) {
        const failure = this.applyAttached(use.option, use.attached)
        if (failure !== undefined) return failure
      }
    }
    return true
  }

  private applyAttached(option: Option, attached: string | undefined): Failure | undefined {
    const { words } = this
    words.attached = attached
    const takesAttached = option.action === 'flag' || (takesWords(option) && option.action !== 'rest')
    const failure = attached === undefined || takesAttached ? this.apply(option) : undefined
    if (failure !== undefined || words.attached === undefined) return failure
    const unwanted = takesNoValue({ key: option.key })
    return this.input.blame(unwanted, words.keyIndex, option.slot.name)
  }

  private apply(option: Option): Failure | undefined {
    const { slot } = option
    const { values, words } = this
    const value = option.isSimple ? words.one(option) : this.stored(option)
    if (value instanceof Failure) return value
    values.set(slot, value)
    if (this.table.related.length > 0) {
      this.usedAt ??= new Map()
      this.usedAt.set(option, words.keyIndex)
    }
    return undefined
  }

  /** What the name of an option holds after one more use. */
  private stored(option: Option): Outcome<Json> | undefined {
    const { slot } = option
    const value = this.perform(option)
    if (value === undefined) return this.values.get(slot)
    if (value instanceof Failure || !option.entry.multiple) return value
    if (!affordJson(value)) return TOO_COSTLY
    this.collections ??= new Map()
    const collection = this.collections.get(slot) ?? []
    collection.push(value)
    this.collections.set(slot, collection)
    return collection
  }

  /** Takes the words of one use, and returns what it stores. */
  private perform(option: Option): Outcome<Json> | undefined {
    const { words } = this
    const { entry } = option
    switch (option.action) {
      case 'value':
        return (entry.count ?? 1) === 1 ? words.one(option) : words.several(option, entry.count ?? 1)
      case 'flag':
        return words.attached === undefined || words.one(option)
      case 'counter': {
        const uses = this.values.has(option.slot) ? this.values.get(option.slot) : 0
        return typeof uses === 'number' ? uses + 1 : 1
      }
      case 'constant':
        return ownValue(option)
      case 'func':
        return words.optional(option, this.table.dialect.attachesValues)
      case 'genfunc':
        return words.run(option)
      case 'rest':
        this.takesOptions = false
        this.restStart = words.next
        return this.leftovers
      case 'constOption':
        return this.addResource([entry.resource ?? '', ownValue(option)])
      case 'optionValue': {
        const value = words.one(option)
        return value instanceof Failure ? value : this.addResource([entry.resource ?? '', value])
      }
      case 'optionNameValue': {
        const pair = words.several(option, 2)
        return pair instanceof Failure ? pair : this.addResource(pair)
      }
      case 'help':
        return this.input.blame(HELP_WANTED, words.keyIndex)
      case 'version':
        return this.input.blame(versionPage({ text: shownValue(entry.value ?? this.table.version) }), words.keyIndex)
    }
  }

  private addResource([pattern = '', value = '']: readonly Json[]): Failure | undefined {
    const resource = { pattern: shownValue(pattern), value: shownValue(value), priority: INTERACTIVE_PRIORITY }
    this.resources ??= []
    this.resources.push(resource)
    return affordJson(resource) ? undefined : TOO_COSTLY
  }
}
