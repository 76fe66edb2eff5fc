import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { expect, test } from 'vitest'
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
    [['--database-url', `postgres://127.0.0.1:${await freePort()}/db?sslmode=require`], 'ECONNREFUSED'],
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
