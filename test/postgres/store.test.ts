import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { placeOf } from '../../src/store/address.ts'
import { restoreStore } from '../../src/store/restore.ts'
import { openStore } from '../../src/store/store.ts'
import { describeStore } from '../store/suite.ts'
import { startApi } from '../support/api.ts'
import { holding, startPostgres } from '../support/postgres.ts'
import { callAt } from '../support/processes.ts'
import { copyOfFixture, dumped, expectWhole, formatOne } from '../support/stores.ts'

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

const move = async (from: string, to: string) => restoreStore(to, [Buffer.from((await dumped(from)).join('\n'))])

let named = 0
function databaseIn(encoding: string, name = `named${named++}`) {
  const url = postgres.newDatabase()
  postgres.sql(url, `create database "${name}" template template0 encoding '${encoding}' locale 'C'`)
  return url.replace(/\w+$/, name)
}

test.each(['LATIN1', 'WIN1251', 'EUC_JP', 'SQL_ASCII'])('no store is made in a database in %s', async (encoding) => {
  const url = databaseIn(encoding)
  await expect(openStore(url)).rejects.toThrow(`its encoding is ${encoding}, and not UTF-8`)
  await expect(move(copyOfFixture(2), url)).rejects.toThrow('not UTF-8')
  expect(postgres.sql(url, "select count(*) from pg_tables where schemaname = 'public'")).toBe('0')
})

test('a store that an earlier release made in SQL_ASCII opens', async () => {
  await expectWhole(await formatOne({ ...postgres, newDatabase: () => databaseIn('SQL_ASCII') }), 1)
})

test('a store that an earlier release made in another encoding can be moved', async () => {
  const [latin, url] = [databaseIn('LATIN1'), postgres.newDatabase()]
  const tables = readFileSync('test/fixtures/format-1.postgres.sql', 'utf8')
  postgres.sql(latin, `${tables} insert into catalogs values ('böt', 'r', '{"commands":[]}', '[]')`)
  await expect(openStore(latin)).rejects.toThrow('"argwire dump"')
  await move(latin, url)
  expect((await (await startApi({}, url)).call('GET', '/v1/catalogs')).body.ids).toEqual(['böt'])
})

test.each([
  ['', 'bare', 'bare'],
  ['/', 'a b+é/%', 'a%20b+%C3%A9/%25'],
  ['/postgres', 'last', 'first&sslmode=disable&dbname=last'],
])('after the path %j, dbname names the database %j, as it does for psql', async (path, name, parameter) => {
  const url = `${databaseIn('UTF8', name).replace(/(?<=:\d+)\/.*/, path)}?dbname=${parameter}`
  await (await openStore(url)).close()
  expect(postgres.sql(url, 'select current_database() from store_format')).toBe(name)
  expect(decodeURI(placeOf(url))).toBe(`postgres://127.0.0.1:${postgres.port}/${name}`)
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
