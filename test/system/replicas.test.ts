import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { serversAt, startProxy } from '../support/nginx.ts'
import { startPostgres } from '../support/postgres.ts'
import { eventually, type Service, scratchFolder, startService } from '../support/processes.ts'

const postgres = await startPostgres()
const ping = { commands: [{ name: 'ping' }] }
const knows = async ({ call }: Service, line: string) =>
  (await call('POST', '/v1/catalogs/bot/dispatch', { line })).body.ok

async function startReplicas() {
  const env = { DATABASE_URL: postgres.newDatabase() }
  const replicas = await Promise.all([startService(env), startService(env)])
  await replicas[0].call('PUT', '/v1/catalogs/bot', ping)
  for (const replica of replicas) expect(await knows(replica, 'ping')).toBe(true)
  return { replicas, database: env.DATABASE_URL }
}

test("replicas behind nginx see each other's changes, and one stops under load with no failed request", async () => {
  const { replicas } = await startReplicas()
  const call = await startProxy(serversAt(replicas.map(({ url }) => url)))
  for (const name of ['a', 'b']) await call('PUT', `/v1/catalogs/bot/commands/${name}`, {})
  for (const replica of replicas)
    await eventually(async () => expect([await knows(replica, 'a'), await knows(replica, 'b')]).toEqual([true, true]))

  const answers = []
  let wanted = Number.POSITIVE_INFINITY
  const deadline = Date.now() + 60_000
  const load = async () => {
    while (answers.length < wanted && Date.now() < deadline)
      answers.push(await call('POST', '/v1/catalogs/bot/dispatch', { line: 'ping' }))
  }
  const callers = Promise.all(Array.from({ length: 16 }, load))
  await eventually(() => expect(answers.length).toBeGreaterThan(300))
  expect(await replicas[0].stop()).toBe(0)
  wanted = answers.length + 300
  await callers
  expect(answers.filter(({ body }) => body.ok !== true)).toEqual([])
  expect(new Set(answers.map(({ headers }) => headers.get('x-request-id').split('-')[0])).size).toBe(2)
})

test('replicas go on parsing while PostgreSQL is down, and recover without a restart', async () => {
  const { replicas, database } = await startReplicas()
  postgres.stop()
  for (const replica of replicas) {
    const statuses = [
      await replica.call('POST', '/v1/words/split', { line: 'a' }),
      await replica.call('GET', '/readyz'),
      await replica.call('GET', '/v1/catalogs/bot'),
      await replica.call('PUT', '/v1/catalogs/bot', ping),
    ].map(({ status }) => status)
    expect([await knows(replica, 'ping'), statuses]).toEqual([true, [200, 503, 503, 503]])
  }

  // One replica is paused, so that it misses the notice of a change and has to catch up.
  replicas[1].child.kill('SIGSTOP')
  postgres.start()
  await eventually(async () =>
    expect((await replicas[0].call('PUT', '/v1/catalogs/bot/commands/missed', {})).status).toBe(201),
  )
  replicas[1].child.kill('SIGCONT')
  await eventually(async () => expect(await knows(replicas[1], 'missed')).toBe(true))

  postgres.sql(
    database,
    'select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
  )
  await eventually(async () =>
    expect((await replicas[1].call('PUT', '/v1/catalogs/bot/commands/later', {})).status).toBe(201),
  )
  await eventually(async () => expect(await knows(replicas[0], 'later')).toBe(true))
})

test("the guide's pg_dump and pg_restore fill a new database, and one that is in use", async () => {
  const { replicas, database } = await startReplicas()
  const [guide, cwd] = [readFileSync('docs/deployment.md', 'utf8'), scratchFolder()]
  const run = (program: string, url: string) =>
    execFileSync('sh', ['-c', new RegExp(`^\\$ (${program} .*)`, 'm').exec(guide)[1]], {
      cwd,
      env: { PATH: process.env.PATH, DATABASE_URL: url },
    })
  run('pg_dump', database)
  await replicas[0].call('DELETE', '/v1/catalogs/bot?purge=true')
  for (const replica of replicas) await replica.stop()
  for (const url of [postgres.newDatabase(), database]) {
    run('pg_restore', url)
    const service = await startService({ DATABASE_URL: url })
    expect([await knows(service, 'ping'), (await service.call('PUT', '/v1/catalogs/bot', ping)).status]).toEqual([
      true,
      200,
    ])
  }
})
