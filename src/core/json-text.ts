/** JSON escapes these, and half a surrogate pair. */
const NEEDS_ESCAPE = /["\\\p{Cc}\p{Surrogate}]/u

/**
 * An answer that writes its own JSON. An object with keys that differ from one line to the next is slow for V8
 * to build and to serialise, so the answers on the hot paths never become one.
 */
export abstract class SelfWriting {
  abstract toJsonText(): string
}

/** Text as JSON has it between quotes. */
export function escaped(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text
}

export function quotedList(texts: readonly string[]): string {
  let items: string | undefined
  for (const text of texts) items = items === undefined ? escaped(text) : `${items}","${escaped(text)}`
  return items === undefined ? '[]' : `["${items}"]`
}

export function jsonText(value: unknown): string {
  if (typeof value === 'string') return `"${escaped(value)}"`
  if (typeof value === 'boolean' || Number.isFinite(value)) return `${value}`
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return quotedList(value)
  return value instanceof SelfWriting ? value.toJsonText() : JSON.stringify(value)
}

/** A member that follows others in an object, or nothing if it has no value. */
export function optionalMember(name: string, value: unknown): string {
  return value === undefined ? '' : `,"${name}":${jsonText(value)}`
}
