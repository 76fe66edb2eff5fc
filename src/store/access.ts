import { randomBytes } from 'node:crypto'
import type { IdPage, PageQuery } from '../../schemas/stored.ts'
import { Refusal } from '../core/refusal.ts'
import type { Backend, Db, Lock } from './backend.ts'

const DEFAULT_PAGE = 100

/** Whether a write may go on, given the revision that it would replace. */
export type Precondition = (revision: string | undefined) => boolean

export interface Versioned<T> {
  value: T
  revision: string
}

export interface Written<T> extends Versioned<T> {
  isNew: boolean
}

/** Random, so that a thing that is deleted and made again never repeats one. */
export function newHandle(): string {
  return randomBytes(12).toString('hex')
}

export function expectRevision(precondition: Precondition, revision: string | undefined): void {
  if (precondition(revision)) return
  const state = revision === undefined ? 'nothing is stored there' : `what is stored has the tag "${revision}"`
  throw new Refusal('stale', `the condition of the request does not hold: ${state}`)
}

export function found<T>(value: T | undefined, what: string, id: string): T {
  if (value === undefined) throw new Refusal('missing', `there is no ${what} "${id}"`)
  return value
}

function unavailable(error: unknown): never {
  if (error instanceof Refusal || error instanceof TypeError || error instanceof RangeError) throw error
  throw new Refusal('unavailable', 'the database cannot be reached; try again shortly', [], { cause: error })
}

/** The one way to the database, where its errors become refusals. */
export class Access {
  constructor(readonly backend: Backend) {}

  read<T>(work: (db: Db) => Promise<T>): Promise<T> {
    return work(this.backend.db).catch(unavailable)
  }

  write<T>(locks: readonly Lock[], work: (db: Db) => Promise<T>): Promise<T> {
    return this.backend.write(locks, work).catch(unavailable)
  }

  async ids(table: 'catalogs' | 'configs', { limit = DEFAULT_PAGE, after = '' }: PageQuery): Promise<IdPage> {
    const rows = await this.read((db) =>
      db
        .selectFrom(table)
        .select('id')
        .where('id', '>', after)
        .orderBy('id')
        .limit(limit + 1)
        .execute(),
    )
    const ids = rows.slice(0, limit).map((row) => row.id)
    return { ids, next: rows.length > limit ? ids.at(-1) : undefined }
  }

  /** A definition as the JSON text that was stored. */
  async definition(table: 'catalogs' | 'configs', id: string): Promise<Versioned<string> | undefined> {
    return this.read((db) =>
      db.selectFrom(table).select(['definition as value', 'revision']).where('id', '=', id).executeTakeFirst(),
    )
  }
}

export async function revisionOf(db: Db, table: 'catalogs' | 'configs', id: string): Promise<string | undefined> {
  return (await db.selectFrom(table).select('revision').where('id', '=', id).executeTakeFirst())?.revision
}
