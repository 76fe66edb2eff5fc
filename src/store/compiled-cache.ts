import { getHeapStatistics } from 'node:v8'
import { LRUCache } from 'lru-cache'
import { openCatalog } from '../commands/compile.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { parseJson } from '../core/parse-json.ts'
import { unbilled } from '../core/work.ts'
import type { Versioned } from './access.ts'
import { parseWithLateTables, weightOfLateTables } from './late-tables.ts'

export interface Compiled<T> extends Versioned<T> {
  /** About the bytes that it takes. */
  weight: number
}

const MEBIBYTE = 1024 * 1024
/** What the heap must keep free: its young generation, and room for the largest definition to be checked. */
const WORKING_ROOM = 200 * MEBIBYTE
const DEFAULT_BYTES = { least: 32 * MEBIBYTE, most: 1024 * MEBIBYTE }
const BYTES = { entry: 2000, container: 40, member: 8 }
const UNITS_PER_BYTE = 8

/** What the caches of one thread may take together, where no setting says. */
export function defaultCacheBytes(): number {
  const room = getHeapStatistics().heap_size_limit - WORKING_ROOM
  return Math.min(Math.max(room, DEFAULT_BYTES.least), DEFAULT_BYTES.most)
}

function countOf(mark: string, text: string): number {
  let count = 0
  for (let offset = text.indexOf(mark); offset >= 0; offset = text.indexOf(mark, offset + 1)) count++
  return count
}

/** A short definition can be heavy too, by the objects that it parses into. */
export function weightOfJson(text: string): number {
  const containers = countOf('{', text) + countOf('[', text)
  return BYTES.entry + Buffer.byteLength(text) + containers * BYTES.container + countOf(',', text) * BYTES.member
}

/** The price of compiling stands for the memory that it keeps. */
export function weightOfWork(units: number): number {
  return Math.ceil(units / UNITS_PER_BYTE)
}

/** Not under a request's budget: what was stored once must open, whatever a later release charges for it. */
export function compileStored<Definition, T>(
  { value: text, revision }: Versioned<string>,
  compile: (definition: Definition) => T,
  parse: (text: string) => Definition = parseJson,
): Compiled<T> {
  const { value, units } = unbilled(() => compile(parse(text)))
  return { value, revision, weight: weightOfJson(text) + weightOfWork(units) }
}

/** A definition that outweighs the whole cache is still kept, alone, or it would be loaded for each request. */
export function compiledCache<T>(bytes: number): LRUCache<string, Compiled<T>> {
  const maxSize = Math.max(1, Math.floor(bytes))
  return new LRUCache({ maxSize, sizeCalculation: (entry) => Math.min(entry.weight, maxSize) })
}

/** Opens a stored catalog and keeps it. It gains weight as its commands are compiled. */
export function keepCatalog(
  cache: LRUCache<string, Compiled<CompiledCatalog>>,
  key: string,
  row: Versioned<string>,
): Compiled<CompiledCatalog> {
  const grow = (units: number): void => {
    const kept = cache.peek(key)
    if (kept?.value === entry.value) cache.set(key, { ...kept, weight: kept.weight + weightOfWork(units) })
  }
  const entry = compileStored(row, (definition): CompiledCatalog => openCatalog(definition, grow), parseWithLateTables)
  entry.weight += weightOfLateTables(row.value)
  cache.set(key, entry)
  return entry
}
