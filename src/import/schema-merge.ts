import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { pay } from './draft.ts'
import { Fields, type Place } from './json-fields.ts'

/** One value of a keyword that says what two do together; undefined if there is none. */
type Merge = (outer: Json, inner: Json) => Json | undefined

function tighter(pick: (one: number, other: number) => number): Merge {
  return (outer, inner) => (typeof outer === 'number' && typeof inner === 'number' ? pick(outer, inner) : undefined)
}

const outermost: Merge = (outer) => outer
const both = (outer: Json, inner: Json): Json => (outer === true ? inner : { allOf: [outer, inner] })
const joined: Merge = (outer, inner) =>
  Array.isArray(outer) && Array.isArray(inner) ? [...outer, ...inner] : undefined

function shared(outer: Json, inner: Json): Json[] | undefined {
  const allowed = new Set([inner].flat())
  const values = [outer].flat().filter((value) => allowed.has(value))
  return values.length === 0 ? undefined : values
}

function sharedTypes(outer: Json, inner: Json): Json | undefined {
  const widened = (type: Json): Json[] =>
    [type].flat().flatMap((each) => (each === 'number' ? [each, 'integer'] : [each]))
  const types = new Set(shared(widened(outer), widened(inner)))
  if (types.has('number')) types.delete('integer')
  return types.size === 0 ? undefined : [...types]
}

function allProperties(outer: Json, inner: Json): Json | undefined {
  if (!isJsonObject(outer) || !isJsonObject(inner)) return undefined
  pay((Object.keys(outer).length + Object.keys(inner).length) * PRICES.import.word)
  const properties = { ...outer }
  for (const [name, schema] of Object.entries(inner)) {
    setOwn(properties, name, both(getOwn(outer, name) ?? true, schema))
  }
  return properties
}

const MERGES: Readonly<Record<string, Merge>> = {
  minimum: tighter(Math.max),
  exclusiveMinimum: tighter(Math.max),
  minLength: tighter(Math.max),
  minItems: tighter(Math.max),
  maximum: tighter(Math.min),
  exclusiveMaximum: tighter(Math.min),
  maxLength: tighter(Math.min),
  maxItems: tighter(Math.min),
  type: sharedTypes,
  enum: shared,
  required: joined,
  properties: allProperties,
  items: both,
  additionalProperties: (outer, inner) => (outer === false || inner === false ? false : both(outer, inner)),
  description: outermost,
  default: outermost,
  nullable: outermost,
}

function countProperties({ properties }: JsonObject): number {
  const count = isJsonObject(properties) ? Object.keys(properties).length : 0
  pay(count * PRICES.import.word)
  return count
}

/** Several schemas as one. What one keyword cannot say for all of them counts as unread. */
export class MergedSchema extends Fields {
  private readonly lost = new Set<string>()

  constructor(parts: readonly JsonObject[], place: Place) {
    super({}, place)
    for (const part of parts) for (const [keyword, value] of Object.entries(part)) this.merge(keyword, value)
    // Each part's own `properties` say which are additional to it.
    const closed = parts.filter(({ additionalProperties = true }) => additionalProperties !== true)
    if (closed.some((part) => countProperties(part) < countProperties(this.object))) this.lose('additionalProperties')
  }

  lose(keyword: string): void {
    this.lost.add(keyword)
  }

  override unread(): string[] {
    return [...new Set([...super.unread(), ...this.lost])]
  }

  private merge(keyword: string, inner: Json): void {
    const outer = getOwn(this.object, keyword)
    if (Array.isArray(outer)) pay(outer.length * PRICES.import.word)
    const merged = outer === undefined || outer === inner ? inner : getOwn(MERGES, keyword)?.(outer, inner)
    if (merged === undefined) this.lose(keyword)
    else setOwn(this.object, keyword, merged)
  }
}
