import type { Json } from '../../schemas/common.ts'
import { type JsonObject, setOwn } from '../core/json.ts'
import { escaped, jsonText } from '../core/json-text.ts'

/** A name that a grammar stores a value under. Several options may share one. */
export class Slot {
  private escapedName: string | undefined = undefined
  private defaultMember: string | undefined = undefined

  constructor(
    readonly name: string,
    public fallback: Json | undefined,
  ) {}

  /** Its name as JSON has it between quotes. */
  get label(): string {
    this.escapedName ??= escaped(this.name)
    return this.escapedName
  }

  /** Its name and default as a member that follows others in a JSON object. */
  get member(): string {
    this.defaultMember ??= [',"', this.label, '":', jsonText(this.fallback)].join('')
    return this.defaultMember
  }
}

export function withDefaults(slots: Iterable<Slot>): Slot[] {
  return Array.from(slots).filter((slot) => slot.fallback !== undefined)
}

/** Up to so many slots, a scan is quicker than a map. */
const MOST_SCANNED = 32

/** The values of one parse. It holds only what was given, so its cost does not grow with the grammar. */
export class NamedValues {
  /** The slots that were given, in order. */
  readonly given: Slot[] = []
  private readonly values: (Json | undefined)[] = []
  private places: Map<Slot, number> | undefined = undefined

  constructor(private readonly defaulted: readonly Slot[]) {}

  get specified(): string[] {
    return this.given.map((slot) => slot.name)
  }

  has(slot: Slot): boolean {
    return this.placeOf(slot) >= 0
  }

  get(slot: Slot): Json | undefined {
    const place = this.placeOf(slot)
    return place < 0 ? slot.fallback : this.values[place]
  }

  set(slot: Slot, value: Json | undefined): void {
    const place = this.placeOf(slot)
    if (place >= 0) this.values[place] = value
    else {
      this.places?.set(slot, this.given.length)
      this.given.push(slot)
      this.values.push(value)
    }
  }

  private placeOf(slot: Slot): number {
    if (this.given.length <= MOST_SCANNED) return this.given.indexOf(slot)
    this.places ??= new Map(this.given.map((each, place) => [each, place]))
    return this.places.get(slot) ?? -1
  }

  toObject(): JsonObject {
    const object: JsonObject = {}
    for (const { name, fallback = null } of this.defaulted) setOwn(object, name, fallback)
    this.given.forEach(({ name }, place) => {
      const value = this.values[place]
      if (value !== undefined) setOwn(object, name, value)
    })
    return object
  }

  /** The members `values` and `specified` of an answer. */
  toMembers(): string {
    let members = ''
    let names = ''
    let place = 0
    for (const { label } of this.given) {
      const value = this.values[place]
      names = place++ === 0 ? label : `${names}","${label}`
      if (value === undefined) continue
      const lead = members === '' ? '"' : ',"'
      members +=
        typeof value === 'string' ? `${lead}${label}":"${escaped(value)}"` : `${lead}${label}":${jsonText(value)}`
    }
    for (const slot of this.defaulted) {
      if (!this.has(slot)) members += members === '' ? slot.member.slice(1) : slot.member
    }
    return `"values":{${members}},"specified":${place === 0 ? '[]' : `["${names}"]`}`
  }
}
