import { type RawBuilder, sql } from 'kysely'
import type { Backend, Db, Lock, Work } from './backend.ts'
import { codeOf } from './database-fault.ts'
import { CHANNEL, keepListening } from './postgres-listener.ts'
import { pooled, Suspicion } from './postgres-pool.ts'
import { withSettledTls } from './postgres-tls.ts'

/** Reads have a pool of their own, so that writers who wait for a lock cannot hold up the heartbeat. */
const READS = { max: 4, query_timeout: 5000 }
const WRITES = { max: 8, query_timeout: 20_000 }

/** How long a replica may stand still inside a write before it loses its locks. */
const STALL_TIME = '10s'
const LOCK_TURN = '3s'
const MOST_LOCK_TURNS = 6
const LOCK_TIMED_OUT = '55P03'

/** For this transaction only, so that they hold behind a pooler too. 0 is no limit. */
async function setTimeouts(db: Db, statement: string, lock: string, idle: string): Promise<void> {
  await sql`select set_config('statement_timeout', ${statement}, true), set_config('lock_timeout', ${lock}, true),
    set_config('idle_in_transaction_session_timeout', ${idle}, true)`.execute(db)
}

function keyOf({ name }: Lock): RawBuilder<unknown> {
  return sql`hashtextextended(${`argwire/${name}`}, 0)`
}

/** Advisory locks, because a row that does not exist yet cannot be locked. */
async function take(db: Db, lock: Lock): Promise<void> {
  const take = sql.raw(lock.isShared ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock')
  await sql`select ${take}(${keyOf(lock)})`.execute(db)
}

/** No timeout of the server's ends a client that froze in the middle of a statement, or of reading its result. */
async function endStalledHolders(db: Db, locks: readonly Lock[]): Promise<void> {
  await sql`select pg_terminate_backend(pid) from pg_locks join pg_stat_activity using (pid)
    where locktype = 'advisory' and granted and objsubid = 1
      and (classid::bigint << 32 | objid::bigint) in (${sql.join(locks.map(keyOf))})
      and datname = current_database() and usename = current_user
      and wait_event_type = 'Client' and state_change < now() - ${STALL_TIME}::interval`.execute(db)
}

async function write<T>(writer: Db, locks: readonly Lock[], work: Work<T>): Promise<T> {
  for (let turn = 1; ; turn++) {
    try {
      return await writer.transaction().execute(async (db) => {
        await setTimeouts(db, '15s', LOCK_TURN, STALL_TIME)
        for (const lock of locks) await take(db, lock)
        return work(db)
      })
    } catch (error) {
      if (codeOf(error) !== LOCK_TIMED_OUT || turn === MOST_LOCK_TURNS) throw error
      if (locks.length > 0) await endStalledHolders(writer, locks)
    }
  }
}

export async function openPostgres(url: string): Promise<Backend> {
  const connectionString = await withSettledTls(url)
  const suspicion = new Suspicion()
  const reader = pooled({ connectionString, ...READS }, suspicion)
  const writer = pooled({ connectionString, ...WRITES }, suspicion)
  const patient = pooled({ connectionString, max: 1 }, suspicion)
  const closing = new AbortController()
  return {
    name: 'postgres',
    db: reader,
    write: (locks, work) => write(writer, locks, work),
    longWrite: (lock, work) =>
      patient.transaction().execute(async (db) => {
        await setTimeouts(db, '0', '0', '60s')
        await take(db, lock)
        return work(db)
      }),
    snapshot: (work) =>
      patient
        .transaction()
        .setIsolationLevel('repeatable read')
        .setAccessMode('read only')
        .execute(async (db) => {
          await setTimeouts(db, '0', '0', '0')
          return work(db)
        }),
    // Not `to_regclass`, which may remember that the table was missing before the lock was had.
    async hasTable(db, name) {
      const query = sql`select 1 from pg_tables where tablename = ${name} and schemaname = any(current_schemas(false))`
      return (await query.execute(db)).rows.length > 0
    },
    async encoding(db) {
      const { rows } = await sql<{ name: string }>`select current_setting('server_encoding') as name`.execute(db)
      return rows[0]?.name ?? ''
    },
    async announce(db, catalogId = '') {
      await sql`select pg_notify(${CHANNEL}, ${catalogId})`.execute(db)
    },
    listen: (wake) => void keepListening(connectionString, wake, closing.signal),
    async close() {
      closing.abort()
      await Promise.all([reader, writer, patient].map((each) => each.destroy()))
    },
  }
}
