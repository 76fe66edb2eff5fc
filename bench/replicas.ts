import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { postgresIn } from './postgres-server.ts'
import { median, ROUNDS } from './rounds.ts'
import { ask, type Server, send, startArgwireWith } from './servers.ts'

const ROOT = 'root'
const CATALOG = '/v1/catalogs/bot'
const GIVE_UP_MILLISECONDS = 30_000

type Delays = Record<'write' | 'restore' | 'revocation', number>

async function millisecondsUntil(holds: () => Promise<boolean>): Promise<number> {
  const start = performance.now()
  while (!(await holds())) {
    if (performance.now() - start > GIVE_UP_MILLISECONDS) throw new Error('a replica did not catch up')
    await sleep(2)
  }
  return performance.now() - start
}

/** Each delay runs from the answer of one replica to the first answer of the other that shows the change. */
async function measureRound(writer: Server, reader: Server, disturb: () => void): Promise<Delays> {
  const change = (method: string, path: string, body?: object): Promise<Record<string, unknown>> =>
    send(writer.url + path, body, method, ROOT)
  const dispatch = (line: string, token = ROOT): Promise<Response> =>
    ask(`${reader.url}${CATALOG}/dispatch`, { line }, 'POST', token)
  const untilKnown = (line: string): Promise<number> =>
    millisecondsUntil(async () => (await (await dispatch(line)).text()).includes('"ok":true'))
  const disturbed = async (): Promise<void> => {
    disturb()
    await millisecondsUntil(async () => (await ask(`${writer.url}/readyz`, undefined, 'GET')).ok)
  }

  const old = await ask(writer.url + CATALOG, { commands: [{ name: 'old' }] }, 'PUT', ROOT)
  const key = await change('POST', '/v1/keys', { name: 'bot', role: 'user' })
  await untilKnown('old')
  await millisecondsUntil(async () => (await dispatch('old', String(key.token))).ok)
  await disturbed()
  await change('PUT', CATALOG, { commands: [{ name: 'new' }] })
  const write = await untilKnown('new')
  await disturbed()
  await change('POST', `${CATALOG}/revisions/${JSON.parse(old.headers.get('etag') ?? '')}/restore`)
  const restore = await untilKnown('old')
  await disturbed()
  await change('DELETE', `/v1/keys/${key.id}`)
  const revocation = await millisecondsUntil(async () => (await dispatch('old', String(key.token))).status === 401)
  return { write, restore, revocation }
}

export async function measureReplicas(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'argwire-bench-'))
  const postgres = await postgresIn(folder)
  try {
    const settings = { DATABASE_URL: postgres.newDatabase(), ARGWIRE_ADMIN_TOKENS: ROOT }
    const [writer, reader] = [await startArgwireWith(settings), await startArgwireWith(settings)]
    const restart = (): void => {
      postgres.stop()
      postgres.start()
    }
    for (const [title, disturb] of Object.entries({
      'that runs on': (): void => undefined,
      'just restarted': restart,
    })) {
      const rounds: Delays[] = []
      while (rounds.length < ROUNDS) rounds.push(await measureRound(writer, reader, disturb))
      console.log(`\nThe time for a change to reach a second replica, on a PostgreSQL ${title}`)
      for (const name of ['write', 'restore', 'revocation'] as const) {
        const delays = rounds.map((round) => round[name])
        console.log(
          `  ${name.padEnd(28)}${median(delays).toFixed(0).padStart(5)} ms, at most ${Math.max(...delays).toFixed(0)}`,
        )
      }
    }
    writer.stop()
    reader.stop()
  } finally {
    postgres.stop()
    rmSync(folder, { recursive: true, force: true })
  }
}
