import { expect, test } from 'vitest'
import { COSTLY_REQUESTS } from '../../bench/costly/requests.ts'
import { ARGWIRE, startService } from '../support/processes.ts'

const { call } = await startService({}, [process.execPath, '--max-old-space-size=256', ARGWIRE])

test.each(Object.keys(COSTLY_REQUESTS))('under a heap of 256 MiB, %s gets a result or a refusal', async (name) => {
  const [path, body, method = 'POST'] = COSTLY_REQUESTS[name]()
  const { status, headers } = await call(method, `/v1/${path}`, body)
  expect([200, 201, 400, 422]).toContain(status)
  expect(Number(headers.get('content-length'))).toBeLessThan(16 * 2 ** 20)
})

test.each([
  'the largest catalog',
  'a catalog with one long integer',
  'a catalog of empty objects',
  'a catalog of patterns',
])('many copies of %s do not fill the heap', async (name) => {
  const [, body] = COSTLY_REQUESTS[name]()
  const lines = (typeof body === 'string' ? JSON.parse(body) : body).commands
    .slice(0, 1000)
    .map((command) => command.name)
  for (let copy = 0; copy < 12; copy++) {
    const url = `/v1/catalogs/${name}${copy}`
    expect((await call('PUT', url, body)).status).toBe(201)
    expect((await call('POST', `${url}/help`, {})).status).toBe(200)
    expect((await call('POST', `${url}/batch`, { lines })).status).toBe(200)
  }
})
