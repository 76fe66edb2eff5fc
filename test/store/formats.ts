import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { FORMAT } from '../../src/store/migrations.ts'
import { restoreStore } from '../../src/store/restore.ts'
import { openStore } from '../../src/store/store.ts'
import { startApi } from '../support/api.ts'
import { eventually } from '../support/processes.ts'
import { copyOfFixture, dumped, expectWhole, formatOne, sqlite } from '../support/stores.ts'

const FORMATS = Array.from({ length: FORMAT }, (_, place) => place + 1)
const bytesOf = (lines: string[]) => lines.map((line) => Buffer.from(line))

export function describeFormats(server) {
  describe('format 1', () => {
    test('migrates once when replicas start together, with its definitions as first revisions', async () => {
      const url = await formatOne(server)
      const [get] = await Promise.all([1, 2, 3].map(() => expectWhole(url, 1)))
      for (const path of ['/v1/catalogs/b%C3%B6t', '/v1/configs/channels']) {
        const { text, headers } = await get(path)
        const revision = JSON.parse(headers.etag)
        expect((await get(`${path}/revisions`)).body.revisions).toMatchObject([{ revision, action: 'migrate' }])
        expect((await get(`${path}/revisions/${revision}`)).text).toBe(text)
      }
    })

    test('stays as it is if its migration fails', async () => {
      const url = await formatOne(server)
      const before = await dumped(url)
      server.sql(url, 'create table stamps (taken text)')
      await expect(openStore(url)).rejects.toThrow(/stamps.* already exists/)
      expect(await dumped(url)).toEqual(before)
      server.sql(url, 'drop table stamps')
      await expectWhole(url, 1)
    })
  })

  describe('a dump', () => {
    test.each(FORMATS)('of the fixture of format %i is restored whole', async (format) => {
      expect(readdirSync('test/fixtures')).toContain(`format-${format}.db`)
      const url = server.newDatabase()
      await restoreStore(url, bytesOf(await dumped(copyOfFixture(format))))
      const get = await expectWhole(url, format)
      expect((await get('/v1/configs/channels/revisions')).body.revisions.length).toBeGreaterThan(0)
    })

    test('comes back line for line, through SQLite too, in chunks that end anywhere', async () => {
      const [first, second, third] = [server.newDatabase(), sqlite.newDatabase(), server.newDatabase()]
      const api = await startApi({}, first)
      for (const id of ['a', 'B', 'é', '😀', '\uffee', "'", 'z']) {
        for (const data of ['\u2028\0\ud800\r\n', 2])
          await api.call('PUT', `/v1/catalogs/${encodeURIComponent(id)}`, { commands: [{ name: 'a', data }] })
      }
      const lines = await dumped(first)
      const progress = []
      const bytes = [...Buffer.from(lines.join(''))].map((byte) => Uint8Array.of(byte))
      await restoreStore(second, bytes, { onProgress: (each) => progress.push(each) })
      expect(progress).toEqual(Array.from({ length: 21 }, (_, place) => ({ rows: place + 1, total: 21 })))
      await restoreStore(third, bytesOf(await dumped(second)))
      expect(await dumped(third)).toEqual(lines)
    })

    test('replaces a store only if it is told to, and running replicas follow', async () => {
      const url = server.newDatabase()
      const api = await startApi({}, url)
      await api.call('PUT', '/v1/catalogs/mine', { commands: [] })
      const lines = bytesOf(await dumped(copyOfFixture(2)))
      await expect(restoreStore(url, lines)).rejects.toThrow(/not empty.*--replace/)
      await restoreStore(url, lines, { replace: true })
      await eventually(async () => expect((await api.post('catalogs/mine/help', {})).status).toBe(404))
      await expectWhole(url, 2)
    })

    const changed = (table, fields) => (lines) =>
      lines.map((line) =>
        JSON.parse(line).table === table ? `${JSON.stringify({ ...JSON.parse(line), ...fields })}\n` : line,
      )
    test.each([
      [/is empty/, () => []],
      [/^line 1: .*not the first line/, (lines) => lines.slice(1)],
      [/newer release/, changed(undefined, { format: 99 })],
      [/cut short/, (lines) => lines.slice(0, -1)],
      [/not a whole JSON object/, (lines) => [lines.join('').slice(0, -9)]],
      [/there are only/, (lines) => [...lines, ...lines]],
      [/^line 3: it repeats/, (lines) => lines.toSpliced(1, 0, lines[1])],
      [/record of no config/, changed('records', { config_id: 'other' })],
      [/"table" must be/, changed('records', { table: 'store_format' })],
      [/"texts" is missing or damaged/, changed('records', { texts: '{"secret' })],
      [/"role" is missing or damaged/, changed('access_keys', { role: 'root' })],
      [/"scope" is missing or damaged/, changed('access_keys', { scope: undefined })],
      [/"scope" is missing or damaged/, changed('access_keys', { scope: '\0a' })],
      [/"made_at" is missing or damaged/, changed('revisions', { made_at: '2026-01-01 10:00:00+05:30' })],
      [/has a field/, changed('access_keys', { expires: 'soon' })],
      [/does not compile/, changed('catalogs', { definition: '{"commands":[{"name":"a","template":"A/Q"}]}' })],
      [/not UTF-8/, (lines) => [...lines.slice(0, 3), Buffer.of(0x1f, 0x8b)]],
    ])('that is refused with %s changes nothing, not even the format', async (message, damage) => {
      const url = await formatOne(server)
      const before = await dumped(url)
      const lines = bytesOf(damage(await dumped(copyOfFixture(2))))
      await expect(restoreStore(url, lines, { replace: true })).rejects.toThrow(message)
      expect(await dumped(url)).toEqual(before)
    })

    test.each([
      ['CRLF and blank lines', (text) => Buffer.from(text.replaceAll('\n', '\r\n\r\n'))],
      ['a byte order mark, and no last line end', (text) => Buffer.from(`\ufeff${text.trim()}`)],
      ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ])('is read with %s', async (_, encode) => {
      const [url, lines] = [server.newDatabase(), await dumped(copyOfFixture(2))]
      await restoreStore(url, [encode(lines.join(''))])
      expect(await dumped(url)).toEqual(lines)
    })

    test('of a place with no store is refused', async () => {
      await expect(dumped(server.newDatabase())).rejects.toThrow(/there is no store/)
    })
  })
}
