import { hash, randomBytes } from 'node:crypto'
import type { Key, KeyRequest } from '../../schemas/stored.ts'
import { malformed } from '../core/refusal.ts'
import { type Asker, found, newHandle, writeFor } from './access.ts'
import type { Backend, Tables, Work } from './backend.ts'

/** It lets a scanner for secrets know a token. */
export const TOKEN_PREFIX = 'argwire_'

/** A token is 256 random bits, so a hash that is slow to compute would add nothing. */
export function digestOf(token: string): string {
  return hash('sha256', token)
}

function keyOf({ id, name, role, scope, made_at }: Tables['access_keys']): Key {
  return { id, name, role: role === 'admin' ? role : 'user', scope: scope || undefined, time: made_at }
}

/** Every key is held in memory, so that checking one takes no query. */
export class Keys {
  private byDigest = new Map<string, Key>()
  private ownWrites = 0

  constructor(private readonly backend: Backend) {}

  peek(digest: string): Key | undefined {
    return this.byDigest.get(digest)
  }

  /** Oldest first. */
  async list(): Promise<Key[]> {
    return (await this.rows()).map(keyOf)
  }

  async create(request: KeyRequest, asker: Asker): Promise<Key & { token: string }> {
    const { name, role, scope = '' } = request
    for (const [field, text] of Object.entries({ name, scope })) {
      // The database would store another character, and so another scope.
      if (/\p{Surrogate}/u.test(text)) throw malformed(`/${field}`, `"${field}" holds half of a surrogate pair`)
    }
    const token = TOKEN_PREFIX + randomBytes(32).toString('hex')
    const row = { id: newHandle(), name, role, scope, digest: digestOf(token), made_at: new Date().toISOString() }
    await this.write(asker, (db) => db.insertInto('access_keys').values(row).execute())
    if (!asker.isDryRun) this.byDigest.set(row.digest, keyOf(row))
    return { ...keyOf(row), token }
  }

  async revoke(id: string, asker: Asker): Promise<void> {
    const { digest } = await this.write(asker, async (db) => {
      const query = db.deleteFrom('access_keys').where('id', '=', id).returning('digest')
      return found(await query.executeTakeFirst(), 'key', id)
    })
    if (!asker.isDryRun) this.byDigest.delete(digest)
  }

  /** Once it returns, no key here is older than the database was when it was called. */
  async catchUp(): Promise<void> {
    for (;;) {
      const writesBefore = this.ownWrites
      const rows = await this.rows()
      // Rows that were read before a revocation would bring its key back.
      if (this.ownWrites !== writesBefore) continue
      this.byDigest = new Map(rows.map((row) => [row.digest, keyOf(row)]))
      return
    }
  }

  private rows(): Promise<Tables['access_keys'][]> {
    return this.backend.db.selectFrom('access_keys').selectAll().orderBy('made_at').orderBy('id').execute()
  }

  private async write<T>(asker: Asker, work: Work<T>): Promise<T> {
    const result = await writeFor(asker, this.backend, [], async (db) => {
      await this.backend.announce(db)
      return work(db)
    })
    this.ownWrites++
    return result
  }
}
