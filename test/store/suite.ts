import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { RecordCheck } from '../../src/store/record-check.ts'
import { example } from '../support/answers.ts'
import { type Api, startApi } from '../support/api.ts'
import { callAt, eventually } from '../support/processes.ts'
import { describeDryRuns } from './dry-runs.ts'
import { describeFormats } from './formats.ts'
import { describeKeys } from './keys.ts'
import { describeRevisions } from './revisions.ts'

const catalog = { commands: [{ name: 'ping' }, { name: 'admin::ban', typeName: 'moderation' }] }
const specs = [
  { key: '--volume', type: 'int', default: '5', dbName: 'volume' },
  { key: '--topic', type: 'string' },
]
const range = (count: number) => [...Array(count).keys()]

/** What every database must do. `newDatabase` gives the address of an empty one, and `sql` runs statements there. */
export function describeStore(server) {
  describeKeys(server)
  describeRevisions(server)
  describeFormats(server)
  describeDryRuns(server)

  let api: Api
  let other: Api
  let made = 0
  beforeAll(async () => {
    const url = server.newDatabase()
    ;[api, other] = await Promise.all([startApi({}, url), startApi({}, url)])
  })

  /** Stores a definition under a fresh id, and gives a way to call below its address. */
  async function stored(kind: string, definition: object) {
    const base = `/v1/${kind}/id${made++}`
    expect((await api.call('PUT', base, definition)).status).toBe(201)
    const on =
      (replica: Api) =>
      (method, path = '', body?, headers?) =>
        replica.call(method, base + path, body, headers)
    return Object.assign(on(api), { elsewhere: on(other) })
  }
  const commandOf = async (call, line) => (await call('POST', '/dispatch', { line })).body.command?.join()

  test('a fault that will not pass never says to try again', async () => {
    const url = server.newDatabase()
    const call = callAt((await startApi({}, url)).url)
    await call('PUT', '/v1/configs/a', { specs })
    await call('PATCH', '/v1/configs/a/records/r', {})
    server.sql(url, `drop table revisions; update records set texts = '{"damaged'`)
    for (const answer of [await call('PUT', '/v1/catalogs/a', catalog), await call('GET', '/v1/configs/a/records/r')]) {
      expect([answer.status, answer.headers.get('retry-after')]).toEqual([500, null])
      expect(answer.body.detail).not.toMatch(/again|damaged/)
    }
  })

  test('a write answers with the warnings about what it sent, if there are any', async () => {
    const pointers = async (answer) => (await answer).body.warnings?.map(({ pointer }) => pointer)
    const call = await stored('catalogs', catalog)
    expect(await pointers(call('PUT', '', catalog))).toBeUndefined()
    expect(await pointers(call('PUT', '', { prefixes: ['!'], commands: [{ name: '!a' }] }))).toEqual([
      '/commands/0/name',
    ])
    expect(await pointers(call('PUT', '/commands/b', {}))).toBeUndefined()
    const patched = await call('PATCH', '/commands/b', { aliases: ['b c'] })
    expect([await pointers(patched), patched.headers.etag]).toEqual([
      ['/aliases/0'],
      (await call('GET', '/commands/b')).headers.etag,
    ])
    const config = await stored('configs', { specs })
    expect(await pointers(config('PUT', '', { specs }))).toBeUndefined()
    expect(await pointers(config('PUT', '', { specs: [...specs, { name: 'a', type: 'int' }] }))).toEqual([
      expect.stringMatching('^/specs/2'),
    ])
  })

  describe('catalogs', () => {
    test('are stored, served, replaced and deleted', async () => {
      const call = await stored('catalogs', example('bot-catalog'))
      expect(await commandOf(call, '/slowmode 5s')).toBe('slowmode')
      expect((await call('PUT', '', catalog)).status).toBe(200)
      expect(await commandOf(call, 'ping')).toBe('ping')
      expect((await call('DELETE')).status).toBe(204)
      for (const answer of [call('GET'), call('DELETE'), call('POST', '/help', {})])
        expect((await answer).status).toBe(404)
    })

    test('come back as they were sent', async () => {
      const text = '{"commands":[{"name":"z\'); --","data":{"z":"\\u0000\\ud800😀","__proto__":1,"a":null}}]}'
      const call = await stored('catalogs', JSON.parse(text))
      expect((await call.elsewhere('GET')).text).toBe(text)
    })

    test('stay as they are when a bad one is sent', async () => {
      const call = await stored('catalogs', catalog)
      expect((await call('PUT', '', { commands: [{ name: 'a' }, { name: 'a' }] })).body.errors[0].pointer).toBe(
        '/commands/1/name',
      )
      expect((await call('GET')).body).toEqual(catalog)
    })

    test('are listed in pages, in the order of code points', async () => {
      const ids = ['~B', '~a/b', "~a'c", '~é', '~😀'].sort()
      for (const id of ids) await api.call('PUT', `/v1/catalogs/${encodeURIComponent(id)}`, catalog)
      const page = async (after) =>
        (await api.call('GET', `/v1/catalogs?limit=3&after=${encodeURIComponent(after)}`)).body
      const first = await page('~')
      expect([first.ids, await page(first.next)]).toEqual([ids.slice(0, 3), { ids: ids.slice(3) }])
      expect((await api.call('PUT', '/v1/catalogs/a%00b', catalog)).status).toBe(400)
    })

    test("reach another replica's cache when they change or go", async () => {
      const call = await stored('catalogs', catalog)
      expect(await commandOf(call.elsewhere, 'ping')).toBe('ping')
      await call('PUT', '/commands/pong', {})
      await eventually(async () => expect(await commandOf(call.elsewhere, 'pong')).toBe('pong'))
      await call('DELETE')
      await eventually(async () => expect((await call.elsewhere('POST', '/help', {})).status).toBe(404))
    })
  })

  describe('commands', () => {
    test('keep their token through a rename, and get a new one when replaced', async () => {
      const call = await stored('catalogs', catalog)
      const { token, ...info } = (await call('GET', '/commands/::admin::ban')).body
      expect(info).toMatchObject({
        name: 'ban',
        fullName: '::admin::ban',
        namespace: '::admin',
        typeName: 'moderation',
      })
      await call('PUT', '', catalog)
      expect((await call('PATCH', `/tokens/${token}`, { name: 'kick' })).body).toMatchObject({ token, namespace: '::' })
      expect([await commandOf(call, 'kick'), await commandOf(call, 'admin::ban')]).toEqual(['kick', undefined])
      expect((await call('PUT', '/commands/kick', {})).status).toBe(200)
      expect((await call('GET', `/tokens/${token}`)).status).toBe(404)
      expect((await call('DELETE', '/commands/kick')).status).toBe(204)
      expect((await call('GET')).body).toEqual({ commands: [{ name: 'ping' }] })
    })

    test('are refused, with a pointer into the body, if they clash or make no sense', async () => {
      const call = await stored('catalogs', catalog)
      for (const [body, pointer] of [
        [{ name: 'admin::ban' }, '/name'],
        [{ template: 'A/Q' }, '/template'],
      ]) {
        expect((await call('PATCH', '/commands/ping', body)).body).toMatchObject({ status: 422, errors: [{ pointer }] })
      }
      expect((await call('GET')).body).toEqual(catalog)
    })

    test('are not changed or deleted if the rest of the catalog needs them', async () => {
      const call = await stored('catalogs', { ...catalog, defaultCommand: 'ping' })
      for (const answer of [
        await call('DELETE', '/commands/ping'),
        await call('PATCH', '/commands/ping', { name: 'a' }),
      ]) {
        expect(answer.body).toMatchObject({ status: 422, detail: expect.stringContaining('breaks /defaultCommand') })
      }
    })

    test('lose a field that is patched with null, but for `data`', async () => {
      const call = await stored('catalogs', { commands: [{ name: 'a', summary: 'A', template: 'SIZE+99', data: 1 }] })
      const patch = { template: null, hidden: null, data: null, operands: [{ name: 'n', type: 'int' }] }
      const { definition } = (await call('PATCH', '/commands/a', patch)).body
      expect(definition).toEqual({ name: 'a', summary: 'A', data: null, operands: patch.operands })
      for (const field of ['name', 'sumary']) {
        const { status, errors } = (await call('PATCH', '/commands/a', { [field]: null })).body
        expect([status, errors[0].pointer]).toEqual([400, `/${field}`])
      }
    })

    test('that are added at once, on two replicas, are all kept', async () => {
      const call = await stored('catalogs', { commands: [] })
      await Promise.all(range(30).map((n) => (n % 2 ? call : call.elsewhere)('PUT', `/commands/c${n}`, {})))
      expect((await call('GET')).body.commands).toHaveLength(30)
    })
  })

  describe('records', () => {
    test('store only what was set, so a changed default reaches them', async () => {
      const call = await stored('configs', { specs })
      await call('PATCH', '/records/a', { argv: ['--topic', 'tea\0'] })
      await call('PUT', '', { specs: [{ ...specs[0], default: '6' }, specs[1]] })
      expect((await call.elsewhere('GET', '/records/a')).body.values).toEqual({ volume: 6, topic: 'tea\0' })
      expect((await call('PATCH', '/records/a', { unset: ['topic'] })).body.values).toEqual({ volume: 6 })
    })

    test('take the option database by their path', async () => {
      const call = await stored('configs', { specs, database: [{ pattern: 'quiet*volume', value: '1' }] })
      expect((await call('PATCH', '/records/quiet.general', {})).body.values).toEqual({ volume: 1 })
    })

    test('change wholly or not at all, and go with their config', async () => {
      const call = await stored('configs', { specs })
      await call('PATCH', '/records/a', { line: '--topic tea' })
      expect((await call('PATCH', '/records/a', { line: '--topic coffee --volume loud' })).body.ok).toBe(false)
      expect((await call('GET', '/records/a')).body.values.topic).toBe('tea')
      await call('DELETE')
      await call('PUT', '', { specs })
      expect((await call('GET', '/records/a')).status).toBe(404)
    })

    test('stop a change of the config that they cannot meet, and are named', async () => {
      const call = await stored('configs', { specs })
      for (const [path, volume] of Object.entries({ soft: 1, loud: 11 }))
        await call('PATCH', `/records/${path}`, { line: `--volume ${volume}` })
      const { body } = await call('PUT', '', { specs: [{ ...specs[0], max: 10 }] })
      expect(body).toMatchObject({ status: 422, errors: [{ message: expect.stringContaining('"loud"') }] })
      expect((await call('GET')).body).toEqual({ specs })
    })

    test('are listed in pages', async () => {
      const call = await stored('configs', { $schema: 'config.schema.json', specs })
      expect((await call('GET', '/records')).body).toEqual({ ids: [] })
      for (const path of ['b', 'a.x', 'B']) await call('PATCH', `/records/${path}`, {})
      expect((await call('GET', '/records?limit=2')).body).toEqual({ ids: ['B', 'a.x'], next: 'a.x' })
      expect((await call('GET', '/records?after=a.x')).body).toEqual({ ids: ['b'] })
      expect((await call('GET', '-absent/records')).status).toBe(404)
    })

    test('may change while a new config is checked against them, and are then checked again', async () => {
      const call = await stored('configs', { specs })
      for (const n of range(40)) await call('PATCH', `/records/r${n}`, { line: '--volume 1' })
      const { refuseMisfits } = RecordCheck.prototype
      const check = vi.spyOn(RecordCheck.prototype, 'refuseMisfits')
      onTestFinished(() => check.mockRestore())
      // This write could not finish if the check held the lock.
      check.mockImplementationOnce(async function (db, paths) {
        await refuseMisfits.call(this, db, paths)
        expect((await call.elsewhere('PATCH', '/records/r7', { line: '--volume 11' })).body.ok).toBe(true)
      })
      const { body } = await call('PUT', '', { specs: [{ ...specs[0], max: 10 }] })
      expect(body).toMatchObject({ status: 422, errors: [{ message: expect.stringContaining('"r7"') }] })
      expect(check.mock.calls.map(([, paths]) => paths.length)).toEqual([40, 1])
    })

    test('lose none of the changes that two replicas make at once', async () => {
      const call = await stored('configs', { specs: range(30).map((n) => ({ key: `--k${n}`, type: 'int' })) })
      await Promise.all(
        range(30).map((n) => (n % 2 ? call : call.elsewhere)('PATCH', '/records/a', { line: `--k${n} ${n}` })),
      )
      expect(Object.values((await call('GET', '/records/a')).body.values)).toEqual(range(30))
    })
  })

  describe.each([
    ['a catalog', 'catalogs', '', 'PUT', () => catalog],
    ['a command', 'catalogs', '/commands/ping', 'PATCH', (n) => ({ summary: `take ${n}` })],
    ['a config', 'configs', '', 'PUT', () => ({ specs })],
    ['a record', 'configs', '/records/a', 'PATCH', (n) => ({ line: `--volume ${n}` })],
  ])('the ETag of %s', (_, kind, path, method, change) => {
    test('lets one of several writers through, and answers conditional reads', async () => {
      const call = await stored(kind, kind === 'catalogs' ? catalog : { specs })
      const { etag } = (await call(method, path, change(99))).headers
      const statusOf = async (verb, headers) => (await call(verb, path, undefined, headers)).status
      expect(await statusOf('GET', { 'if-none-match': `"x", W/${etag}` })).toBe(304)
      const head = await call('HEAD', path, undefined, { 'if-none-match': etag })
      expect([head.status, head.headers['content-length']]).toEqual([304, undefined])
      expect((await call(method, path, change(0), { 'if-none-match': '*' })).status).toBe(412)
      const racers = await Promise.all(
        range(8).map((n) => (n % 2 ? call : call.elsewhere)(method, path, change(n), { 'if-match': etag })),
      )
      expect(racers.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(412)])
      expect(await statusOf('GET', { 'if-none-match': etag })).toBe(200)
      expect([await statusOf('DELETE', { 'if-match': etag }), await statusOf('DELETE', { 'if-match': '*' })]).toEqual([
        412, 204,
      ])
    })
  })
}
