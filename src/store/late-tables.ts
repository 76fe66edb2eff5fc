import type { Catalog, Command } from '../../schemas/catalog.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { parseJson } from '../core/parse-json.ts'

const [QUOTE, OPENING, BACKSLASH, CLOSING] = [34, 91, 92, 93]
/** A quote after a brace or a comma is not escaped, so this is never inside a string. */
const BEFORE_TABLE = /[{,]"table":(?=\[)/g
const TABLE = Symbol('table')

/** A definition with a number in the place of each table. */
type Outline<Whole> = Omit<Whole, 'table' | 'commands'> & { table?: number | TableEntry[] }
type CommandOutline = Outline<Command> & { commands?: CommandOutline[] }

/** All commands share it, so that V8 gives them one shape. */
const PARSED_WHEN_READ = {
  enumerable: true,
  get(this: { [TABLE]: string | TableEntry[] }): TableEntry[] {
    const kept = this[TABLE]
    const table: TableEntry[] = typeof kept === 'string' ? parseJson(kept) : kept
    this[TABLE] = table
    return table
  },
}

function endOfArray(text: string, start: number): number {
  let offset = start
  for (let depth = 0; offset < text.length; ) {
    const code = text.charCodeAt(offset++)
    if (code === QUOTE) {
      for (let inner = 0; inner !== QUOTE && offset < text.length; offset += inner === BACKSLASH ? 2 : 1)
        inner = text.charCodeAt(offset)
    } else if (code === OPENING) depth++
    else if (code === CLOSING && --depth === 0) break
  }
  return offset
}

function cutOutTables(text: string): { outline: string; tables: string[] } {
  const tables: string[] = []
  let outline = ''
  let from = 0
  for (BEFORE_TABLE.lastIndex = 0; BEFORE_TABLE.test(text); BEFORE_TABLE.lastIndex = from) {
    const start = BEFORE_TABLE.lastIndex
    outline += text.slice(from, start) + tables.length
    from = endOfArray(text, start)
    tables.push(text.slice(start, from))
  }
  return { outline: outline + text.slice(from), tables }
}

/**
 * Parses a stored catalog, but leaves each command's table as text until it is read. Tables are most of a catalog, and
 * to parse them all would take longer than everything else that a first dispatch does.
 */
export function parseWithLateTables(text: string): Catalog {
  const { outline, tables } = cutOutTables(text)
  let placed = 0
  const withTable = <T extends object>(holder: T, table: Outline<T>['table']): T => {
    if (table === undefined) return holder
    if (typeof table === 'number') placed++
    Reflect.set(holder, TABLE, typeof table === 'number' ? tables[table] : table)
    return Object.defineProperty(holder, 'table', PARSED_WHEN_READ)
  }
  const commandOf = ({ table, commands, ...rest }: CommandOutline): Command =>
    withTable(commands === undefined ? rest : { ...rest, commands: commands.map(commandOf) }, table)
  const { table, commands, ...rest }: Outline<Catalog> & { commands: CommandOutline[] } = parseJson(outline)
  const catalog = withTable({ ...rest, commands: commands.map(commandOf) }, table)
  // A table that no command took was in a user's own JSON, such as `data`.
  return placed === tables.length ? catalog : parseJson(text)
}

/** A table that is not yet read keeps the whole text in memory. */
export function weightOfLateTables(text: string): number {
  return text.search(BEFORE_TABLE) < 0 ? 0 : Buffer.byteLength(text)
}
