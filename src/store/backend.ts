import type { Kysely } from 'kysely'

/** The two tables of definitions. */
export type Kind = 'catalogs' | 'configs'

/** JSON is kept as text, because `jsonb` reorders keys and refuses `\u0000`. Times are ISO 8601 in UTC. */
export interface Tables {
  store_format: { version: number }
  /** `tokens` is a JSON array with one token for each top-level command, in order. */
  catalogs: { id: string; revision: string; definition: string; tokens: string }
  configs: { id: string; revision: string; definition: string }
  records: { config_id: string; path: string; revision: string; texts: string }
  /** `serial` counts the revisions of one definition. A config's `tokens` are `[]`. */
  revisions: {
    kind: Kind
    id: string
    serial: number
    revision: string
    made_at: string
    made_by: string
    action: string
    tokens: string
    definition: string
  }
  /** An empty `scope` is none. */
  access_keys: { id: string; name: string; role: string; scope: string; digest: string; made_at: string }
  /** Triggers give a table a new stamp whenever a change to it commits, whoever made the change. */
  stamps: { name: Stamped; stamp: string }
}

/** The tables that every replica holds in memory. */
export type Stamped = 'catalogs' | 'access_keys'

export type Db = Kysely<Tables>
export type Work<T> = (db: Db) => Promise<T>

export interface Lock {
  name: string
  isShared?: boolean
}

/** What differs between SQLite and PostgreSQL. Whatever goes wrong in either is thrown as a `DatabaseFault`. */
export interface Backend {
  readonly name: 'sqlite' | 'postgres'
  /** For short reads. */
  readonly db: Db
  /** One transaction, durable once it returns, that holds the locks from its start. */
  write<T>(locks: readonly Lock[], work: Work<T>): Promise<T>
  /** As `write`, but it waits for its lock, and may hold it, for any time. */
  longWrite<T>(lock: Lock, work: Work<T>): Promise<T>
  /** Reads one state of the whole database, for any time. */
  snapshot<T>(work: Work<T>): Promise<T>
  hasTable(db: Db, name: keyof Tables): Promise<boolean>
  /** As PostgreSQL names it. */
  encoding(db: Db): Promise<string>
  /** Wakes other processes, if and when the transaction commits. Nothing may rely on its arrival. */
  announce(db: Db, catalogId?: string): Promise<void>
  listen(wake: () => void): void
  close(): Promise<void>
}
