import { expect, test } from 'vitest'
import { addressOf, exampleOf, operationsOf } from '../support/api.ts'
import { startService } from '../support/processes.ts'

const pooled = await startService({ ARGWIRE_WORKERS: '1' })
const alone = await startService({ ARGWIRE_WORKERS: '0' })
const catalog = { commands: [{ name: 'add', operands: [{ name: 'n', type: 'expr' }] }] }

async function jobsDone(service = pooled) {
  return Number(/argwire_jobs_total\{outcome="done"\} (\d+)/.exec((await service.call('GET', '/metrics')).body)[1])
}

/** Spaces make a body large, and change nothing in it. */
const padded = (body) => (typeof body === 'string' ? body : JSON.stringify(body)) + '\n'.repeat(40_000)

async function expectSameAnswer(method, path, body) {
  const before = await jobsDone()
  const [inWorker, onMain] = await Promise.all([pooled, alone].map((service) => service.call(method, path, body)))
  expect([inWorker.status, inWorker.body], path).toEqual([onMain.status, onMain.body])
  expect(inWorker.headers.get('content-type')).toBe(onMain.headers.get('content-type'))
  expect(await jobsDone(), path).toBeGreaterThan(before)
  return inWorker
}

test('every verb answers its example, and refuses a bad body, alike in a worker and on the main thread', async () => {
  const operations = operationsOf((await pooled.call('GET', '/openapi.json')).body)
  const puts = operations.filter(({ operationId }) => ['putCatalog', 'putConfig'].includes(operationId))
  const verbs = operations.filter(
    ({ method, requestBody, tags }) => method === 'POST' && requestBody && tags[0] !== 'keys',
  )
  expect(verbs.length).toBeGreaterThan(40)
  for (const operation of [...puts, ...verbs]) {
    const [method, path] = [operation.method, addressOf(operation)]
    expect((await expectSameAnswer(method, path, padded(exampleOf(operation)))).status).toBeLessThan(300)
    await expectSameAnswer(method, path, padded('{"nonsense": ['))
  }
})

test('a small request that proves costly is handed to a worker, and a cheap one is not', async () => {
  for (const service of [pooled, alone]) await service.call('PUT', '/v1/catalogs/sums', catalog)
  const before = await jobsDone()
  expect((await pooled.call('POST', '/v1/catalogs/sums/dispatch', { line: 'add 1+1' })).body.values).toEqual({ n: 2 })
  expect(await jobsDone()).toBe(before)
  const { body } = await expectSameAnswer('POST', '/v1/catalogs/sums/dispatch', { line: `add ${'1+'.repeat(9000)}1` })
  expect(body.values).toEqual({ n: 9001 })
})

test('a worker never answers from a catalog that has been replaced', async () => {
  for (const name of ['first', 'second']) {
    await pooled.call('PUT', '/v1/catalogs/changing', { commands: [{ name: 'ping', data: name }] })
    expect((await pooled.call('POST', '/v1/catalogs/changing/dispatch', padded({ line: 'ping' }))).body.data).toBe(name)
  }
})

test('a command of a large catalog is changed in a worker, and keeps its token', async () => {
  const commands = Array.from({ length: 3000 }, (_, place) => ({ name: `command${place}` }))
  const url = '/v1/catalogs/large/commands/command7'
  await pooled.call('PUT', '/v1/catalogs/large', { commands })
  const { token } = (await pooled.call('GET', url)).body
  const before = await jobsDone()
  const names = ['a', 'b', 'c', 'd']
  await Promise.all([
    pooled.call('PATCH', url, { data: 7 }),
    ...names.map((name) => pooled.call('PUT', `/v1/catalogs/large/commands/${name}`, {})),
  ])
  expect(await jobsDone()).toBeGreaterThan(before)
  const { results } = (await pooled.call('POST', '/v1/catalogs/large/batch', { lines: ['command7', ...names] })).body
  expect(results).toMatchObject([{ data: 7 }, ...names.map((name) => ({ command: [name] }))])
  await pooled.call('PUT', '/v1/catalogs/large', { commands })
  expect((await pooled.call('GET', url)).body.token).toBe(token)
})

test('a full queue is a 503 with Retry-After, while cheap requests go on', async () => {
  const busy = await startService({ ARGWIRE_WORKERS: '1', ARGWIRE_QUEUE_LENGTH: '1' })
  const costly = Array.from({ length: 8 }, () => busy.call('POST', '/v1/words/split', padded({ line: 'a b' })))
  expect((await busy.call('POST', '/v1/words/split', { line: 'a b' })).status).toBe(200)
  const answers = (await Promise.all(costly)).map(({ status, headers }) => `${status} ${headers.get('retry-after')}`)
  expect(new Set(answers)).toEqual(new Set(['200 null', '503 1']))
})
