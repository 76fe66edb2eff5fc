import type { Json } from '../../schemas/common.ts'
import { countCodePoints } from '../core/code-points.ts'
import { getOwn, isJsonObject } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { malformed, pointerTo, type Refusal } from '../core/refusal.ts'

const LAST_MILLISECOND = Date.UTC(9999, 11, 31)
const LEAP_SECOND = /(?<=T\d\d:\d\d:)60(?:\.\d+)?/

/** A part of an event. Only what is read is checked, so a platform may add whatever it likes. */
export class Payload {
  constructor(
    readonly value: Json | undefined,
    private readonly step: string | number,
    private readonly parent?: Payload,
  ) {}

  get pointer(): string {
    return (this.parent?.pointer ?? '') + pointerTo(this.step)
  }

  /** Says what the platform would have sent here. */
  mustBe(expected: string): Refusal {
    const fault = this.value === undefined ? `is missing; it must be ${expected}` : `must be ${expected}`
    return malformed(this.pointer, `this is not the platform's shape: "${this.step}" ${fault}`)
  }

  at(name: string): Payload {
    if (!isJsonObject(this.value)) throw this.mustBe('an object')
    return new Payload(getOwn(this.value, name), name, this)
  }

  /** Undefined if the field is absent or null. */
  maybe(name: string): Payload | undefined {
    return this.has(name) ? this.at(name) : undefined
  }

  has(name: string): boolean {
    if (!isJsonObject(this.value)) throw this.mustBe('an object')
    return (getOwn(this.value, name) ?? null) !== null
  }

  /** Whether a field is `true`. */
  is(name: string): boolean {
    const field = this.maybe(name)
    if (field !== undefined && typeof field.value !== 'boolean') throw field.mustBe('true or false')
    return field?.value === true
  }

  /** The items of a field that may be left out. */
  items(name: string): Payload[] {
    const field = this.maybe(name)
    if (field === undefined) return []
    if (!Array.isArray(field.value)) throw field.mustBe('an array')
    return field.value.map((item, place) => new Payload(item, place, field))
  }

  text(): string {
    const { value } = this
    const most = LIMITS.renderedCharacters
    if (typeof value !== 'string') throw this.mustBe('a string')
    if (value.length > most && countCodePoints(value) > most) throw this.mustBe(`at most ${most} characters long`)
    return value
  }

  integer(): number {
    if (typeof this.value !== 'number' || !Number.isSafeInteger(this.value)) throw this.mustBe('a whole number')
    return this.value
  }

  /** Checks a time that was read from here, in milliseconds since 1970. */
  asTime(milliseconds: number): number {
    if (!(milliseconds >= 0 && milliseconds <= LAST_MILLISECOND)) throw this.mustBe('a time')
    return milliseconds
  }

  /** A time that is written as RFC 3339 has it. `Date` has no leap second, so that is the end of its minute. */
  time(): number {
    const text = this.text().replace(LEAP_SECOND, '59.999')
    return this.asTime(/^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) : Number.NaN)
  }

  /** A time that is written as a count since 1970. */
  timeIn(millisecondsEach: number): number {
    const count = typeof this.value === 'number' ? this.value : Number(this.text() || Number.NaN)
    return this.asTime(Math.floor(count * millisecondsEach))
  }
}
