import { readdirSync, statSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { SqliteConnection } from '../../src/store/sqlite-connection.ts'
import { openStore } from '../../src/store/store.ts'
import { startApi } from '../support/api.ts'
import { callAt, eventually } from '../support/processes.ts'
import { copyOfFixture, expectWhole, sqlite } from '../support/stores.ts'
import { describeStore } from './suite.ts'

describeStore(sqlite)

test.each(readdirSync('test/fixtures').filter((name) => name.endsWith('.db')))('%s opens whole', async (name) => {
  const format = Number(/\d+/.exec(name))
  await expectWhole(copyOfFixture(format), format)
})

test('a database from a newer release is refused, and left as it is', async () => {
  const url = copyOfFixture(1)
  const database = sqlite.sql(url, 'update store_format set version = 99')
  await expect(openStore(url)).rejects.toThrow(/format 99, from a newer release/)
  expect(database.prepare('select version from store_format').all()).toEqual([{ version: 99 }])
  database.close()
})

test('a cached catalog is served with no database, and the rest is a 503', async () => {
  const api = await startApi()
  await api.call('PUT', '/v1/catalogs/a', { commands: [{ name: 'ping' }] })
  await api.store.close()
  expect((await api.post('catalogs/a/dispatch', { line: 'ping' })).body.ok).toBe(true)
  for (const path of ['/v1/catalogs/a', '/readyz']) expect((await api.call('GET', path)).status).toBe(503)
})

test("a write waits for another program's lock without holding up other requests", async () => {
  const url = sqlite.newDatabase()
  const api = await startApi({}, url)
  const holder = sqlite.sql(url, 'begin immediate')
  const write = api.call('PUT', '/v1/catalogs/a', { commands: [] })
  for (const line of 'abc') expect((await api.post('words/split', { line })).body.ok).toBe(true)
  for (const path of ['/readyz', '/v1/catalogs']) expect((await api.call('GET', path)).status).toBe(200)
  holder.exec('commit')
  expect((await write).status).toBe(201)
})

test('a catalog that no longer compiles does not keep the others stale', async () => {
  const url = sqlite.newDatabase()
  const api = await startApi({}, url)
  for (const id of ['good', 'bad']) await api.call('PUT', `/v1/catalogs/${id}`, { commands: [] })
  sqlite
    .sql(
      url,
      `update catalogs set revision = 'new', definition = iif(id = 'good', '{"commands":[{"name":"a"}]}', '{"commands":[{"name":"a","template":"A/Q"}]}')`,
    )
    .close()
  await eventually(async () => expect((await api.post('catalogs/good/dispatch', { line: 'a' })).body.ok).toBe(true))
  expect((await api.post('catalogs/bad/dispatch', { line: 'a' })).status).toBe(422)
})

test('the cache is bounded by size, and what it drops is loaded again', async () => {
  const api = await startApi({}, undefined, 1_400_000)
  const large = { commands: [{ name: 'ping' }, { name: 'big', data: 'x'.repeat(500_000) }] }
  for (const id of 'abcd') {
    await api.call('PUT', `/v1/catalogs/${id}`, large)
    await api.post(`catalogs/${id}/dispatch`, { line: 'ping' })
  }
  expect(api.store.catalogs.cache.size).toBe(2)
  expect((await api.post('catalogs/a/dispatch', { line: 'ping' })).body.ok).toBe(true)
})

test('a full disk is a 507 that changes nothing, and writes go on once there is room', async () => {
  const exec = vi.spyOn(SqliteConnection.prototype, 'exec')
  const api = await startApi({}, sqlite.newDatabase())
  const [writer] = exec.mock.contexts
  exec.mockRestore()
  await api.call('PUT', '/v1/catalogs/a', { commands: [] })
  writer.exec('pragma max_page_count = 50')
  const large = { commands: [{ name: 'big', data: 'x'.repeat(500_000) }] }
  const { status, headers } = await api.call('PUT', '/v1/catalogs/a', large)
  expect([status, headers['retry-after']]).toEqual([507, undefined])
  expect((await api.call('GET', '/v1/catalogs/a/revisions')).body.revisions).toHaveLength(1)
  expect((await api.post('catalogs/a/dispatch', { line: 'big' })).body.ok).toBe(false)
  writer.exec('pragma max_page_count = 5000')
  expect((await api.call('PUT', '/v1/catalogs/a', large)).status).toBe(200)
})

test('a start on the current format needs no write lock, and a close leaves all in the one file', async () => {
  const url = sqlite.newDatabase()
  await (await openStore(url)).close()
  expect(statSync(`${url.replace('sqlite:', '')}-wal`, { throwIfNoEntry: false })?.size ?? 0).toBe(0)
  const holder = sqlite.sql(url, 'begin immediate')
  const store = await openStore(url)
  expect(await store.heartbeat.confirm()).toBe(true)
  holder.exec('commit')
  await store.close()
})

test('a dispatch with a stored key runs no query', async () => {
  const api = await startApi({ adminTokens: ['root'] })
  const root = { authorization: 'Bearer root' }
  await api.call('PUT', '/v1/catalogs/a', { commands: [{ name: 'ping' }] }, root)
  const { token } = (await api.call('POST', '/v1/keys', { name: 'bot', role: 'user', scope: 'a' }, root)).body
  await api.store.heartbeat.confirm()
  const prepare = vi.spyOn(SqliteConnection.prototype, 'prepare')
  onTestFinished(() => prepare.mockRestore())
  const beat = vi.spyOn(api.store.heartbeat, 'confirm')
  const headers = { authorization: `Bearer ${token}` }
  expect((await api.call('POST', '/v1/catalogs/a/dispatch', { line: 'ping' }, headers)).body.ok).toBe(true)
  expect([beat.mock.calls, prepare.mock.calls.filter(([query]) => !query.includes('stamps'))]).toEqual([[], []])
  await api.call('GET', '/v1/catalogs/a', undefined, headers)
  expect(prepare.mock.calls.join()).toContain('catalogs')
})

test('a replica that has lost its database for too long refuses what is stored, if it is told to', async () => {
  const api = await startApi({ maxStalenessSeconds: 1, adminTokens: ['root'] })
  const post = (path, body, token = 'root') =>
    callAt(api.url)('POST', `/v1/${path}`, body, { authorization: `Bearer ${token}` })
  await api.call('PUT', '/v1/catalogs/a', { commands: [] }, { authorization: 'Bearer root' })
  const { token } = (await eventually(() => post('keys', { name: 'bot', role: 'user' }))).body
  const statuses = async () =>
    [
      await post('catalogs/a/dispatch', { line: 'a' }),
      await post('words/split', { line: 'a' }, token),
      await post('words/split', { line: 'a' }),
    ].map(({ status }) => status)
  await eventually(async () => expect(await statuses()).toEqual([200, 200, 200]))
  await api.store.close()
  await eventually(async () => expect(await statuses()).toEqual([503, 503, 200]))
})
