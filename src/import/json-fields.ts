import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { pointerTo } from '../core/refusal.ts'
import { type Wanted, wrongForm } from '../messages/import.ts'
import { pay, payForParts, Stop } from './draft.ts'

/** The way from the request to a value, which becomes a pointer only for a fault. */
export interface Place {
  above?: Place
  step: string | number
}

export const SOURCE: Place = { step: 'source' }

function pointerOf({ above, step }: Place): string {
  return (above === undefined ? '' : pointerOf(above)) + pointerTo(step)
}

export function expected(wanted: Wanted, place: Place): Stop {
  return new Stop(wrongForm({ wanted, pointer: pointerOf(place) }))
}

export const isText = (value: Json): value is string => typeof value === 'string'

function saysNothing(value: Json | undefined): boolean {
  if (value === undefined || value === null) return true
  return Array.isArray(value) && value.length === 0
}

/** An object of a source. A field counts as read only if it has the type that was asked for, so none is lost unseen. */
export class Fields {
  readonly object: JsonObject
  private readonly read = new Set<string>()

  constructor(
    value: Json | undefined,
    readonly place: Place,
  ) {
    if (!isJsonObject(value)) throw expected('object', place)
    payForParts(1)
    this.object = value
  }

  at(field: string): Place {
    return { above: this.place, step: field }
  }

  peek(field: string): Json | undefined {
    return getOwn(this.object, field) ?? undefined
  }

  take(field: string): Json | undefined {
    this.read.add(field)
    return this.peek(field)
  }

  takeIf<T extends Json>(field: string, fits: (value: Json) => value is T): T | undefined {
    const value = this.peek(field)
    if (value === undefined || !fits(value)) return undefined
    if (Array.isArray(value)) pay(value.length * PRICES.import.word)
    this.read.add(field)
    return value
  }

  text(field: string): string | undefined {
    return this.takeIf(field, isText)
  }

  texts(field: string): string[] | undefined {
    return this.takeIf(field, (value): value is string[] => Array.isArray(value) && value.every(isText))
  }

  number(field: string): number | undefined {
    return this.takeIf(field, (value): value is number => typeof value === 'number' && Number.isFinite(value))
  }

  count(field: string): number | undefined {
    return this.takeIf(field, (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0)
  }

  /** True or undefined, so that a field that is off stays out of the catalog. */
  isOn(field: string): true | undefined {
    return this.takeIf(field, (value) => typeof value === 'boolean') || undefined
  }

  name(): string {
    const name = this.text('name')
    if (name === undefined) throw expected('name', this.at('name'))
    return name
  }

  child(field: string): Fields | undefined {
    const value = this.take(field)
    return value === undefined ? undefined : new Fields(value, this.at(field))
  }

  children(field: string): Fields[] {
    return listOf(this.take(field) ?? [], this.at(field), 'list')
  }

  unread(): string[] {
    const fields = Object.keys(this.object)
    pay(fields.length * PRICES.import.word)
    return fields.filter((field) => !this.read.has(field) && !saysNothing(this.object[field]))
  }
}

export function listOf(value: Json | undefined, place: Place, wanted: Wanted): Fields[] {
  if (!Array.isArray(value)) throw expected(wanted, place)
  return value.map((item, step) => new Fields(item, { above: place, step }))
}
