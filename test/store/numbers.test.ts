import fc from 'fast-check'
import { expect, test } from 'vitest'
import { startApi } from '../support/api.ts'
import { sqlite } from '../support/stores.ts'

const url = sqlite.newDatabase()
const [api, other] = [await startApi({}, url), await startApi({}, url)]
const catalogWith = (fields: string, data = '0') =>
  `{"commands":[{"name":"a","data":${data},"table":[{"key":"--n",${fields}}]}]}`

const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc
    .tuple(fc.double({ min: 2 ** 53, max: 1e21, noNaN: true }), fc.constantFrom(1, -1))
    .map(([size, sign]) => size * sign),
  fc.constantFrom(-0, 2 ** 53, 2 ** 63, -(2 ** 63), 1e20, 1e21),
)
/** As JavaScript, Python and C print a double. */
const spelt = fc.tuple(doubles, fc.constantFrom(undefined, 16, 19)).map(([value, digits]) => ({
  value,
  text: Object.is(value, -0) ? '-0.0' : value.toExponential(digits),
}))

test('whatever a GET returns, a PUT takes with the same meaning, on any replica', async () => {
  let made = 0
  const places = fc.constantFrom(
    ['double', 'default'],
    ['double', 'min'],
    ['double', 'max'],
    ['bigint', 'min'],
    ['long', 'max'],
    ['constant', 'value'],
  )
  await fc.assert(
    fc.asyncProperty(spelt, places, async ({ value, text }, [type, field]) => {
      const fields = `"type":"${type}","${field}":${text}`
      const sent = {
        catalogs: catalogWith(fields, `{"type":"long","max":[${text}],"min":${text}}`),
        configs: `{"specs":[{"key":"--n",${fields}}]}`,
      }
      for (const kind of field === 'min' || field === 'max' ? ['catalogs', 'configs'] : ['catalogs']) {
        const [first, second] = [`/v1/${kind}/n${made++}`, `/v1/${kind}/n${made++}`]
        expect((await api.call('PUT', first, sent[kind])).status).toBe(201)
        const got = await api.call('GET', first)
        expect(got.body).toEqual(JSON.parse(sent[kind]))
        expect((await api.call('PUT', second, got.text)).status).toBe(201)
        expect((await api.call('GET', second)).text).toBe(got.text)
        if (kind === 'configs') continue
        const command = /"definition":(.*)\}$/.exec((await api.call('GET', `${first}/commands/a`)).text)[1]
        expect(`{"commands":[${command}]}`).toBe(got.text)
        const line = field.startsWith('m') ? `a --n=${BigInt(Math.trunc(value))}` : 'a'
        const [here, there] = [
          await api.call('POST', `${first}/dispatch`, { line }),
          await other.call('POST', `${second}/dispatch`, { line }),
        ]
        expect(there.body.error?.code ?? there.text).toBe(here.body.error?.code ?? here.text)
      }
    }),
    { numRuns: 80 },
  )
})

test.each([
  ['"type":"double","default":9007199254740993.0', 'default'],
  ['"type":"double","default":9.007199254740993e15', 'default'],
  ['"type":"constant","value":[9223372036854775807]', 'value/0'],
  ['"type":"long","max":9007199254740993', 'max'],
  ['"type":"double","min":-9007199254740993', 'min'],
  ['"type":"int64","min":1234567890123456800', 'min'],
  ['"type":"uint64","max":9223372036854775807', 'max'],
  ['"type":"bigint","max":18446744073709551615', 'max'],
])('%s would be rounded, and is refused', async (fields, place) => {
  const { status, errors } = (await api.call('PUT', '/v1/catalogs/a', catalogWith(fields))).body
  expect([status, errors[0].pointer]).toEqual([422, `/commands/0/table/0/${place}`])
})

test.each([
  '"type":"long","min":-9223372036854775808,"max":9223372036854775807',
  '"type":"uint64","max":18446744073709551615',
  '"type":"double","default":100000000000000000000,"help":"not a number: 9007199254740993,"',
  '"type":"double","default":9007199254740992.0',
])('%s loses nothing, and is taken', async (fields) => {
  expect((await api.call('PUT', '/v1/catalogs/a', catalogWith(fields))).status).toBeLessThan(300)
})

test('a large bound that release 1.0 stored is given with the digits that it means', async () => {
  await api.call('PUT', '/v1/catalogs/old', catalogWith('"type":"long"'))
  sqlite.sql(
    url,
    `update catalogs set definition = '${catalogWith('"type":"long","min":1234567890123456800')}' where id = 'old'`,
  )
  const { text } = await api.call('GET', '/v1/catalogs/old')
  expect(text).toContain('1234567890123456768')
  expect((await api.call('PUT', '/v1/catalogs/old', text)).status).toBe(200)
})
