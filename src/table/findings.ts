import type { Json } from '../../schemas/common.ts'
import type { Resource, Use } from '../../schemas/table.ts'
import { affordJson, affordText } from '../core/work.ts'
import type { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { shownValue } from '../values/json-value.ts'
import { NamedValues } from '../values/named-values.ts'
import type { Input } from '../words/input.ts'
import type { Option } from './model.ts'

const INTERACTIVE_PRIORITY = 80
const BYTES_ROUND_A_USE = 64

/** One use of an option or an operand, by the indexes of its first and last word. */
export interface WordUse {
  name: string
  value: Json
  first: number
  last: number
  /** Undefined for an operand. */
  option: Option | undefined
}

/** What a parse has that an answer may show. */
export interface Extras {
  rest?: string[]
  resources?: Resource[]
  uses?: Use[]
}

/** What the words of one line have given so far, at every level. */
export class Findings {
  readonly values = new NamedValues()
  /** Kept only if they were asked for. */
  readonly uses: WordUse[] | undefined
  /** The first word after a `rest` key. */
  restStart: number | undefined = undefined
  /** The word that last used each option that has a condition. */
  usedAt: Map<Option, number> | undefined = undefined
  private resources: Resource[] | undefined = undefined
  /** Only an array that this run made is added to; a default or a constant belongs to the table. */
  private collections: Map<string, Json[]> | undefined = undefined

  constructor(keepsUses = false) {
    this.uses = keepsUses ? [] : undefined
  }

  /** Whether an answer would have no more of it than the values that words gave. */
  get isOnlyValues(): boolean {
    return (this.uses ?? this.restStart ?? this.resources) === undefined && this.values.isAllGiven
  }

  markUsed(option: Option, index: number): void {
    this.usedAt ??= new Map()
    this.usedAt.set(option, index)
  }

  /** Stores what one use of an option gave, which may be nothing. */
  store(option: Option, value: Json | undefined): Failure | undefined {
    if (value === undefined || option.collects || this.collections !== undefined) return this.merge(option, value)
    this.values.set(option.name, value, option.bit)
    return undefined
  }

  /** For a use that has to mind what earlier ones gave. */
  private merge(option: Option, value: Json | undefined): Failure | undefined {
    const { name } = option
    if (value !== undefined && option.collects) return this.collect(option, value)
    if (value !== undefined && option.action === 'constant') this.collections?.delete(name)
    this.values.set(name, value === undefined ? this.values.get(name) : value)
    return undefined
  }

  private collect({ name, entry }: Option, value: Json): Failure | undefined {
    if (!affordJson(value)) return TOO_COSTLY
    this.collections ??= new Map()
    const collection = this.collections.get(name) ?? []
    for (const item of entry.flatten && Array.isArray(value) ? value : [value]) collection.push(item)
    this.collections.set(name, collection)
    this.values.set(name, collection)
    return undefined
  }

  addResource([pattern = '', value = '']: readonly Json[]): Failure | undefined {
    const resource = { pattern: shownValue(pattern), value: shownValue(value), priority: INTERACTIVE_PRIORITY }
    this.resources ??= []
    this.resources.push(resource)
    return affordJson(resource) ? undefined : TOO_COSTLY
  }

  /** Adds to an answer those members that there is something for. */
  addExtras(answer: Extras, input: Input, explain: boolean | undefined): void {
    if (this.restStart !== undefined) answer.rest = input.words.slice(this.restStart)
    if (this.resources !== undefined) answer.resources = this.resources
    if (!explain) return
    answer.uses = this.uses
      ?.toSorted((a, b) => a.first - b.first)
      .map(({ name, value, first, last }) => {
        const span = input.span(first, last)
        const use = { name, value, index: input.originOf(first) }
        return span === undefined ? use : { ...use, span }
      })
  }

  noteUse(use: WordUse): Failure | undefined {
    this.uses?.push(use)
    return affordText(use.name.length + BYTES_ROUND_A_USE) && affordJson(use.value) ? undefined : TOO_COSTLY
  }
}
