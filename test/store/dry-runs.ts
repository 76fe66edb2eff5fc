import { beforeAll, describe, expect, test } from 'vitest'
import { type Api, addressOf, exampleOf, handlesFor, operationsOf, startApi } from '../support/api.ts'
import { dumped } from '../support/stores.ts'

const STORING = ['putCatalog', 'putCommand', 'putConfig', 'patchRecord', 'createKey']
const MADE_UP = new Set(['id', 'token', 'time'])
const steady = ({ status, body }) => JSON.stringify([status, body], (key, value) => (MADE_UP.has(key) ? key : value))

export function describeDryRuns(server) {
  describe('a dry run', () => {
    let api: Api
    let url: string
    let writes = []
    beforeAll(async () => {
      url = server.newDatabase()
      api = await startApi({ adminTokens: ['root'] }, url)
      // Taken from the methods, so that a write which says nothing of dry runs is among them.
      writes = operationsOf(api.document).filter(
        ({ method, path }) => method !== 'GET' && (method !== 'POST' || /\/(keys|restore)$/.test(path)),
      )
    })

    const call = (method: string, path: string, body?: unknown, headers = {}) =>
      api.call(method, path, body, { authorization: 'Bearer root', ...headers })

    /** Stores one of everything, and gives a way to send an operation's example with a query. */
    async function senderOf(operation) {
      const stored = {}
      for (const each of STORING.map((id) => writes.find(({ operationId }) => operationId === id)))
        stored[each.operationId] = await call(each.method, addressOf(each), exampleOf(each))
      const address = addressOf(operation, handlesFor(operation, stored))
      return (query: string, body = exampleOf(operation)) => call(operation.method, address + query, body)
    }

    test('of every write gives the answer of that write, and changes nothing', async () => {
      expect(writes.length).toBeGreaterThan(14)
      for (const operation of writes) {
        const send = await senderOf(operation)
        const before = await dumped(url)
        const trial = await send('?dryRun=true')
        expect([await dumped(url), trial.headers.etag], operation.operationId).toEqual([before, undefined])
        const real = await send('?dryRun=false')
        expect([real.status < 300, steady(trial)], operation.operationId).toEqual([true, steady(real)])
        expect(await dumped(url), operation.operationId).not.toEqual(before)
      }
    })

    test('that is misspelt or misplaced is refused by every write', async () => {
      const names = ['dry_run', 'dry-run', 'dryrun', 'DryRun', 'dry', 'dyrRun', 'dryRn', 'dryRun[]', 'amp;dryRun']
      const queries = [
        ...names.map((name) => `${name}=true`),
        'dryRun',
        'dryRun=1',
        'dryRun=false&dryRun=true',
        'x=1?dryRun=true',
      ]
      for (const operation of writes) {
        const send = await senderOf(operation)
        const before = await dumped(url)
        for (const query of queries) expect((await send(`?${query}`)).status, query).toBe(400)
        expect((await send('', { ...exampleOf(operation), dryRun: true })).status, operation.operationId).toBe(400)
        expect(await dumped(url), operation.operationId).toEqual(before)
      }
    })

    test('is never taken for a write after one slip of the hand', async () => {
      const edits = [...'dryRun '].flatMap((_, place) => {
        const [head, [letter = '', next = ''], tail] = [
          'dryRun'.slice(0, place),
          'dryRun'.slice(place),
          'dryRun'.slice(place + 1),
        ]
        return [head + tail, `${head}x${tail}`, `${head}x${letter}${tail}`, head + next + letter + tail.slice(1)]
      })
      for (const name of edits.filter((each) => each !== 'dryRun'))
        expect((await call('PUT', `/v1/catalogs/slip?${name}=true`, { commands: [] })).status, name).toBe(400)
      for (const body of [{ dryRun: 1 }, { note: 'x'.repeat(5000), dry_run: 'yes' }])
        expect((await call('DELETE', '/v1/catalogs/slip', body)).status).toBe(400)
    })

    test('leaves alone what is held in memory, and what a purge would erase', async () => {
      const catalogOf = (name: string) => ({ commands: [{ name }] })
      await call('PUT', '/v1/catalogs/held', catalogOf('old'))
      const key = (await call('POST', '/v1/keys', { name: 'kept', role: 'user' })).body
      const unmade = (await call('POST', '/v1/keys?dryRun=true', { name: 'unmade', role: 'user' })).body
      await call('PUT', '/v1/catalogs/held?dryRun=true', catalogOf('new'))
      await call('DELETE', '/v1/catalogs/held?purge=true&dryRun=true')
      await call('DELETE', `/v1/keys/${key.id}?dryRun=true`)
      const dispatchAs = ({ token }) =>
        call('POST', '/v1/catalogs/held/dispatch', { line: 'old' }, { authorization: `Bearer ${token}` })
      expect([(await dispatchAs(key)).body.ok, (await dispatchAs(unmade)).status]).toEqual([true, 401])
      expect((await call('GET', '/v1/catalogs/held/revisions')).body.revisions).toHaveLength(1)
    })

    test('makes the checks of the write, and is logged as what it is', async () => {
      const specsOf = (type: string) => ({ specs: [{ key: '--size', type }] })
      await call('PUT', '/v1/configs/checked', specsOf('string'))
      await call('PATCH', '/v1/configs/checked/records/a', { line: '--size big' })
      const logged = api.log.length
      const answers = [
        await call('PUT', '/v1/configs/checked?dryRun=true', specsOf('int')),
        await call('PUT', '/v1/configs/checked?dryRun=true', specsOf('string'), { 'if-none-match': '*' }),
        await call('PUT', '/v1/configs/fresh?dryRun=true&laundry=x', specsOf('int')),
        await call('DELETE', '/v1/configs/fresh?dryRun=true'),
      ]
      expect(answers.map(({ status }) => status)).toEqual([422, 412, 201, 404])
      expect(api.log.slice(logged).map((line) => JSON.parse(line).msg)).toEqual(answers.map(() => 'dry run'))
    })
  })
}
