import { sql } from 'kysely'
import type { Revision } from '../../schemas/stored.ts'
import { found, lockOf, NOUNS, revisionOf } from './access.ts'
import type { Backend, Db, Kind, Tables } from './backend.ts'

const KEPT_REVISIONS = 50
const LAST_SERIAL = 2 ** 31 - 1
const KEPT_MILLISECONDS_AFTER_DELETION = 30 * 24 * 60 * 60 * 1000

export type Action = 'put' | 'put-command' | 'patch-command' | 'delete-command' | 'restore' | 'delete' | 'migrate'

/** A definition as it is stored. */
export type State = Pick<Tables['revisions'], 'revision' | 'definition' | 'tokens'>

type Entry = Pick<Tables['revisions'], 'serial' | 'revision' | 'made_at' | 'made_by' | 'action'>

function expiry(): string {
  return new Date(Date.now() - KEPT_MILLISECONDS_AFTER_DELETION).toISOString()
}

/** One definition and its revisions. To change them, `db` must be a transaction that holds the definition's lock. */
export class History {
  constructor(
    private readonly db: Db,
    private readonly kind: Kind,
    private readonly id: string,
  ) {}

  current(): Promise<State | undefined> {
    const tokens = this.kind === 'catalogs' ? sql<string>`tokens` : sql<string>`'[]'`
    const query = this.db.selectFrom(this.kind).select(['revision', 'definition', tokens.as('tokens')])
    return query.where('id', '=', this.id).executeTakeFirst()
  }

  /** Newest first. */
  async list(): Promise<Revision[]> {
    const entries = await this.kept()
    if (entries.length === 0) found(await revisionOf(this.db, this.kind, this.id), NOUNS[this.kind], this.id)
    return entries.map(({ revision, made_at, made_by, action }) => ({ revision, time: made_at, by: made_by, action }))
  }

  async at(revision: string): Promise<State> {
    const serial = (await this.kept()).find((entry) => entry.revision === revision)?.serial ?? 0
    const state = await this.db
      .selectFrom('revisions')
      .select(['revision', 'definition', 'tokens'])
      .where((where) => where.and({ kind: this.kind, id: this.id, serial, revision }))
      .executeTakeFirst()
    return found(state, `revision "${revision}" of the ${NOUNS[this.kind]}`, this.id)
  }

  /** Makes a state the current one, and the newest revision. */
  async save(state: State, action: Action, by: string): Promise<void> {
    await this.append(state, action, by)
    const { tokens, ...rest } = state
    const row = this.kind === 'catalogs' ? state : rest
    await this.db
      .insertInto(this.kind)
      .values({ id: this.id, ...row })
      .onConflict((conflict) =>
        conflict
          .column('id')
          .doUpdateSet(Object.fromEntries(Object.keys(row).map((name) => [name, sql.ref(`excluded.${name}`)]))),
      )
      .execute()
  }

  /** The revision of a deletion holds what was deleted, so that restoring it undoes the deletion. */
  async delete(state: State, by: string): Promise<void> {
    await this.append(state, 'delete', by)
    await this.db.deleteFrom(this.kind).where('id', '=', this.id).execute()
  }

  /** Says whether there was anything to remove. */
  async purge(): Promise<boolean> {
    const hadRevisions = (await this.kept()).length > 0
    await this.dropUpTo(LAST_SERIAL)
    const { numDeletedRows } = await this.db.deleteFrom(this.kind).where('id', '=', this.id).executeTakeFirst()
    return hadRevisions || numDeletedRows > 0n
  }

  async dropIfExpired(): Promise<void> {
    if ((await this.kept()).length === 0) await this.dropUpTo(LAST_SERIAL)
  }

  private async kept(): Promise<Entry[]> {
    const entries = await this.db
      .selectFrom('revisions')
      .select(['serial', 'revision', 'made_at', 'made_by', 'action'])
      .where((where) => where.and({ kind: this.kind, id: this.id }))
      .orderBy('serial', 'desc')
      .execute()
    const [newest] = entries
    return newest?.action === 'delete' && newest.made_at < expiry() ? [] : entries
  }

  private async append(state: State, action: Action, by: string): Promise<void> {
    let [newest] = await this.kept()
    if (newest === undefined) await this.dropUpTo(LAST_SERIAL)
    const replaced = await revisionOf(this.db, this.kind, this.id)
    // A replica of release 1.0 writes no revisions, so what it wrote gets one before it is replaced.
    const unrecorded = replaced === undefined || replaced === newest?.revision ? undefined : await this.current()
    if (unrecorded !== undefined) newest = await this.insert(newest, unrecorded, 'migrate', 'unknown')
    const { serial } = await this.insert(newest, state, action, by)
    if (serial > KEPT_REVISIONS) await this.dropUpTo(serial - KEPT_REVISIONS)
  }

  private async insert(last: Entry | undefined, state: State, action: Action, by: string): Promise<Entry> {
    const now = new Date().toISOString()
    // The clocks of replicas differ, but a later revision is never older.
    const time = last !== undefined && last.made_at > now ? last.made_at : now
    const entry = { ...state, serial: (last?.serial ?? 0) + 1, made_at: time, made_by: by, action }
    await this.db
      .insertInto('revisions')
      .values({ kind: this.kind, id: this.id, ...entry })
      .execute()
    return entry
  }

  private async dropUpTo(serial: number): Promise<void> {
    await this.db
      .deleteFrom('revisions')
      .where((where) => where.and({ kind: this.kind, id: this.id }))
      .where('serial', '<=', serial)
      .execute()
  }
}

/** Frees the revisions of what was deleted long ago. They are out of sight whether or not this has run. */
export async function dropExpiredRevisions(backend: Backend): Promise<void> {
  const { rows } = await sql<{ kind: Kind; id: string }>`select kind, id from revisions deletion
    where action = 'delete' and made_at < ${expiry()} and not exists (
      select 1 from revisions where kind = deletion.kind and id = deletion.id and serial > deletion.serial
    )`.execute(backend.db)
  for (const { kind, id } of rows) {
    await backend.write([lockOf(kind, id)], (db) => new History(db, kind, id).dropIfExpired())
  }
}
