import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startPostgres } from '../support/postgres.ts'
import { ARGWIRE, eventually, freePort, scratchFolder, startService } from '../support/processes.ts'

const argwire = (...args: string[]) =>
  spawnSync(process.execPath, [ARGWIRE, ...args], { encoding: 'utf8', env: { HOME: scratchFolder() }, timeout: 30_000 })

test('prints its help and version', () => {
  expect(argwire('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--database-url') })
  expect(argwire('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version)
})

test('whatever stops the start is one clear line', async () => {
  const file = join(scratchFolder(), 'notes.txt')
  writeFileSync(file, 'This is not a database, and must stay as it is.')
  const cases = [
    [['--port', 'x'], 'expected integer'],
    [['--port', new URL((await startService()).url).port], 'the port is in use'],
    [['--database-url', `sqlite:${file}/below.db`], 'cannot use the database'],
    [['--database-url', `sqlite:${file}`], 'not a database'],
    [['--database-url', `postgres://me:hunter2@127.0.0.1:${await freePort()}/db`], 'ECONNREFUSED'],
    [['--database-url', `postgres://127.0.0.1:${await freePort()}/db?password=a@hunter2`], 'ECONNREFUSED'],
  ]
  for (const [args, cause] of cases) {
    const { status, stdout, stderr } = argwire(...args)
    expect([status > 0, stdout, stderr]).toEqual([true, '', expect.stringMatching(`^argwire: .*${cause}.*\n$`)])
    expect(stderr).not.toContain('hunter2')
  }
  expect(readFileSync(file, 'utf8')).toContain('must stay')
})

test('SIGTERM finishes a request in flight', async () => {
  const service = await startService()
  const socket = connect(Number(new URL(service.url).port), '127.0.0.1').setEncoding('utf8')
  socket.write(
    'POST /v1/words/split HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 12\r\nExpect: 100-continue\r\n\r\n',
  )
  await once(socket, 'data')
  const stopped = service.stop()
  await eventually(() => expect(fetch(`${service.url}/healthz`)).rejects.toThrow())
  socket.write('{"line":"a"}')
  expect((await once(socket, 'data'))[0]).toMatch(/^HTTP\/1.1 200.*"words":\["a"\]/s)
  expect(await stopped).toBe(0)
})

test.each([
  ['SQLite', () => `sqlite:${join(scratchFolder(), 'argwire.db')}`],
  ['PostgreSQL', async () => (await startPostgres()).newDatabase()],
])('kill -9 during writes to %s loses none that was answered', async (_, newDatabase) => {
  const env = { DATABASE_URL: await newDatabase() }
  const answered: string[] = []
  let made = 0
  for (let round = 1; round <= 4; round++) {
    const service = await startService(env)
    for (const path of answered) expect((await service.call('GET', path)).status, path).toBe(200)
    await service.call('PUT', '/v1/catalogs/a', { commands: [] }, { 'if-none-match': '*' })
    await service.call('PUT', '/v1/configs/a', { specs: [{ key: '--n', type: 'int' }] })
    const writeUntilKilled = async (method, folder, body) => {
      for (;;) {
        const path = `/v1/${folder}/n${made++}`
        if ((await service.call(method, path, body)).status < 300) answered.push(path)
      }
    }
    const writers = Promise.allSettled(
      [1, 2].flatMap(() => [
        writeUntilKilled('PUT', 'catalogs/a/commands', {}),
        writeUntilKilled('PATCH', 'configs/a/records', { line: '--n 1' }),
      ]),
    )
    await eventually(() => expect(answered.length).toBeGreaterThan(round * 50))
    await service.stop('SIGKILL')
    await writers
  }
})
