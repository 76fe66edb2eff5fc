import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { sql } from 'kysely'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { withBackend } from '../../src/store/address.ts'
import { startPostgres } from '../support/postgres.ts'

const [plain, secure] = [await startPostgres(), await startPostgres()]
const [plainUrl, secureUrl] = [plain.newDatabase(), secure.newDatabase()]
const certificate = join(secure.folder, 'data', 'server.crt')
execFileSync(
  'openssl',
  'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost -keyout server.key -out server.crt'.split(
    ' ',
  ),
  { cwd: join(secure.folder, 'data'), uid: secure.uid, stdio: 'pipe' },
)
secure.sql(secureUrl, 'alter system set ssl = on')
secure.stop()
secure.start()
afterEach(() => vi.unstubAllEnvs())

/** Whether the connection is encrypted, or why there is none. */
function outcome(url: string) {
  const query = sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`
  return withBackend(url, async ({ db }) => ((await query.execute(db)).rows[0].ssl ? 'encrypted' : 'plain')).catch(
    (error) => error.message,
  )
}
const NO_TLS = /no TLS.*sslmode=disable/
const UNTRUSTED = /certificate.*sslrootcert=FILE.*sslmode=no-verify/
// It leads to loopback too, but is not known to.
const asRemote = (url: string) => url.replace('127.0.0.1', '127.1')
const byName = secureUrl.replace('127.0.0.1', 'localhost')

describe('a server without TLS', () => {
  test.each([
    ['', /plain/, /plain/],
    ['sslmode=disable', /plain/, /plain/],
    ['sslmode=allow', /plain/, NO_TLS],
    ['sslmode=prefer', /plain/, NO_TLS],
    ['sslmode=prefer&uselibpqcompat=true', /plain/, /plain/],
    ['sslmode=require', NO_TLS, NO_TLS],
    ['sslmode=require&uselibpqcompat=true', NO_TLS, NO_TLS],
  ])('with "%s" gives %s on this machine, and %s on another', async (query, here, there) => {
    expect(await outcome(`${plainUrl}?${query}`)).toMatch(here)
    expect(await outcome(`${asRemote(plainUrl)}?${query}`)).toMatch(there)
  })

  test('takes the mode from PGSSLMODE too', async () => {
    vi.stubEnv('PGSSLMODE', 'prefer')
    expect([await outcome(plainUrl), await outcome(`${plainUrl}?ssl=true`)]).toEqual([
      'plain',
      expect.stringMatching(NO_TLS),
    ])
  })
})

describe('a server with a certificate of its own making', () => {
  test.each(['allow', 'prefer', 'require', 'verify-ca', 'verify-full'])('is checked in full by %s', async (mode) => {
    const warn = vi.spyOn(process, 'emitWarning')
    expect(await outcome(`${byName}?sslmode=${mode}`)).toMatch(UNTRUSTED)
    expect(await outcome(`${byName}?sslmode=${mode}&sslrootcert=${certificate}`)).toBe('encrypted')
    expect(await outcome(`${asRemote(secureUrl)}?sslmode=${mode}&sslrootcert=${certificate}`)).toMatch(UNTRUSTED)
    expect(warn).not.toHaveBeenCalled()
  })

  test.each([
    'sslmode=no-verify',
    'sslmode=prefer&uselibpqcompat=true',
    'sslmode=require&uselibpqcompat=true',
    `sslmode=verify-ca&uselibpqcompat=true&sslrootcert=${certificate}`,
  ])('is taken with %s', async (query) => {
    expect(await outcome(`${asRemote(secureUrl)}?${query}`)).toBe('encrypted')
  })
})
