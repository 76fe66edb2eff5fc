import type { Json } from '../../schemas/common.ts'
import { utf8Length } from './code-points.ts'

export type JsonObject = { [name: string]: Json }

/** Text that JSON holds as it is, in a byte for each character. */
const PLAIN_ASCII = /^[ !#-[\]-~]*$/

export function isJsonObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Names come from users, and plain assignment would treat `__proto__` as the prototype. */
export function setOwn<T>(record: Record<string, T>, name: string, value: T): void {
  if (name !== '__proto__') record[name] = value
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true })
}

export function getOwn<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, name) ? record[name] : undefined
}

/** Equality as JSON text would have it, but for the order of keys. */
export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => sameJson(item, b[index]))
  }
  if (!isJsonObject(a) || !isJsonObject(b)) return a === b
  const names = Object.keys(a)
  return names.length === Object.keys(b).length && names.every((name) => sameJson(a[name], getOwn(b, name)))
}

export function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (levels === 0) return true
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof item === 'object' && nestsDeeperThan(item, levels - 1)) return true
  }
  return false
}

export function withoutUndefined(record: Readonly<Record<string, Json | undefined>>): JsonObject {
  const result: JsonObject = {}
  for (const [name, value] of Object.entries(record)) if (value !== undefined) setOwn(result, name, value)
  return result
}

/** Roughly the bytes of a value as JSON text, without writing it. */
export function jsonSize(value: unknown): number {
  if (typeof value === 'string')
    return PLAIN_ASCII.test(value) ? value.length + 3 : utf8Length(JSON.stringify(value)) + 1
  if (typeof value !== 'object' || value === null) return 6
  let size = 2
  if (Array.isArray(value)) for (const item of value) size += jsonSize(item)
  else for (const name in value) size += jsonSize(name) + jsonSize(Reflect.get(value, name))
  return size
}
