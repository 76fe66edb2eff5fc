import type { Json } from '../../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, setOwn } from '../../core/json.ts'
import { badDefinition, checkField } from '../../core/refusal.ts'
import { Failure, mapAll, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { inside, KEY_WITHOUT_VALUE, type Step } from '../../messages/values.ts'
import { joinList } from '../../words/tcl-join.ts'
import { listElements } from '../../words/tcl-split.ts'
import type { Context } from '../context.ts'
import type { Cursor } from '../cursor.ts'
import { misfit } from '../json-value.ts'
import { compilePart, isWrittenAsJson, readAsJson, readPart, writtenPart } from '../parts.ts'
import { joinAt, splitAt } from '../separated.ts'
import { fullSchema, type Part, STRING_SCHEMA, type Traits, type TypeMaker, type ValueType } from '../value-type.ts'

type Kind = 'list' | 'dict'

const LONGEST_SEPARATOR = 20

/** A list, or a dict. Its text is a Tcl list, or items between separators, or JSON if it holds objects. */
class Collection implements ValueType {
  readonly traits: Traits
  private readonly item: ValueType | undefined
  private readonly isJson: boolean

  constructor(
    private readonly kind: Kind,
    private readonly separator: string | undefined,
    items: Part | undefined,
  ) {
    this.traits = { kind, items }
    this.item = items?.type
    this.isJson = isWrittenAsJson(this)
  }

  get expected(): Expectation {
    const { kind, separator, isJson } = this
    if (isJson) return (say) => (kind === 'list' ? say.jsonArray : say.jsonObject)
    if (separator === undefined) return (say) => say[kind]
    return (say) => (kind === 'list' ? say.separated : say.separatedPairs)(separator)
  }

  get schema(): JsonObject {
    const item = this.item === undefined ? STRING_SCHEMA : fullSchema(this.item)
    return this.kind === 'list' ? { type: 'array', items: item } : { type: 'object', additionalProperties: item }
  }

  get isMarkup(): boolean | undefined {
    return this.item?.isMarkup
  }

  get keepsText(): boolean | undefined {
    return this.item?.keepsText
  }

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    if (this.isJson) return readAsJson(text, this.expected, (given) => this.fromJson(given, cursor))
    const items = this.split(text)
    if (items instanceof Failure) return items
    if (this.kind === 'list') return this.item === undefined ? items : this.fromJson(items, cursor)
    if (items.length % 2 === 1) return KEY_WITHOUT_VALUE
    const dict: JsonObject = {}
    for (let place = 0; place < items.length; place += 2) setOwn(dict, items[place] ?? '', items[place + 1] ?? '')
    return this.item === undefined ? dict : this.fromJson(dict, cursor)
  }

  fromJson(given: Json, cursor?: Cursor): Outcome<Json> {
    if (this.kind === 'list' && Array.isArray(given))
      return mapAll(given, (each, place) => this.read(place, each, cursor))
    if (this.kind === 'list' || !isJsonObject(given)) return misfit(this.expected, given)
    const dict: JsonObject = {}
    for (const [key, each] of Object.entries(given)) {
      const value = this.read(key, each, cursor)
      if (value instanceof Failure) return value
      setOwn(dict, key, value)
    }
    return dict
  }

  print(value: Json, context?: Context): string | undefined {
    if (this.kind === 'dict') return isJsonObject(value) ? this.write(value, Object.keys(value), context) : undefined
    if (!Array.isArray(value)) return undefined
    const items = value.map((each) => this.written(each, context))
    if (this.isJson) return items.includes(undefined) ? undefined : JSON.stringify(items)
    return this.join(items)
  }

  /** An object has its integer keys first, whatever their order was. */
  reprint(value: Json, typed: string): string | undefined {
    if (!isJsonObject(value) || this.isJson) return undefined
    const keys = Object.keys(value)
    const items = /^\d+$/.test(keys[0] ?? '') ? this.split(typed) : []
    const inOrder =
      items instanceof Failure ? [] : items.filter((key, place) => place % 2 === 0 && Object.hasOwn(value, key))
    return this.write(value, [...new Set([...inOrder, ...keys])], undefined)
  }

  private split(text: string): Outcome<string[]> {
    const { kind, separator } = this
    return separator === undefined ? listElements(text, kind) : splitAt(separator, text, kind)
  }

  private join(items: readonly (Json | undefined)[]): string | undefined {
    const { kind, separator } = this
    if (!items.every((item) => typeof item === 'string')) return undefined
    return separator === undefined ? joinList(items) : joinAt(separator, items, kind)
  }

  private read(step: Step, given: Json, cursor: Cursor | undefined): Outcome<Json> {
    if (this.item !== undefined) return readPart(this.item, step, given, cursor)
    const text: Expectation = (say) => say.text
    return typeof given === 'object' ? inside(step, misfit(text, given), text) : String(given)
  }

  private written(value: Json, context: Context | undefined): Json | undefined {
    if (this.item === undefined) return typeof value === 'object' ? undefined : String(value)
    return this.isJson ? writtenPart(this.item, value, context) : this.item.print(value, context)
  }

  private write(dict: JsonObject, keys: readonly string[], context: Context | undefined): string | undefined {
    const pairs = keys.map((key) => [key, this.written(getOwn(dict, key) ?? null, context)] as const)
    if (!this.isJson) return this.join(pairs.flat())
    return pairs.some(([, item]) => item === undefined) ? undefined : JSON.stringify(Object.fromEntries(pairs))
  }
}

function checkSeparator(separator: string, kind: Kind, items: Part | undefined): void {
  const refuse = (why: string): never => {
    throw badDefinition('/separator', why)
  }
  if (separator.length > LONGEST_SEPARATOR) refuse(`a "separator" has at most ${LONGEST_SEPARATOR} characters`)
  if (separator.includes('"')) refuse('a "separator" cannot hold a double quote, which protects an item')
  if (kind === 'dict' && separator.includes('='))
    refuse('the "separator" of a dict cannot hold "=", which follows a key')
  if (items !== undefined && isWrittenAsJson(items.type))
    refuse('objects are written as JSON, which has no "separator"')
}

function collection(kind: Kind): TypeMaker {
  const plain = new Collection(kind, undefined, undefined)
  return ({ separator, items }, surroundings, compile) => {
    if ((separator ?? items) === undefined) return plain
    const part = items && checkField('items', () => compilePart(items, surroundings, compile))
    if (separator !== undefined) checkSeparator(separator, kind, part)
    return new Collection(kind, separator, part)
  }
}

export const list: TypeMaker = collection('list')
export const dict: TypeMaker = collection('dict')
