import type { Source } from '../../schemas/common.ts'
import type { DatabaseItem } from '../../schemas/config.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, malformed } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { readInt } from '../text/conversions.ts'
import { KeywordTable } from '../words/keyword-table.ts'
import { FORMATS } from './files/formats.ts'
import { contentOf, entriesOf, type FileReader } from './files/read.ts'
import { onlyDocument } from './files/select.ts'

/** One name or class of a pattern. After a `*` it is loose: any number of levels may come before it. */
export interface Element {
  word: string
  isLoose: boolean
}

export interface DatabaseEntry {
  text: string
  source: Source
  /** The elements for the widget's path. */
  path: readonly Element[]
  /** The element for the option itself. */
  leaf: Element
}

/** The entries from the weakest to the strongest. */
export type Database = readonly DatabaseEntry[]

const PRIORITIES = new Map(Object.entries({ widgetDefault: 20, startupFile: 40, userDefault: 60, interactive: 80 }))
const PRIORITY_NAMES = new KeywordTable([...PRIORITIES.keys()], { what: 'priority level' })

function readPriority(priority: number | string = 'interactive'): number {
  const name = PRIORITY_NAMES.keyword(String(priority))
  const level = name instanceof Failure ? readInt(String(priority)) : PRIORITIES.get(name)
  if (typeof level === 'number' && level >= 0 && level <= 100) return level
  const advice = `must be ${[...PRIORITIES.keys()].join(', ')}, or a number between 0 and 100`
  throw badDefinition('/priority', `bad priority level "${priority}": ${advice}`)
}

/** As Tk reads it: two separators in a row enclose an empty word, which matches no name. */
function elementsOf(pattern: string): Outcome<Element[]> {
  const elements: Element[] = []
  for (let start = 0; start <= pattern.length; ) {
    if (!afford(PRICES.config.databaseElement)) return TOO_COSTLY
    const isLoose = pattern[start] === '*'
    const from = isLoose ? start + 1 : start
    let end = from
    while (end < pattern.length && pattern[end] !== '.' && pattern[end] !== '*') end++
    elements.push({ word: pattern.slice(from, end), isLoose })
    start = pattern[end] === '*' ? end : end + 1
  }
  return elements
}

function entryOf(pattern: string, text: string, index: number, line?: number): Outcome<DatabaseEntry> {
  const path = afford(PRICES.config.databaseEntry) ? elementsOf(pattern) : TOO_COSTLY
  if (path instanceof Failure) return path
  const leaf = path.pop() ?? { word: '', isLoose: false }
  return { text, source: { layer: 'database', index, pattern, line }, path, leaf }
}

function readItem(item: DatabaseItem, index: number, reader: FileReader): Outcome<DatabaseEntry[]> {
  const { pattern, value } = item
  const isFile = item.text !== undefined || item.base64 !== undefined
  if (!isFile && pattern !== undefined && value !== undefined) {
    const entry = entryOf(pattern, value, index)
    return entry instanceof Failure ? entry : [entry]
  }
  if (!isFile || pattern !== undefined || value !== undefined) {
    throw malformed('', 'a database item has "pattern" and "value", or a file as "text" or "base64"')
  }
  return reader.read(FORMATS.resources, contentOf(item), { layer: 'database', index }, (documents) =>
    mapAll(entriesOf(onlyDocument(documents), FORMATS.resources), (entry) =>
      entryOf(entry.key, entry.value, index, entry.line),
    ),
  )
}

export function readDatabase(items: readonly DatabaseItem[], reader: FileReader): Outcome<Database> {
  const read = checkItems('database', items, (item, index) => ({
    priority: readPriority(item.priority),
    entries: readItem(item, index, reader),
  }))
  const failure = read.map(({ entries }) => entries).find((entries) => entries instanceof Failure)
  const ordered = read.sort((a, b) => a.priority - b.priority)
  return failure ?? ordered.flatMap(({ entries }) => (entries instanceof Failure ? [] : entries))
}
