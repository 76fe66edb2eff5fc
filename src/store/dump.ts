import { existsSync } from 'node:fs'
import { sql } from 'kysely'
import { fileOf, withBackend } from './address.ts'
import type { Db } from './backend.ts'
import { formatOf } from './migrations.ts'

export interface Progress {
  rows: number
  total: number
}

export interface TransferOptions {
  onProgress?(progress: Progress): void
}

export interface DumpedTable {
  name: string
  /** The format that brought it. */
  since: number
  key: readonly string[]
  others: readonly string[]
  /** Few enough that a page of the largest rows fits in memory. */
  rowsPerPage: number
}

/** A row comes after the rows that it refers to. */
export const DUMPED_TABLES: readonly DumpedTable[] = [
  { name: 'catalogs', since: 1, key: ['id'], others: ['revision', 'tokens', 'definition'], rowsPerPage: 4 },
  { name: 'configs', since: 1, key: ['id'], others: ['revision', 'definition'], rowsPerPage: 4 },
  { name: 'records', since: 1, key: ['config_id', 'path'], others: ['revision', 'texts'], rowsPerPage: 50 },
  {
    name: 'revisions',
    since: 2,
    key: ['kind', 'id', 'serial'],
    others: ['revision', 'made_at', 'made_by', 'action', 'tokens', 'definition'],
    rowsPerPage: 4,
  },
  {
    name: 'access_keys',
    since: 2,
    key: ['id'],
    others: ['name', 'role', 'scope', 'digest', 'made_at'],
    rowsPerPage: 500,
  },
]

export type Row = Record<string, unknown>

export async function countRows(db: Db, tables: readonly DumpedTable[]): Promise<number> {
  const counts = tables.map(({ name }) => sql`(select count(*) from ${sql.table(name)})`)
  return Number((await sql<Row>`select ${sql.join(counts, sql` + `)} as total`.execute(db)).rows[0]?.total)
}

async function* rowsOf(db: Db, { name, key, others, rowsPerPage }: DumpedTable): AsyncGenerator<Row> {
  const [keys, columns] = [key, [...key, ...others]].map((names) => sql.join(names.map((each) => sql.ref(each))))
  let where = sql``
  for (;;) {
    const query = sql<Row>`select ${columns} from ${sql.table(name)} ${where} order by ${keys} limit ${rowsPerPage}`
    const { rows } = await query.execute(db)
    yield* rows
    const last = rows[rowsPerPage - 1]
    if (last === undefined) return
    where = sql`where (${keys}) > (${sql.join(key.map((column) => last[column]))})`
  }
}

/**
 * Writes one state of the whole store as JSON lines: a header with the format and the number of rows, then each row.
 * It only reads, so a database of an earlier format is dumped in that format.
 */
export async function dumpStore(
  url: string,
  write: (line: string) => unknown,
  { onProgress }: TransferOptions = {},
): Promise<Progress> {
  const missing = new Error('there is no store there')
  const file = fileOf(url)
  if (file !== undefined && !existsSync(file)) throw missing
  return withBackend(url, (backend) =>
    backend.snapshot(async (db) => {
      const format = await formatOf(db, backend)
      if (format === 0) throw missing
      const tables = DUMPED_TABLES.filter(({ since }) => since <= format)
      const total = await countRows(db, tables)
      await write(`${JSON.stringify({ argwire: 'dump', format, rows: total })}\n`)
      let rows = 0
      for (const table of tables) {
        for await (const row of rowsOf(db, table)) {
          await write(`${JSON.stringify({ table: table.name, ...row })}\n`)
          rows++
          onProgress?.({ rows, total })
        }
      }
      return { rows, total }
    }),
  )
}
