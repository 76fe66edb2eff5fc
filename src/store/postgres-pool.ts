import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
  type TransactionSettings,
} from 'kysely'
import pg from 'pg'
import type { Db, Tables } from './backend.ts'
import type { DatabaseFault } from './database-fault.ts'
import { Client, CONNECT_MILLISECONDS, faultOf } from './postgres-client.ts'

/** After a failover, a connection may lead to a server that takes no writes any more. */
const READ_ONLY = '25006'

/** A network that has forgotten one connection has probably forgotten all that are as old. */
export class Suspicion {
  private readonly openedAt = new WeakMap<object, number>()
  private lostAt = Number.NEGATIVE_INFINITY

  opened(client: object): void {
    this.openedAt.set(client, performance.now())
  }

  lostOne(): void {
    this.lostAt = performance.now()
  }

  covers(client: object): boolean {
    return (this.openedAt.get(client) ?? 0) <= this.lostAt
  }
}

class Connection implements DatabaseConnection {
  private loss: DatabaseFault | undefined

  constructor(
    private readonly client: pg.PoolClient,
    private readonly suspicion: Suspicion,
  ) {}

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    // Else a rollback would wait as long again.
    if (this.loss !== undefined) throw this.loss
    try {
      const { rows, rowCount } = await this.client.query(sql, [...parameters])
      return { rows, numAffectedRows: BigInt(rowCount ?? 0) }
    } catch (error) {
      const fault = faultOf(error)
      if (!(error instanceof pg.DatabaseError) || error.severity === 'FATAL' || error.code === READ_ONLY) {
        this.loss = fault
        this.suspicion.lostOne()
      }
      throw fault
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query)
  }

  release(): void {
    this.client.release(this.suspicion.covers(this.client))
  }
}

/** Kysely's own driver returns a connection to the pool even after its query has timed out. */
class PoolDriver implements Driver {
  constructor(
    private readonly pool: pg.Pool,
    private readonly suspicion: Suspicion,
  ) {}

  async init(): Promise<void> {
    this.pool.on('error', () => undefined)
    this.pool.on('connect', (client) => this.suspicion.opened(client))
  }

  async acquireConnection(): Promise<Connection> {
    for (;;) {
      const client = await this.pool.connect().catch((error: unknown) => Promise.reject(faultOf(error)))
      if (!this.suspicion.covers(client)) return new Connection(client, this.suspicion)
      client.release(true)
    }
  }

  async beginTransaction(connection: Connection, settings: TransactionSettings): Promise<void> {
    const { isolationLevel = 'read committed', accessMode = '' } = settings
    await connection.executeQuery(CompiledQuery.raw(`begin isolation level ${isolationLevel} ${accessMode}`))
  }

  async commitTransaction(connection: Connection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('commit'))
  }

  async rollbackTransaction(connection: Connection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('rollback'))
  }

  async releaseConnection(connection: Connection): Promise<void> {
    connection.release()
  }

  destroy(): Promise<void> {
    return this.pool.end()
  }
}

export function pooled(config: pg.PoolConfig, suspicion: Suspicion): Db {
  const pool = new pg.Pool({ Client, connectionTimeoutMillis: CONNECT_MILLISECONDS, ...config })
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => new PoolDriver(pool, suspicion),
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
  })
}
