import type { Json } from '../../schemas/common.ts'
import { type JsonObject, setOwn } from '../core/json.ts'
import { jsonText, quoted } from '../core/json-text.ts'

/** A name that a grammar stores a value under. Several options may share one. */
export class Slot {
  private quotedName: string | undefined = undefined
  private defaultMember: string | undefined = undefined

  constructor(
    readonly name: string,
    public fallback: Json | undefined,
  ) {}

  /** Its name as a JSON string. */
  get label(): string {
    this.quotedName ??= quoted(this.name)
    return this.quotedName
  }

  /** Its name and default as a member of a JSON object. */
  get member(): string {
    this.defaultMember ??= `${this.label}:${jsonText(this.fallback)}`
    return this.defaultMember
  }
}

export function withDefaults(slots: Iterable<Slot>): Slot[] {
  return Array.from(slots).filter((slot) => slot.fallback !== undefined)
}

/** The values of one parse. It holds only what was given, so its cost does not grow with the grammar. */
export class NamedValues {
  /** The slots that were given, in order. */
  readonly given: Slot[] = []
  private readonly values: (Json | undefined)[] = []

  constructor(private readonly defaulted: readonly Slot[]) {}

  get specified(): string[] {
    return this.given.map((slot) => slot.name)
  }

  has(slot: Slot): boolean {
    return this.given.includes(slot)
  }

  get(slot: Slot): Json | undefined {
    const place = this.given.indexOf(slot)
    return place < 0 ? slot.fallback : this.values[place]
  }

  /** Returns whether the slot was not given before. */
  set(slot: Slot, value: Json | undefined): boolean {
    const place = this.given.indexOf(slot)
    if (place >= 0) this.values[place] = value
    else {
      this.given.push(slot)
      this.values.push(value)
    }
    return place < 0
  }

  toObject(): JsonObject {
    const object: JsonObject = {}
    for (const slot of [...this.defaulted, ...this.given]) {
      const value = this.get(slot)
      if (value !== undefined) setOwn(object, slot.name, value)
    }
    return object
  }

  /** The members `values` and `specified` of an answer. */
  toMembers(): string {
    let members = ''
    let names = ''
    let place = 0
    for (const { label } of this.given) {
      const value = this.values[place++]
      names = names === '' ? label : `${names},${label}`
      if (value !== undefined) members += `${members === '' ? '' : ','}${label}:${jsonText(value)}`
    }
    for (const slot of this.defaulted) {
      if (!this.has(slot)) members = members === '' ? slot.member : `${members},${slot.member}`
    }
    return `"values":{${members}},"specified":[${names}]`
  }
}
