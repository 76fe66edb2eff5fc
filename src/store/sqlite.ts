import { closeSync, mkdirSync, openSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { Kysely, SqliteDialect, sql } from 'kysely'
import type { Backend, Tables } from './backend.ts'

const POLL_MILLISECONDS = 250
const OPENING_TRIES = 50

/** Switching to WAL does not wait for a lock, and another process may be starting too. */
async function useWriteAheadLog(database: Sqlite.Database): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      database.pragma('journal_mode = WAL')
      return
    } catch (error) {
      if (tries === OPENING_TRIES || !(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY')) throw error
      await sleep(20 + tries)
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
  await useWriteAheadLog(database)
  database.pragma('synchronous = FULL')
  database.pragma('foreign_keys = ON')
  const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database }) })
  let poll: NodeJS.Timeout | undefined
  return {
    db,
    keyType: 'text',
    // SQLite has one lock for all writers. Kysely's own transactions would take it only at the first write.
    write: (_locks, work) =>
      db.connection().execute(async (connection) => {
        await sql`begin immediate`.execute(connection)
        try {
          const result = await work(connection)
          await sql`commit`.execute(connection)
          return result
        } finally {
          if (database.inTransaction) await sql`rollback`.execute(connection)
        }
      }),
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
      await db.destroy()
    },
  }
}
