import type { Kysely } from 'kysely'

/** JSON is kept as text, because `jsonb` reorders keys and refuses `\u0000`. */
export interface Tables {
  store_format: { version: number }
  /** `tokens` is a JSON array with one token for each top-level command, in order. */
  catalogs: { id: string; revision: string; definition: string; tokens: string }
  configs: { id: string; revision: string; definition: string }
  records: { config_id: string; path: string; revision: string; texts: string }
}

export type Db = Kysely<Tables>

export interface Lock {
  name: string
  isShared?: boolean
}

export interface Watcher {
  /** Another process changed a catalog. Without an id, any of them may have changed. */
  changed(id?: string): void
  /** Something went wrong that the backend will get over by itself. */
  troubled(error: unknown): void
}

/** What differs between SQLite and PostgreSQL. */
export interface Backend {
  /** For reads. */
  readonly db: Db
  /** The type of a column that sorts by code point. */
  readonly keyType: string
  /** One transaction, durable once it returns, that holds the locks from its start. */
  write<T>(locks: readonly Lock[], work: (db: Db) => Promise<T>): Promise<T>
  /** Tells other processes of a changed catalog, if and when the transaction commits. */
  announce(db: Db, id: string): Promise<void>
  watch(watcher: Watcher): Promise<void>
  close(): Promise<void>
}
