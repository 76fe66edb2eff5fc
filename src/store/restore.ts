import { sql } from 'kysely'
import { openCatalog } from '../commands/compile.ts'
import { grammarOf } from '../commands/grammar.ts'
import type { Command } from '../commands/model.ts'
import { loadConfig } from '../config/records.ts'
import { parseJson } from '../core/parse-json.ts'
import { unbilled } from '../core/work.ts'
import { withBackend } from './address.ts'
import type { Db } from './backend.ts'
import { DatabaseFault } from './database-fault.ts'
import { countRows, DUMPED_TABLES, type DumpedTable, type Progress, type Row, type TransferOptions } from './dump.ts'
import { type Bytes, faultAt, isRow, jsonIn, type Line, linesOf } from './dump-lines.ts'
import { addFirstRevisions, expectKnownFormat, FORMAT_LOCK, migrateWithin } from './migrations.ts'

export interface RestoreOptions extends TransferOptions {
  /** Whether what the store holds may be thrown away. */
  replace?: boolean
}

/** No database keeps a NUL, or half of a surrogate pair, as it is. */
function isText(value: unknown): value is string {
  return typeof value === 'string' && !/[\0\p{Surrogate}]/u.test(value)
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
}

function holdsTexts(value: unknown, isContainer: (json: unknown) => json is object): boolean {
  const json = isText(value) && jsonIn(value)
  return isContainer(json) && Object.values(json).every((item) => typeof item === 'string')
}

/** The columns that take less than any text. */
const COLUMN_CHECKS = new Map<string, (value: unknown) => boolean>([
  ['serial', isCount],
  // Times are compared as text, so they have one spelling.
  ['made_at', (value) => isText(value) && new Date(value).toJSON() === value],
  ['kind', (value) => value === 'catalogs' || value === 'configs'],
  ['role', (value) => value === 'user' || value === 'admin'],
  ['definition', (value) => isText(value) && isRow(jsonIn(value))],
  ['tokens', (value) => holdsTexts(value, Array.isArray)],
  ['texts', (value) => holdsTexts(value, isRow)],
])

function compileAll(command: Command): void {
  for (const each of grammarOf(command).subcommands?.list ?? []) compileAll(each)
}

/** Only what loading needs. The checks of a write may have grown stricter, and a backup must still come back. */
function compiles({ table, definition, tokens }: Row): boolean {
  try {
    if (table === 'configs') unbilled(() => loadConfig(parseJson(String(definition))))
    if (table !== 'catalogs') return true
    const catalog = openCatalog(parseJson(String(definition)))
    compileAll(catalog.root)
    return catalog.definition.commands.length === JSON.parse(String(tokens)).length
  } catch {
    return false
  }
}

function headerOf(line: Line | undefined): { format: number; total: number } {
  if (line === undefined) throw new Error('the dump is empty')
  const { argwire, format, rows } = line.row
  if (argwire !== 'dump' || !isCount(format) || format === 0 || !isCount(rows)) {
    throw faultAt(line.number, 'it is not the first line of a dump that argwire wrote')
  }
  return { format: expectKnownFormat(format), total: rows }
}

async function insert(db: Db, tables: readonly DumpedTable[], { number, row }: Line): Promise<void> {
  const table = tables.find(({ name }) => name === row.table)
  if (table === undefined) throw faultAt(number, `"table" must be one of ${tables.map(({ name }) => name).join(', ')}`)
  const columns = [...table.key, ...table.others]
  const bad = columns.find((column) => !(COLUMN_CHECKS.get(column) ?? isText)(row[column]))
  if (bad !== undefined) throw faultAt(number, `"${bad}" is missing or damaged`)
  if (Object.keys(row).length > columns.length + 1) throw faultAt(number, `it has a field that ${table.name} lack`)
  if (!compiles(row)) throw faultAt(number, 'its definition does not compile, or its tokens do not match it')
  const names = sql.join(columns.map((column) => sql.ref(column)))
  const values = sql.join(columns.map((column) => row[column]))
  try {
    await sql`insert into ${sql.table(table.name)} (${names}) values (${values})`.execute(db)
  } catch (error) {
    const isClash = error instanceof DatabaseFault && /^(?:23|SQLITE_CONSTRAINT)/.test(error.code)
    throw isClash ? faultAt(number, 'it repeats an earlier row, or is a record of no config') : error
  }
}

async function makeRoom(db: Db, replace: boolean): Promise<void> {
  if (!replace && (await countRows(db, DUMPED_TABLES)) > 0) {
    throw new Error('the store is not empty; restore into a new database, or pass --replace to discard what it holds')
  }
  for (const { name } of DUMPED_TABLES.toReversed()) await sql`delete from ${sql.table(name)}`.execute(db)
}

/** Fills a store from what `dumpStore` wrote, in one transaction with the migration that the database may need. */
export async function restoreStore(
  url: string,
  input: Bytes,
  { replace = false, onProgress }: RestoreOptions = {},
): Promise<Progress> {
  const lines = linesOf(input)
  try {
    const { format, total } = headerOf((await lines.next()).value)
    const tables = DUMPED_TABLES.filter(({ since }) => since <= format)
    return await withBackend(url, (backend) =>
      backend.longWrite(FORMAT_LOCK, async (db) => {
        await migrateWithin(db, backend)
        await makeRoom(db, replace)
        let rows = 0
        for await (const line of lines) {
          if (++rows > total) throw faultAt(line.number, `the first line says that there are only ${total} rows`)
          await insert(db, tables, line)
          onProgress?.({ rows, total })
        }
        if (rows < total) throw new Error(`the dump is cut short: it has ${rows} of its ${total} rows`)
        if (format === 1) await addFirstRevisions(db)
        return { rows, total }
      }),
    )
  } finally {
    await lines.return(undefined)
  }
}
