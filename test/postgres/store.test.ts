import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { openStore } from '../../src/store/store.ts'
import { describeStore } from '../store/suite.ts'
import { startApi } from '../support/api.ts'
import { holding, startPostgres } from '../support/postgres.ts'
import { callAt } from '../support/processes.ts'
import { expectWhole, formatOne } from '../support/stores.ts'

const postgres = await startPostgres()

describeStore(postgres)

test('many replicas may start at once, and none opens a newer format', async () => {
  const url = postgres.newDatabase()
  const stores = await Promise.all(Array.from({ length: 8 }, () => openStore(url)))
  await Promise.all(stores.map((store) => store.close()))
  postgres.sql(url, 'update store_format set version = 99')
  await expect(openStore(url)).rejects.toThrow(/format 99, from a newer release/)
})

test('a role that may not create tables can use a current store, and a lost right is no passing fault', async () => {
  const url = postgres.newDatabase()
  await (await openStore(url)).close()
  postgres.sql(
    url,
    'create role plain login; grant select, insert, update, delete on all tables in schema public to plain',
  )
  const call = callAt((await startApi({}, url.replace('argwire@', 'plain@'))).url)
  const put = () => call('PUT', '/v1/catalogs/a', { commands: [] })
  expect((await put()).status).toBe(201)
  postgres.sql(url, 'revoke insert on revisions from plain')
  expect((await put()).status).toBe(500)
})

test('a full disk is a 507', async () => {
  const url = postgres.newDatabase()
  const api = await startApi({}, url)
  postgres.sql(
    url,
    `create function no_room() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
    create trigger no_room before insert on catalogs execute function no_room()`,
  )
  expect((await api.call('PUT', '/v1/catalogs/a', { commands: [] })).status).toBe(507)
  expect((await api.call('GET', '/v1/catalogs/a/revisions')).status).toBe(404)
})

test("a replica waits for another's migration past every timeout of a request", async () => {
  const url = await formatOne(postgres)
  const finish = await holding(url, "select pg_advisory_xact_lock(hashtextextended('argwire/format', 0))")
  const started = expectWhole(url, 1)
  expect(await Promise.race([started, sleep(22_000, 'waiting')])).toBe('waiting')
  await finish()
  await started
})
