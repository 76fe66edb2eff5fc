import { once } from 'node:events'
import { connect } from 'node:net'
import { beforeAll, expect, test } from 'vitest'
import { type Api, startApi } from '../support/api.ts'
import { callAt } from '../support/processes.ts'

let api: Api
beforeAll(async () => {
  api = await startApi()
})

const HEADERS = 'Host: localhost\r\nContent-Type: application/json\r\n'
const table = [{ key: '-n', type: 'int' }]
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)

test.each([
  [{ table, argv: [1] }, 400, '/argv/0', '"argv[0]" must be a string, not a number'],
  [{ tabel: table, argv: [] }, 400, '/tabel', 'unknown field "tabel"; did you mean "table"?'],
  [
    { table: [{ key: '-n', type: 'itn' }], argv: [] },
    400,
    '/table/0/type',
    '"table[0].type" cannot be "itn"; did you mean "int"?',
  ],
  [{ table, argv: [], line: '' }, 400, '/line', 'not both'],
  [{ table }, 400, '/argv', 'send the input'],
  [{ table, line: 'x'.repeat(65_537) }, 400, '/line', 'at most 65536 characters'],
  [{ table, argv: Array(10_001).fill('') }, 400, '/argv', 'at most 10000 items'],
  [{ table: Array(2001).fill(table[0]), argv: [] }, 400, '/table', 'at most 2000 items'],
  [{ table: [...table, ...table], argv: [] }, 422, '/table/1/key', 'used twice'],
  [
    '{"table": [{"key": "-n", "type": "long", "default": 9007199254740993}], "argv": []}',
    422,
    '/table/0/default',
    'as a string',
  ],
  ['{"table": [], "argv": [], "__proto__": {}}', 400, '/__proto__', 'unknown field'],
  ['{"table": [{"key": "-n", "type": "constant", "value": 1e999}]}', 422, '/table/0/value', 'as a string'],
  ['{"table": ', 400, '', 'not valid JSON'],
  ['', 400, '', 'the body must be an object, not empty'],
  [{ table: [{ key: '-n', type: 'integer' }], argv: [] }, 400, '/table/0/type', 'did you mean "int"?'],
  [Buffer.from('{"table": [], "line": "\xff"}', 'latin1'), 400, '', 'not valid UTF-8'],
  [`{"table": ${nested(100_000)}}`, 400, '', 'nests too deeply'],
])('a bad request, case %#, gets a problem that points at the place', async (body, status, pointer, message) => {
  const problem = (await api.post('argv/parse', body)).body
  expect(problem.status).toBe(status)
  expect(problem.errors[0]).toEqual({ pointer, message: expect.stringContaining(message) })
})

test.each([
  ['POST', 'words/split', 1],
  ['PUT', 'catalogs/a', 8],
])('a client that sends too much to %s %s gets to read the refusal', async (method, path, mebibytes) => {
  for (const size of [mebibytes * 2 ** 20 + 1, 20_000_000]) {
    const { body } = await callAt(api.url)(method, `/v1/${path}`, ' '.repeat(size))
    expect(body).toMatchObject({ status: 413, detail: `the body is larger than ${mebibytes} MiB` })
  }
})

test('a limit on characters counts code points', async () => {
  expect((await api.post('words/split', { line: '😀'.repeat(65_536) })).body.spans).toEqual([{ start: 0, end: 65_536 }])
})

test('says how to mend another media type, method or address', async () => {
  const form = await api.call('POST', '/v1/argv/parse', '{}', { 'content-type': 'application/x-www-form-urlencoded' })
  expect(form.body).toMatchObject({ status: 415, detail: expect.stringContaining('Content-Type: application/json') })
  expect((await api.call('GET', '/v1/argv/parse')).body.detail).toContain('takes POST')
  expect((await api.call('GET', '/v1/catalogs/%ff')).body.status).toBe(400)
})

test('bad input is a 200, and only chat gets a reply to post', async () => {
  const answers = await Promise.all(
    ['shell', 'chat'].map((syntax) => api.post('argv/parse', { table, line: 'p -n x', syntax })),
  )
  expect(answers.map(({ status, body }) => [status, body.ok, 'display' in body.error])).toEqual([
    [200, false, false],
    [200, false, true],
  ])
})

test('requests that arrive together each get their own answer, whatever the others do', async () => {
  const numbers = [...Array(60).keys()]
  const answers = await Promise.all(
    numbers.map((n) => api.post('expr/evaluate', { expression: n % 3 ? `${n}+0*bool(3**30000)` : n })),
  )
  expect(answers.map(({ body }) => body.value ?? body.status)).toEqual(numbers.map((n) => (n % 3 ? n : 400)))
})

test('a batch has one answer for each line', async () => {
  const { body } = await api.post('commands/batch', {
    catalog: { commands: [{ name: 'ping' }] },
    lines: ['ping', 'pong', ''],
  })
  expect(body.results.map(({ command, error }) => error?.code ?? command)).toEqual([
    ['ping'],
    'unknown-command',
    'not-a-command',
  ])
})

test('config/read takes bytes under any media type', async () => {
  for (const type of ['application/json', 'application/x-www-form-urlencoded', 'text/plain']) {
    const { body } = await api.call('POST', '/v1/config/read?format=ini', Buffer.from('\ufeffa=é', 'utf16le'), {
      'content-type': type,
    })
    expect(body.entries).toEqual([{ key: 'a', value: 'é', line: 1 }])
  }
})

test.each([
  ['POST /v1/words/split HTTP/1.1\r\nHost: localhost\r\n', 408],
  [`POST /v1/words/split HTTP/1.1\r\n${HEADERS}Content-Length: 99\r\n\r\n{`, 408],
  ['nonsense\r\n\r\n', 400],
])('a slow or broken client, case %#, gets a problem and loses its connection', async (sent, status) => {
  const { url } = await startApi({ requestTimeoutSeconds: 1 })
  const socket = connect(Number(new URL(url).port), '127.0.0.1')
  let received = ''
  socket.on('data', (chunk) => (received += chunk)).write(sent)
  await once(socket, 'close')
  expect(JSON.parse(received.split('\r\n\r\n')[1]).status).toBe(status)
})
