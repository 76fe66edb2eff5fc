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
