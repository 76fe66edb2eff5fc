import type { SqliteDatabase, SqliteStatement } from 'kysely'
import Libsql from 'libsql'
import { LRUCache } from 'lru-cache'
import { codeOf, DatabaseFault, type FaultKind } from './database-fault.ts'

const MOST_STATEMENTS = 200

function kindOf(error: unknown): FaultKind {
  const code = codeOf(error)
  if (/^SQLITE_(?:BUSY|LOCKED|PROTOCOL)/.test(code)) return 'unavailable'
  // A quota, or a limit on the size of a file, shows only as a write that failed.
  return /^SQLITE_(?:FULL|IOERR_WRITE|IOERR_SHMSIZE)$/.test(code) ? 'full' : 'broken'
}

function faulting<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw new DatabaseFault(kindOf(error), error)
  }
}

/**
 * libsql as Kysely takes it. libsql frees a statement only when it is collected, so each is prepared once. It cuts
 * text at a NUL, which neither JSON text nor an id can hold.
 */
export class SqliteConnection implements SqliteDatabase {
  private readonly database: Libsql.Database
  private readonly statements = new LRUCache<string, SqliteStatement>({ max: MOST_STATEMENTS })

  constructor(file: string) {
    this.database = faulting(() => new Libsql(file))
  }

  /** To ask a closed libsql this would abort the process. */
  get inTransaction(): boolean {
    return this.database.open && this.database.inTransaction
  }

  exec(sql: string): void {
    this.expectOpen()
    faulting(() => this.database.exec(sql))
  }

  prepare(sql: string): SqliteStatement {
    this.expectOpen()
    const known = this.statements.get(sql)
    if (known !== undefined) return known
    const own = faulting(() => this.database.prepare(sql))
    const all = (parameters: readonly unknown[]): unknown[] => faulting(() => own.all(parameters))
    const statement: SqliteStatement = {
      reader: own.reader,
      all,
      run: (parameters) => faulting(() => own.run(parameters)),
      iterate: (parameters) => all(parameters).values(),
    }
    this.statements.set(sql, statement)
    return statement
  }

  close(): void {
    this.statements.clear()
    if (this.database.open) this.database.close()
  }

  private expectOpen(): void {
    if (!this.database.open) throw new DatabaseFault('unavailable', 'the database is closed')
  }
}
