import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Kysely, SqliteDialect, sql } from 'kysely'
import type { Backend, Db, Tables, Work } from './backend.ts'
import { DatabaseFault } from './database-fault.ts'
import { SqliteConnection } from './sqlite-connection.ts'

const MEMORY = ':memory:'
const LOCK_MILLISECONDS = 5000
const NEVER = Number.POSITIVE_INFINITY

/** Runs a statement that may need the write lock. SQLite's own way to wait for it would hold up every other request. */
async function whenUnlocked(connection: SqliteConnection, statement: string, deadline: number): Promise<void> {
  for (; ; await sleep(1 + Math.random() * 10)) {
    try {
      return connection.exec(`pragma busy_timeout = 0; ${statement}`)
    } catch (error) {
      const isBusy = error instanceof DatabaseFault && error.code.startsWith('SQLITE_BUSY')
      if (!isBusy || Date.now() > deadline) throw error
    } finally {
      connection.exec(`pragma busy_timeout = ${LOCK_MILLISECONDS}`)
    }
  }
}

/** Configs may hold secrets, so only the owner may read what is made here. */
function madeIfMissing(file: string): string {
  // libsql would take a path that looks like a URL for a server.
  const path = resolve(file)
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    writeFileSync(path, '', { flag: 'a', mode: 0o600 })
  }
  return path
}

function kyselyOn(database: SqliteConnection): Db {
  database.exec(`pragma busy_timeout = ${LOCK_MILLISECONDS}`)
  return new Kysely<Tables>({ dialect: new SqliteDialect({ database }) })
}

/** libsql closes the file only when its statements are collected, which is too late to empty the `-wal` file. */
function checkpoint(connection: SqliteConnection): void {
  try {
    connection.exec('pragma busy_timeout = 0; pragma wal_checkpoint(truncate)')
  } catch {
    // Nothing is lost: the next process to open the database reads the `-wal` file.
  }
}

export async function openSqlite(file: string): Promise<Backend> {
  const path = file === MEMORY ? file : madeIfMissing(file)
  const writing = new SqliteConnection(path)
  await whenUnlocked(writing, 'pragma journal_mode = WAL', NEVER)
  writing.exec('pragma synchronous = FULL; pragma foreign_keys = ON')
  const writer = kyselyOn(writing)
  // Reads have a connection of their own, so that they need not wait for a long write.
  const reading = file === MEMORY ? writing : new SqliteConnection(path)
  const db = file === MEMORY ? writer : kyselyOn(reading)

  // SQLite has one lock for all writers. Kysely's own transactions would take it only at the first write.
  const transaction = <T>(begin: string, deadline: number, work: Work<T>): Promise<T> =>
    writer.connection().execute(async (connection) => {
      await whenUnlocked(writing, begin, deadline)
      try {
        const result = await work(connection)
        writing.exec('commit')
        return result
      } finally {
        if (writing.inTransaction) writing.exec('rollback')
      }
    })

  return {
    name: 'sqlite',
    db,
    write: (_locks, work) => transaction('begin immediate', Date.now() + LOCK_MILLISECONDS, work),
    longWrite: (_lock, work) => transaction('begin immediate', NEVER, work),
    snapshot: (work) => transaction('begin', NEVER, work),
    hasTable: async (on, name) =>
      (await sql`select 1 from sqlite_master where type = 'table' and name = ${name}`.execute(on)).rows.length > 0,
    // SQLite's other encodings hold every character too.
    encoding: async () => 'UTF8',
    announce: async () => undefined,
    listen: () => undefined,
    async close() {
      checkpoint(writing)
      reading.close()
      writing.close()
    },
  }
}
