import { expect, test } from 'vitest'
import { type Api, startApi } from '../support/api.ts'
import { startPgBouncer, startPostgres, startRelay } from '../support/postgres.ts'
import { eventually } from '../support/processes.ts'

const postgres = await startPostgres()
const root = { authorization: 'Bearer root' }
const startReplica = (url: string) => startApi({ adminTokens: ['root'] }, url)
const put = (api: Api, name: string, id = 'bot') =>
  api.call('PUT', `/v1/catalogs/${id}`, { commands: [{ name }] }, root)
const dispatch = (api: Api, line: string, headers = root) =>
  api.call('POST', '/v1/catalogs/bot/dispatch', { line }, headers)
const readiness = async (api: Api) => (await api.call('GET', '/readyz')).status

/** Makes a catalog and a key that the reader holds in memory. Gives the steps that outdate both, and that check it. */
async function prepare(writer: Api, reader: Api) {
  await put(writer, 'old')
  const { id, token } = (await writer.call('POST', '/v1/keys', { name: 'bot', role: 'user' }, root)).body
  const key = { authorization: `Bearer ${token}` }
  expect((await dispatch(reader, 'old', key)).body.ok).toBe(true)
  return {
    async outdate() {
      await put(writer, 'new')
      await writer.call('DELETE', `/v1/keys/${id}`, undefined, root)
    },
    async expectCurrent() {
      expect([(await dispatch(reader, 'new')).body.ok, (await dispatch(reader, 'new', key)).status]).toEqual([
        true,
        401,
      ])
    },
  }
}

test('a replica whose connections go silent is not ready, and catches up by itself', async () => {
  const url = postgres.newDatabase()
  const relay = await startRelay(url)
  const [writer, reader] = [await startReplica(url), await startReplica(relay.url)]
  const { outdate, expectCurrent } = await prepare(writer, reader)
  // Fills its pools with connections that are about to be forgotten.
  await Promise.all([...'abcdefgh'].map((id) => put(reader, 'a', id)))
  relay.forget()
  await outdate()
  expect(await readiness(reader)).toBe(503)
  relay.reopen()
  await eventually(expectCurrent, 20_000)
  expect([await readiness(reader), (await put(reader, 'newer')).status]).toEqual([200, 200])
})

test('behind PgBouncer in transaction mode, replicas start, write and miss no change', async () => {
  const url = await startPgBouncer(postgres, postgres.newDatabase())
  const [writer, reader] = await Promise.all([startReplica(url), startReplica(url)])
  const { outdate, expectCurrent } = await prepare(writer, reader)
  await outdate()
  await eventually(expectCurrent)
  await Promise.all(
    [...'abcdefghij'].map((name, n) =>
      (n % 2 ? writer : reader).call('PUT', `/v1/catalogs/bot/commands/${name}`, {}, root),
    ),
  )
  expect((await reader.call('GET', '/v1/catalogs/bot', undefined, root)).body.commands).toHaveLength(11)
})

test('a change that comes with no notice is seen before the replica says that it is ready', async () => {
  const url = postgres.newDatabase()
  const api = await startReplica(url)
  const { expectCurrent } = await prepare(api, api)
  postgres.sql(
    url,
    `update catalogs set revision = 'r', definition = '{"commands":[{"name":"new"}]}'; delete from access_keys`,
  )
  expect(await readiness(api)).toBe(200)
  await expectCurrent()
})

test.concurrent.each([
  ['between two statements', 'pg_notify'],
  ['in the middle of a statement', 'frozen'],
])('a replica that freezes %s of a write blocks others only for a while', async (_, mark) => {
  const url = postgres.newDatabase()
  const relay = await startRelay(url)
  const [healthy, frozen] = [await startReplica(url), await startReplica(relay.url)]
  await put(healthy, 'first')
  relay.freezeAt(mark)
  const stuck = put(frozen, 'frozen')
  await eventually(() => expect(relay.silentCount()).toBe(1))
  expect((await put(healthy, 'a', 'another')).status).toBe(201)
  expect([(await put(healthy, 'second')).status, (await stuck).status]).toEqual([200, 503])
  expect((await healthy.call('GET', '/v1/catalogs/bot/revisions', undefined, root)).body.revisions).toHaveLength(2)
})
