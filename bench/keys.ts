import { strictEqual } from 'node:assert'
import { compare } from './rounds.ts'
import { ask, loadOf, send, startArgwire, startArgwireWith } from './servers.ts'
import { catalogOf, STORED_COMMANDS } from './workloads.ts'

const ROOT = 'root'
const KEYS = 1000

/** What checking a key costs. Both services get the header, so that they read the same bytes. */
export async function compareKeys(): Promise<void> {
  const [open, guarded] = [await startArgwire(), await startArgwireWith({ ARGWIRE_ADMIN_TOKENS: ROOT })]
  const { catalog, lines } = catalogOf(STORED_COMMANDS, 10_000)
  const path = '/v1/catalogs/team-bot'
  for (const { url } of [open, guarded]) await send(url + path, catalog, 'PUT', ROOT)
  let token = ''
  for (let made = 0; made < KEYS; made++) {
    const key = { name: `key ${made}`, role: 'user', scope: 'team-' }
    token = String((await send(`${guarded.url}/v1/keys`, key, 'POST', ROOT)).token)
  }
  const bodies = lines.map((line) => ({ line }))
  strictEqual((await ask(`${guarded.url}${path}/dispatch`, bodies[0], 'POST')).status, 401)
  compare(`HTTP: a stored dispatch, with one of ${KEYS} keys that have a scope`, [
    { name: 'no tokens are set', measure: loadOf(`${open.url}${path}/dispatch`, bodies, 2, token) },
    { name: 'a stored key', measure: loadOf(`${guarded.url}${path}/dispatch`, bodies, 2, token) },
  ])
  open.stop()
  guarded.stop()
}
