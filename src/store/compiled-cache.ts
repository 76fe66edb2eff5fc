import { LRUCache } from 'lru-cache'
import { checkedBulk } from '../core/json-bulk.ts'
import { type Priced, priced } from '../core/work.ts'
import type { Versioned } from './access.ts'

export interface Compiled<T> extends Versioned<T> {
  /** About a tenth of the bytes that it takes. */
  weight: number
}

/** Room for the largest definition and a little more, so that another can be compiled in a heap of 256 MiB. */
const MOST_WEIGHT = 10 * 1024 * 1024
const LEAST_WEIGHT = 1000

/** A short definition can be heavy too, by the objects that it parses into or by what compiling makes of it. */
export function weightOf(text: string, units: number): number {
  return LEAST_WEIGHT + Math.ceil(Math.max(text.length, checkedBulk(text) * 4, units / 50))
}

/** Not under a request's budget: what was stored once must open, whatever a later release charges for it. */
export function unmetered<T>(compile: () => T): Priced<T> {
  return priced(compile, Number.MAX_SAFE_INTEGER)
}

export function compileStored<Definition, T>(
  { value: text, revision }: Versioned<string>,
  compile: (definition: Definition) => T,
): Compiled<T> {
  const { value, units } = unmetered(() => compile(JSON.parse(text)))
  return { value, revision, weight: weightOf(text, units) }
}

export function compiledCache<T>(): LRUCache<string, Compiled<T>> {
  return new LRUCache({ maxSize: MOST_WEIGHT, sizeCalculation: (entry) => entry.weight })
}
