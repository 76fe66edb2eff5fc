import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { openStore } from '../../src/store/store.ts'
import { startApi } from '../support/api.ts'
import { eventually, scratchFolder } from '../support/processes.ts'
import { describeStore } from './suite.ts'

const newFile = () => join(scratchFolder(), 'argwire.db')

describeStore(() => `sqlite:${newFile()}`)

test('a database from a newer release is refused, and left as it is', async () => {
  const file = newFile()
  copyFileSync('test/fixtures/format-1.db', file)
  const database = new Sqlite(file).exec('update store_format set version = 99')
  await expect(openStore(`sqlite:${file}`, () => undefined)).rejects.toThrow(/format 99, from a newer release/)
  expect(database.prepare('select version from store_format').pluck().get()).toBe(99)
  database.close()
})

test.each(readdirSync('test/fixtures').filter((name) => name.endsWith('.db')))('%s opens whole', async (name) => {
  const file = newFile()
  copyFileSync(`test/fixtures/${name}`, file)
  const api = await startApi({}, `sqlite:${file}`)
  for (const { method, path, body, answer, etag } of JSON.parse(
    readFileSync(`test/fixtures/${name.replace('.db', '.json')}`, 'utf8'),
  )) {
    const response = await api.call(method, path, body)
    expect(response.body).toMatchObject(answer)
    expect(response.headers.etag).toBe(etag)
  }
})

test('a cached catalog is served with no database, and the rest is a 503', async () => {
  const api = await startApi()
  await api.call('PUT', '/v1/catalogs/a', { commands: [{ name: 'ping' }] })
  await api.store.close()
  expect((await api.post('catalogs/a/dispatch', { line: 'ping' })).body.ok).toBe(true)
  for (const path of ['/v1/catalogs/a', '/readyz']) expect((await api.call('GET', path)).status).toBe(503)
})

test("a write waits for another program's lock without holding up other requests", async () => {
  const file = newFile()
  const api = await startApi({}, `sqlite:${file}`)
  const holder = new Sqlite(file).exec('begin immediate')
  const write = api.call('PUT', '/v1/catalogs/a', { commands: [] })
  for (const line of 'abc') expect((await api.post('words/split', { line })).body.ok).toBe(true)
  for (const path of ['/readyz', '/v1/catalogs']) expect((await api.call('GET', path)).status).toBe(200)
  holder.exec('commit').close()
  expect((await write).status).toBe(201)
})

test('a catalog that no longer compiles does not keep the others stale', async () => {
  const file = newFile()
  const api = await startApi({}, `sqlite:${file}`)
  for (const id of ['good', 'bad']) await api.call('PUT', `/v1/catalogs/${id}`, { commands: [] })
  new Sqlite(file)
    .exec(
      `update catalogs set revision = 'new', definition = iif(id = 'good', '{"commands":[{"name":"a"}]}', '{"commands":[{"name":"a","template":"A/Q"}]}')`,
    )
    .close()
  await eventually(() => expect(api.store.catalogs.cache.size).toBe(1))
  await eventually(async () => expect((await api.post('catalogs/good/dispatch', { line: 'a' })).body.ok).toBe(true))
  expect((await api.post('catalogs/bad/dispatch', { line: 'a' })).status).toBe(422)
})

test('the cache is bounded by size, and what it drops is loaded again', async () => {
  const api = await startApi()
  const large = { commands: [{ name: 'ping' }, { name: 'big', data: 'x'.repeat(5_000_000) }] }
  for (const id of 'abcd') await api.call('PUT', `/v1/catalogs/${id}`, large)
  expect(api.store.catalogs.cache.size).toBeLessThan(3)
  expect((await api.post('catalogs/a/dispatch', { line: 'ping' })).body.ok).toBe(true)
})
