import { parseJson } from '../core/parse-json.ts'

/** Fields whose JSON is a value of the user's, which comes back in answers. */
export const VALUE_FIELDS: ReadonlySet<unknown> = new Set([
  'data',
  'default',
  'defaults',
  'implied',
  'value',
  'variables',
])

const LARGE_BOUND = /"(?:min|max)":-?\d{16}/
/** From here on, JavaScript writes a number with an exponent. */
export const LEAST_WITH_EXPONENT = 1e21

/** Whether a field is the `min` or the `max` of a declaration. `data` may hold anything, so nothing in it is. */
export function isBound(holder: unknown, field: unknown, isInData: boolean): holder is { type: string } {
  if (isInData || (field !== 'min' && field !== 'max')) return false
  return typeof holder === 'object' && holder !== null && 'type' in holder && typeof holder.type === 'string'
}

function isLargeInteger(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < LEAST_WITH_EXPONENT
}

function holdsOddNumber(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) || isLargeInteger(value)
  return (Array.isArray(value) ? value : Object.values(value)).some(holdsOddNumber)
}

function written(value: unknown, isInData: boolean): string {
  if (Object.is(value, -0)) return '-0.0'
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map((item) => written(item, isInData)).join()}]`
  const members = Object.entries(value).flatMap(([field, item]) => {
    if (item === undefined) return []
    const isExact = isLargeInteger(item) && isBound(value, field, isInData)
    return `${JSON.stringify(field)}:${isExact ? BigInt(item) : written(item, isInData || field === 'data')}`
  })
  return `{${members.join()}}`
}

/**
 * A definition as JSON that reads back with the same meaning. `JSON.stringify` drops the sign of -0, and pads a large
 * bound with zeros, though integers are compared with its exact value.
 */
export function exactJson(value: object): string {
  return holdsOddNumber(value) ? written(value, false) : JSON.stringify(value)
}

/** Release 1.0 stored what `JSON.stringify` wrote. */
export function respelled(stored: string): string {
  return LARGE_BOUND.test(stored) ? exactJson(parseJson(stored)) : stored
}
