import { type JSONPath, visit } from 'jsonc-parser'
import { badDefinition, pointerTo } from '../../src/core/refusal.ts'
import { isBound, LEAST_WITH_EXPONENT, VALUE_FIELDS } from '../../src/store/exact-json.ts'

/** Whatever may be a number with more digits than a double holds, or beyond its range. */
const LARGE_NUMBER = /[:,[]\s*-?(?:\d{16}|\d[\d.]{15,}[eE]|[\d.]+[eE]\+?\d{3})/
const PLAIN_INTEGER = /^-?\d+$/

/** The types whose values are compared with a bound exactly, and the size that none of their values passes. */
const WIDE_INTEGERS = new Map([
  ['long', 2 ** 63],
  ['int64', 2 ** 63],
  ['uint64', 2 ** 64],
  ['bigint', Number.POSITIVE_INFINITY],
])

function digitsOf(written: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(written.replace(/\.|e.*/gi, ''))?.[0] ?? ''
}

/** Whether some program may have printed the double so: with its fewest digits, or rightly rounded to more. */
export function spellsDouble(written: string, value: number): boolean {
  if (Math.abs(value) >= LEAST_WITH_EXPONENT && !PLAIN_INTEGER.test(written)) return true
  const digits = digitsOf(written)
  return digits === digitsOf(String(value)) || digits === digitsOf(value.toPrecision(Math.min(digits.length, 100)))
}

function isBoundLost(written: string, value: number, field: unknown, type: string): boolean {
  const reach = WIDE_INTEGERS.get(type)
  // Programs write the greatest 64-bit integer for "no bound", and rounded it is still that.
  if ((field === 'max' ? value : -value) >= (reach ?? 2 ** 63)) return false
  if (reach !== undefined && PLAIN_INTEGER.test(written)) return BigInt(written) !== BigInt(value)
  return !spellsDouble(written, value)
}

function holderOf(body: unknown, path: JSONPath): unknown {
  return path.slice(0, -1).reduce((value: unknown, step) => Reflect.get(Object(value), step), body)
}

function isLost(written: string, value: number, path: JSONPath, body: unknown): boolean {
  if (!Number.isFinite(value)) return true
  const [holder, field] = [holderOf(body, path), path.at(-1)]
  if (isBound(holder, field, path.includes('data'))) return isBoundLost(written, value, field, holder.type)
  if (path[0] !== 'values' && !path.some((step) => VALUE_FIELDS.has(step))) return false
  if (!PLAIN_INTEGER.test(written)) return !spellsDouble(written, value)
  // A large double is written back as digits, so those digits pass. An expression would take them for an integer.
  return path[0] === 'variables' || String(value) !== written
}

/** Refuses a number that `JSON.parse` has changed, wherever the change would show. */
export function refuseLostNumbers(body: unknown, text: string): void {
  if (!LARGE_NUMBER.test(text)) return
  visit(text, {
    onLiteralValue(value: unknown, offset, length, _line, _column, pathOf) {
      if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return
      const written = text.slice(offset, offset + length)
      if (!isLost(written, value, pathOf(), body)) return
      throw badDefinition(
        pointerTo(...pathOf()),
        `this is too large for a JSON number; send it as a string: "${written}"`,
      )
    },
  })
}
