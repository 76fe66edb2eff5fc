import type { Json } from '../../schemas/common.ts'
import { type JsonObject, setOwn } from '../core/json.ts'

/** What names hold when no word gives them a value. */
export type Defaults = ReadonlyMap<string, Json>

/** Up to so many names, a scan is quicker than a map. */
const MOST_SCANNED = 32

export function objectOf(defaults: Defaults): JsonObject {
  const object: JsonObject = {}
  for (const [name, value] of defaults) setOwn(object, name, value)
  return object
}

/** One of 30 bits, the same for equal names. While its bit is clear, a name is known to be new without a scan. */
export function bitOf(name: string): number {
  const last = name.length - 1
  return 1 << ((last + 3 * name.charCodeAt(0) + 7 * name.charCodeAt(last >> 1) + 13 * name.charCodeAt(last)) % 30)
}

/** The values of one parse. It holds only what was given, so its cost does not grow with the grammar. */
export class NamedValues {
  /** The names that were given, in order. */
  readonly specified: string[] = []
  /** What each of them was given. */
  readonly given: (Json | undefined)[] = []
  private bits = 0
  private places: Map<string, number> | undefined = undefined
  private fromEnv: Map<string, Json> | undefined = undefined

  /** Each name was given a value, and by a word. */
  get isAllGiven(): boolean {
    return this.fromEnv === undefined && !this.given.includes(undefined)
  }

  has(name: string): boolean {
    return this.placeOf(name) >= 0
  }

  /** What a word or a variable gave. */
  get(name: string): Json | undefined {
    const place = this.placeOf(name)
    return place < 0 ? this.fromEnv?.get(name) : this.given[place]
  }

  /** An option that stores nothing is given with `undefined`. */
  set(name: string, value: Json | undefined, bit = bitOf(name)): void {
    const place = (this.bits & bit) === 0 ? -1 : this.placeOf(name)
    this.bits |= bit
    if (place >= 0) this.given[place] = value
    else {
      this.places?.set(name, this.specified.length)
      this.specified.push(name)
      this.given.push(value)
    }
  }

  setFromEnv(name: string, value: Json): void {
    this.fromEnv ??= new Map()
    this.fromEnv.set(name, value)
  }

  /** What variables give during `work` is forgotten after it. */
  tentatively(work: () => void): void {
    const kept = this.fromEnv
    this.fromEnv = kept && new Map(kept)
    work()
    this.fromEnv = kept
  }

  /** Whether a word or a variable gave it. */
  isMet(name: string): boolean {
    return this.has(name) || this.fromEnv?.has(name) === true
  }

  private placeOf(name: string): number {
    const { specified } = this
    if (specified.length > MOST_SCANNED) return this.mappedPlaceOf(name)
    let place = specified.length - 1
    while (place >= 0 && specified[place] !== name) place--
    return place
  }

  private mappedPlaceOf(name: string): number {
    this.places ??= new Map(this.specified.map((each, place) => [each, place]))
    return this.places.get(name) ?? -1
  }

  /** With the defaults first, all objects of one grammar begin with the same shape, which V8 builds faster. */
  toObject(defaults: Defaults): JsonObject {
    return this.writeOver(objectOf(defaults))
  }

  writeOver(object: JsonObject): JsonObject {
    const { specified, given, fromEnv } = this
    for (let place = 0; place < specified.length; place++) {
      const value = given[place]
      if (value !== undefined) setOwn(object, specified[place] ?? '', value)
    }
    if (fromEnv !== undefined) for (const [name, value] of fromEnv) setOwn(object, name, value)
    return object
  }
}
