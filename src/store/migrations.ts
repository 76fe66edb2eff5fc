import { sql } from 'kysely'
import type { Backend, Db } from './backend.ts'

type Migration = (db: Db, keyType: string) => Promise<void>

async function createTables(db: Db, keyType: string): Promise<void> {
  const key = sql.raw(keyType)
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

/** The step to format N is at N - 1. A step that was released never changes. */
const MIGRATIONS: readonly Migration[] = [createTables]

/** One transaction under one lock, so that replicas may start at once. Kysely's migrator takes no lock on SQLite. */
export function migrate(backend: Backend): Promise<void> {
  return backend.write([{ name: 'format' }], async (db) => {
    await sql`create table if not exists store_format (version integer not null)`.execute(db)
    const version = (await db.selectFrom('store_format').select('version').executeTakeFirst())?.version ?? 0
    if (version > MIGRATIONS.length) {
      throw new Error(
        `it has format ${version}, from a newer release, and this one knows up to ${MIGRATIONS.length}; upgrade argwire`,
      )
    }
    for (const migration of MIGRATIONS.slice(version)) await migration(db, backend.keyType)
    await db.deleteFrom('store_format').execute()
    await db.insertInto('store_format').values({ version: MIGRATIONS.length }).execute()
  })
}
