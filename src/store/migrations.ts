import { type RawBuilder, sql } from 'kysely'
import type { Backend, Db, Lock, Stamped } from './backend.ts'

type Migration = (db: Db, backend: Backend['name']) => Promise<void>

export const FORMAT_LOCK: Lock = { name: 'format' }

/** The type of a column that sorts by code point. */
function keyTypeOf(backend: Backend['name']): RawBuilder<unknown> {
  return sql.raw(backend === 'postgres' ? 'text collate "C"' : 'text')
}

async function createDefinitions(db: Db, backend: Backend['name']): Promise<void> {
  const key = keyTypeOf(backend)
  await sql`create table catalogs (
    id ${key} primary key not null, revision text not null, definition text not null, tokens text not null
  )`.execute(db)
  await sql`create table configs (
    id ${key} primary key not null, revision text not null, definition text not null
  )`.execute(db)
  await sql`create table records (
    config_id ${key} not null references configs (id) on delete cascade,
    path ${key} not null, revision text not null, texts text not null,
    primary key (config_id, path)
  )`.execute(db)
}

function sqliteTriggers(table: Stamped): string[] {
  return ['insert', 'update', 'delete'].map(
    (event) => `create trigger stamp_${table}_${event} after ${event} on ${table}
      begin update stamps set stamp = hex(randomblob(12)) where name = '${table}'; end`,
  )
}

const POSTGRES_STAMP = `create function argwire_stamp() returns trigger language plpgsql as $$ begin
  execute format('update %I.stamps set stamp = $1 where name = $2 and stamp <> $1', tg_table_schema)
    using txid_current() || ' ' || extract(epoch from now()), tg_table_name::text;
  return null;
end $$`

/** Deferred, so that the stamp's row is locked only during the commit, where no frozen replica can keep it. */
function postgresTrigger(table: Stamped): string {
  return `create constraint trigger stamp after insert or update or delete on ${table}
    deferrable initially deferred for each row execute function argwire_stamp()`
}

/** Gives each definition of a store that had no revisions its first. */
export async function addFirstRevisions(db: Db): Promise<void> {
  const now = new Date().toISOString()
  await sql`insert into revisions (kind, id, serial, revision, made_at, made_by, action, tokens, definition)
    select 'catalogs', id, 1, revision, ${now}, 'unknown', 'migrate', tokens, definition from catalogs
    union all select 'configs', id, 1, revision, ${now}, 'unknown', 'migrate', '[]', definition from configs`.execute(
    db,
  )
}

async function addTeams(db: Db, backend: Backend['name']): Promise<void> {
  const key = keyTypeOf(backend)
  await sql`create table revisions (
    kind ${key} not null, id ${key} not null, serial integer not null, revision text not null,
    made_at ${key} not null, made_by text not null, action text not null, tokens text not null, definition text not null,
    primary key (kind, id, serial)
  )`.execute(db)
  await sql`create index deletions on revisions (made_at) where action = 'delete'`.execute(db)
  await sql`create table access_keys (
    id ${key} primary key not null, name text not null, role text not null, scope text not null,
    digest text not null unique, made_at ${key} not null
  )`.execute(db)
  await sql`create table stamps (name text primary key not null, stamp text not null)`.execute(db)
  await sql`insert into stamps values ('catalogs', ''), ('access_keys', '')`.execute(db)
  const stamped: Stamped[] = ['catalogs', 'access_keys']
  const triggers =
    backend === 'postgres' ? [POSTGRES_STAMP, ...stamped.map(postgresTrigger)] : stamped.flatMap(sqliteTriggers)
  for (const trigger of triggers) await sql.raw(trigger).execute(db)
  await addFirstRevisions(db)
}

/** The step to format N is at N - 1. A step that was released never changes. */
const MIGRATIONS: readonly Migration[] = [createDefinitions, addTeams]
export const FORMAT = MIGRATIONS.length

export function expectKnownFormat(format: number): number {
  if (format <= FORMAT) return format
  throw new Error(`it has format ${format}, from a newer release, and this one knows up to ${FORMAT}; upgrade argwire`)
}

/** 0 for an empty database. */
export async function formatOf(db: Db, backend: Backend): Promise<number> {
  if (!(await backend.hasTable(db, 'store_format'))) return 0
  return expectKnownFormat((await db.selectFrom('store_format').select('version').executeTakeFirst())?.version ?? 0)
}

/** The format of a database that can hold any text. `SQL_ASCII` keeps bytes unchecked, so a store that is there may stay. */
async function writableFormatOf(db: Db, backend: Backend): Promise<number> {
  const format = await formatOf(db, backend)
  const encoding = await backend.encoding(db)
  if (encoding === 'UTF8' || (encoding === 'SQL_ASCII' && format > 0)) return format
  const move = format > 0 ? ', and move the store there with "argwire dump" and "argwire restore"' : ''
  throw new Error(`its encoding is ${encoding}, and not UTF-8; make one with "createdb -E UTF8 -T template0"${move}`)
}

/** For a transaction that holds `FORMAT_LOCK`. */
export async function migrateWithin(db: Db, backend: Backend): Promise<void> {
  const format = await writableFormatOf(db, backend)
  if (format === FORMAT) return
  if (format === 0) await sql`create table if not exists store_format (version integer not null)`.execute(db)
  for (const migration of MIGRATIONS.slice(format)) await migration(db, backend.name)
  await db.deleteFrom('store_format').execute()
  await db.insertInto('store_format').values({ version: FORMAT }).execute()
}

/**
 * One transaction under one lock, so that replicas may start at once. Kysely's migrator takes no lock on SQLite.
 * A database that is current is only read.
 */
export async function migrate(backend: Backend): Promise<void> {
  if ((await backend.snapshot((db) => writableFormatOf(db, backend))) === FORMAT) return
  await backend.longWrite(FORMAT_LOCK, (db) => migrateWithin(db, backend))
}
