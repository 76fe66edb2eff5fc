import { closeSync, mkdirSync, openSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { Kysely, SqliteDialect, sql } from 'kysely'
import type { Backend, Tables } from './backend.ts'

const POLL_MILLISECONDS = 250
const LOCK_MILLISECONDS = 5000

/** Runs a statement that needs the write lock. SQLite's own way to wait for it would hold up every other request. */
async function whenUnlocked(database: Sqlite.Database, statement: string, since = Date.now()): Promise<void> {
  for (const deadline = since + LOCK_MILLISECONDS; ; await sleep(1 + Math.random() * 10)) {
    try {
      database.exec(`pragma busy_timeout = 0; ${statement}`)
      return
    } catch (error) {
      const isBusy = error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY')
      if (!isBusy || Date.now() > deadline) throw error
    } finally {
      database.exec(`pragma busy_timeout = ${LOCK_MILLISECONDS}`)
    }
  }
}

export async function openSqlite(file: string): Promise<Backend> {
  if (file !== ':memory:') {
    // Configs may hold secrets, so only the owner may read what is made here.
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
    closeSync(openSync(file, 'a', 0o600))
  }
  const database = new Sqlite(file)
  await whenUnlocked(database, 'pragma journal_mode = WAL')
  database.pragma('synchronous = FULL')
  database.pragma('foreign_keys = ON')
  const writer = new Kysely<Tables>({ dialect: new SqliteDialect({ database }) })
  // Reads have a connection of their own, so that they need not wait for a long write.
  const db =
    file === ':memory:'
      ? writer
      : new Kysely<Tables>({ dialect: new SqliteDialect({ database: async () => new Sqlite(file) }) })
  let poll: NodeJS.Timeout | undefined
  return {
    db,
    keyType: 'text',
    // SQLite has one lock for all writers. Kysely's own transactions would take it only at the first write.
    write(_locks, work) {
      const since = Date.now()
      return writer.connection().execute(async (connection) => {
        await whenUnlocked(database, 'begin immediate', since)
        try {
          const result = await work(connection)
          await sql`commit`.execute(connection)
          return result
        } finally {
          if (database.inTransaction) await sql`rollback`.execute(connection)
        }
      })
    },
    announce: async () => undefined,
    async watch(watcher) {
      const version = database.prepare('pragma data_version').pluck()
      let seen: unknown = version.get()
      poll = setInterval(() => {
        try {
          const current = version.get()
          if (current !== seen) watcher.changed()
          seen = current
        } catch (error) {
          watcher.troubled(error)
        }
      }, POLL_MILLISECONDS).unref()
    },
    async close() {
      clearInterval(poll)
      for (const each of new Set([db, writer])) await each.destroy()
    },
  }
}
