import { setTimeout as sleep } from 'node:timers/promises'
import { Kysely, PostgresDialect, sql } from 'kysely'
import pg from 'pg'
import type { Backend, Tables, Watcher } from './backend.ts'

const CHANNEL = 'argwire_catalogs'
const RETRY_MILLISECONDS = 250
const HEARTBEAT_MILLISECONDS = 2000
const CONNECT_MILLISECONDS = 5000
const QUERY_MILLISECONDS = 20_000
const STALL_TIME = '15s'

/** Keeps one connection listening. What was missed while it was down is caught up on each return. */
class Listener {
  private readonly closing = new AbortController()
  private running: Promise<void> | undefined

  constructor(
    private readonly connectionString: string,
    private readonly watcher: Watcher,
  ) {}

  async start(): Promise<void> {
    this.running = this.keepListening(await this.connect())
  }

  async stop(): Promise<void> {
    this.closing.abort()
    await this.running
  }

  private async connect(): Promise<{ client: pg.Client; lost: AbortSignal }> {
    const timeouts = { connectionTimeoutMillis: HEARTBEAT_MILLISECONDS, query_timeout: HEARTBEAT_MILLISECONDS }
    const client = new pg.Client({ connectionString: this.connectionString, ...timeouts })
    const loss = new AbortController()
    client.on('error', (error) => loss.abort(error))
    client.on('notification', ({ payload }) => this.watcher.changed(payload))
    try {
      await client.connect()
      await client.query(`listen ${CHANNEL}`)
    } catch (error) {
      await client.end()
      throw error
    }
    return { client, lost: loss.signal }
  }

  /** A connection that the network dropped raises no error until it is used. */
  private async untilLost(client: pg.Client, lost: AbortSignal): Promise<void> {
    const signal = AbortSignal.any([lost, this.closing.signal])
    try {
      for (;;) {
        await sleep(HEARTBEAT_MILLISECONDS, undefined, { signal })
        await client.query('select 1')
      }
    } catch (error) {
      if (!this.closing.signal.aborted) this.watcher.troubled(lost.reason ?? error)
    } finally {
      await client.end()
    }
  }

  private async keepListening(first: { client: pg.Client; lost: AbortSignal }): Promise<void> {
    await this.untilLost(first.client, first.lost)
    while (!this.closing.signal.aborted) {
      await sleep(RETRY_MILLISECONDS)
      const next = await this.connect().catch(() => undefined)
      if (next === undefined) continue
      this.watcher.changed()
      await this.untilLost(next.client, next.lost)
    }
  }
}

export function openPostgres(connectionString: string): Backend {
  const pool = new pg.Pool({
    connectionString,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    query_timeout: QUERY_MILLISECONDS,
  })
  // A broken connection fails the query that uses it; unheard, its event would end the process.
  pool.on('error', () => undefined)
  pool.on('connect', (client) => client.on('error', () => undefined))
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) })
  let listener: Listener | undefined
  return {
    db,
    keyType: 'text collate "C"',
    // Advisory locks, because a row that does not exist yet cannot be locked.
    write: (locks, work) =>
      db
        .transaction()
        .setIsolationLevel('read committed')
        .execute(async (transaction) => {
          // So that a replica that freezes, or loses its network, does not keep its locks.
          await sql`select set_config('statement_timeout', ${STALL_TIME}, true),
            set_config('idle_in_transaction_session_timeout', ${STALL_TIME}, true)`.execute(transaction)
          for (const { name, isShared } of locks) {
            const take = sql.raw(isShared ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock')
            await sql`select ${take}(hashtextextended(${`argwire/${name}`}, 0))`.execute(transaction)
          }
          return work(transaction)
        }),
    async announce(transaction, id) {
      await sql`select pg_notify(${CHANNEL}, ${id})`.execute(transaction)
    },
    async watch(watcher) {
      listener = new Listener(connectionString, watcher)
      await listener.start()
    },
    async close() {
      await listener?.stop()
      await db.destroy()
    },
  }
}
