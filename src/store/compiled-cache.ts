import { LRUCache } from 'lru-cache'
import type { Versioned } from './access.ts'

export interface Compiled<T> extends Versioned<T> {
  /** The length of its JSON text, which its memory is proportional to. */
  characters: number
}

/** Room for the largest definition and more. Compiled, each character takes about ten bytes. */
const MOST_CHARACTERS = 12 * 1024 * 1024
const CHARACTERS_PER_ENTRY = 1000

export function compiledCache<T>(): LRUCache<string, Compiled<T>> {
  return new LRUCache({ maxSize: MOST_CHARACTERS, sizeCalculation: (entry) => entry.characters + CHARACTERS_PER_ENTRY })
}
