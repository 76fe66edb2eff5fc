import { expect, test } from 'vitest'
import { startApi } from '../support/api.ts'
import { eventually } from '../support/processes.ts'

const split = { line: 'a' }

test('the rate limit counts for each token, and spares the probes', async () => {
  const api = await startApi({ tokens: ['a', 'b'], rateLimit: 2 })
  const statuses = []
  for (const token of 'aaab')
    statuses.push((await api.call('POST', '/v1/words/split', split, { authorization: `Bearer ${token}` })).status)
  for (const _ of 'abc') statuses.push((await api.call('GET', '/healthz')).status)
  expect(statuses).toEqual([200, 200, 429, 200, 200, 200, 200])
})

test('load is shed while the event loop lags, and no longer', async () => {
  const api = await startApi({ maxDelaySeconds: 0.1 })
  const blocking = setInterval(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250), 1)
  try {
    const shed = await eventually(async () => {
      const answer = await api.post('words/split', split)
      expect(answer.status).toBe(503)
      return answer
    })
    expect(shed.headers['retry-after']).toMatch(/^\d+$/)
    expect((await api.call('GET', '/healthz')).status).toBe(200)
  } finally {
    clearInterval(blocking)
  }
  await eventually(async () => expect((await api.post('words/split', split)).status).toBe(200))
})

test('metrics are labelled by route, never by what a caller wrote', async () => {
  const api = await startApi()
  for (const id of ['mine1', 'mine2'])
    await Promise.all([api.call('GET', `/v1/catalogs/${id}`), api.call('GET', `/${id}`)])
  const { text } = await api.call('GET', '/metrics')
  expect(text).toContain('argwire_requests_total{method="GET",route="/v1/catalogs/:id",status="404"} 2')
  expect(text).toContain('process_resident_memory_bytes')
  expect(text).not.toContain('mine')
  expect(api.log).toEqual([])
})

test('no series of the metrics stands twice', async () => {
  const api = await startApi()
  for (const path of ['/docs', '/docs/', '/docs/json', '/docs/static/index.css', '/nothing', '/%zz', '/healthz']) {
    for (const method of ['GET', 'HEAD', 'POST']) await api.call(method, path)
  }
  const series = (await api.call('GET', '/metrics')).text.match(/^argwire\S+/gm)
  expect(series).toContain('argwire_staleness_seconds')
  expect(series).toEqual([...new Set(series)])
})

test('each write and each denial is logged with its key and request, and with no token or body', async () => {
  const api = await startApi({ adminTokens: ['root-secret'] })
  const send = (reqId, token, method, path, body?) =>
    api.call(method, `/v1/${path}`, body, { authorization: `Bearer ${token}`, 'x-request-id': reqId })
  const { id, token } = (await send('1', 'root-secret', 'POST', 'keys', { name: 'ops', role: 'admin', scope: 'a' }))
    .body
  const { etag } = (await send('2', token, 'PUT', 'catalogs/a', { commands: [{ name: 'body-secret' }] })).headers
  await send('3', token, 'POST', 'catalogs/a/dispatch', { line: 'body-secret' })
  await send('4', token, 'GET', 'catalogs/a/revisions')
  await send('5', token, 'POST', `catalogs/a/revisions/${JSON.parse(etag)}/restore`)
  await send('6', token, 'PATCH', 'configs/a/records/r', { line: 'body-secret' })
  await send('7', token, 'GET', 'catalogs/b-secret')
  await send('8', 'wrong-secret', 'DELETE', 'catalogs/a')
  expect(api.log.map((line) => JSON.parse(line))).toMatchObject([
    { msg: 'write', reqId: '1', key: 'ARGWIRE_ADMIN_TOKENS[0]', status: 201 },
    { msg: 'write', reqId: '2', key: 'ops', keyId: id, method: 'PUT', route: '/v1/catalogs/:id', id: 'a' },
    { msg: 'write', reqId: '5', key: 'ops', status: 200 },
    { msg: 'write', reqId: '6', key: 'ops', status: 404 },
    { msg: 'denied', reqId: '7', key: 'ops', status: 403 },
    { msg: 'denied', reqId: '8', status: 401 },
  ])
  expect(api.log.join()).not.toMatch(/-secret|argwire_/)
})

test("keeps a caller's request id only if it is safe", async () => {
  const api = await startApi()
  const idFor = async (id) =>
    (await api.call('GET', '/healthz', undefined, { 'x-request-id': id })).headers['x-request-id']
  expect(await idFor('trace-7')).toBe('trace-7')
  expect(await idFor('a "b"')).toMatch(/^[\w-]+$/)
})

test('a draining service is not ready, still answers, and asks clients to leave', async () => {
  const drain = new AbortController()
  const api = await startApi({ draining: drain.signal })
  expect((await api.call('GET', '/readyz')).status).toBe(200)
  drain.abort()
  expect((await api.call('GET', '/readyz')).status).toBe(503)
  const { body, headers } = await api.call('POST', '/v1/words/split', split, { connection: 'keep-alive' })
  expect([body.ok, headers.connection]).toEqual([true, 'close'])
})
