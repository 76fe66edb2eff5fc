import { randomBytes } from 'node:crypto'
import type { IdPage, PageQuery } from '../../schemas/stored.ts'
import type { Perform } from '../core/job.ts'
import { Refusal } from '../core/refusal.ts'
import type { Backend, Db, Kind, Lock, Work } from './backend.ts'

const DEFAULT_PAGE = 100

export const NOUNS: Record<Kind, string> = { catalogs: 'catalog', configs: 'config' }

/** Whether a write may go on, given the revision that it would replace. */
export type Precondition = (revision: string | undefined) => boolean

/** Who asks for a write, and on what condition. */
export interface Asker {
  name: string
  precondition: Precondition
  /** The write is done, and then undone. */
  isDryRun: boolean
  /** Where the costly parts of the write are done. */
  perform: Perform
}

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

/** Every write of a definition, and of its revisions, holds this. */
export function lockOf(kind: Kind, id: string, isShared = false): Lock {
  return { name: `${NOUNS[kind]}/${id}`, isShared }
}

const UNDO = new Error('a dry run is rolled back')

/** The one way to write for a caller. A dry run takes the same steps, so it meets every fault that the write would. */
export async function writeFor<T>(asker: Asker, backend: Backend, locks: readonly Lock[], work: Work<T>): Promise<T> {
  if (!asker.isDryRun) return backend.write(locks, work)
  let done: { result: T } | undefined
  return backend
    .write<never>(locks, async (db) => {
      done = { result: await work(db) }
      throw UNDO
    })
    .catch((error: unknown) => (error === UNDO && done !== undefined ? done.result : Promise.reject(error)))
}

/** `fetch` gives up to `count` ids in order, from the first after `after`. */
export async function pageOf(
  { limit = DEFAULT_PAGE, after = '' }: PageQuery,
  fetch: (after: string, count: number) => Promise<string[]>,
): Promise<IdPage> {
  const fetched = await fetch(after, limit + 1)
  const ids = fetched.slice(0, limit)
  return { ids, next: fetched.length > limit ? ids.at(-1) : undefined }
}

/** The ids that start with `scope` stand together in the order of code points, from `scope` itself on. */
export function idsOf(db: Db, kind: Kind, page: PageQuery, scope: string): Promise<IdPage> {
  return pageOf(page, async (after, count) => {
    const query = db.selectFrom(kind).select('id').where('id', '>', after).where('id', '>=', scope)
    const rows = await query.orderBy('id').limit(count).execute()
    return rows.map((row) => row.id).filter((id) => id.startsWith(scope))
  })
}

/** A definition as the JSON text that was stored. */
export function definitionOf(db: Db, kind: Kind, id: string): Promise<Versioned<string> | undefined> {
  return db.selectFrom(kind).select(['definition as value', 'revision']).where('id', '=', id).executeTakeFirst()
}

export async function revisionOf(db: Db, kind: Kind, id: string): Promise<string | undefined> {
  return (await db.selectFrom(kind).select('revision').where('id', '=', id).executeTakeFirst())?.revision
}
