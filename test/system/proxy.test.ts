import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { nginxResolves, serversAt, startProxy } from '../support/nginx.ts'
import { atEnd, eventually, freePort, startService } from '../support/processes.ts'

const WRITES = [
  ['PUT', '/v1/catalogs/a%2Fdispatch'],
  ['PATCH', '/v1/configs/a/records/b'],
  ['DELETE', '/v1/catalogs/a'],
  ['POST', '/v1/keys'],
  ['POST', '/v1/catalogs/a/revisions/1/restore?x'],
]

/** A stand-in for a replica, which may die after it has read a request. */
async function startStandIn({ dies = false, host = '127.0.0.1', port = 0 }) {
  const read: string[] = []
  const server = createServer(async (request, response) => {
    const isProbe = request.url === '/healthz'
    if (!isProbe) read.push(`${request.method} ${request.url} ${await text(request)}`)
    if (dies && !isProbe) request.socket.destroy()
    else response.end(host)
  }).listen(port, host)
  await once(server, 'listening')
  atEnd(() => server.close())
  return { read, url: `http://${host}:${server.address().port}` }
}

/** nginx takes its servers in turn, and the probe at its start has had the first. */
const thenTo = (first: string, second: string) => startProxy(serversAt([second, first]))

test.each(WRITES)('%s %s is not sent again once a replica has read it', async (method, path) => {
  const [dying, healthy] = [await startStandIn({ dies: true }), await startStandIn({})]
  const { status, body } = await (await thenTo(dying.url, healthy.url))(method, path, {})
  expect([status, body.status, dying.read.length, healthy.read]).toEqual([502, 502, 1, []])
})

test.each(WRITES)('%s %s goes to another replica if the first takes no connection', async (method, path) => {
  const healthy = await startStandIn({})
  const { status } = await (await thenTo(`http://127.0.0.1:${await freePort()}`, healthy.url))(method, path, {})
  expect([status, healthy.read]).toEqual([200, [`${method} ${path} {}`]])
})

test('a dispatch goes to another replica even if the first has read it', async () => {
  const [dying, healthy] = [await startStandIn({ dies: true }), await startStandIn({})]
  const { status } = await (await thenTo(dying.url, healthy.url))('POST', '/v1/catalogs/restore/dispatch', {})
  expect([status, dying.read.length, healthy.read.length]).toEqual([200, 1, 1])
})

test("the largest body passes, and a larger one gets the service's own problem", async () => {
  const service = await startService()
  const call = await startProxy(serversAt([service.url]))
  const largest = '{"commands":[]}'.padEnd(8 * 2 ** 20)
  expect((await call('PUT', '/v1/catalogs/a', largest)).status).toBe(201)
  const { status, body } = await service.call('PUT', '/v1/catalogs/a', `${largest} `)
  expect(await call('PUT', '/v1/catalogs/a', `${largest} `)).toMatchObject({ status, body })
  expect((await call('POST', '/v1/words/split', `${largest} `)).body.status).toBe(413)
})

/** Answers every question for an IPv4 address with the one that it is given, and any other with none. */
async function startNameServer(address: () => string) {
  const socket = createSocket('udp4').on('message', (question, asker) => {
    const isForIpv4 = question.readUInt16BE(question.length - 4) === 1
    const header = [...question.subarray(0, 2), 0x81, 0x80, 0, 1, 0, Number(isForIpv4), 0, 0, 0, 0]
    const answer = isForIpv4 ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 2, 88, 0, 4, ...address().split('.').map(Number)] : []
    socket.send(Buffer.from([...header, ...question.subarray(12), ...answer]), asker.port, asker.address)
  })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  atEnd(() => socket.close())
  return `127.0.0.1:${socket.address().port}`
}

test.runIf(nginxResolves())("a replica's new address is learnt", async () => {
  const port = await freePort()
  const hosts = ['127.0.0.1', '127.0.0.2']
  for (const host of hosts) await startStandIn({ host, port })
  let current = hosts[0]
  const nameServer = await startNameServer(() => current)
  const call = await startProxy((shipped) => shipped.replace('127.0.0.11', nameServer).replace(':3000', `:${port}`))
  for (current of hosts) await eventually(async () => expect((await call('GET', '/')).body).toBe(current))
})
