import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { exportConfig } from '../../src/config/export.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { typedText } from '../support/arbitraries.ts'
import { SCALE, textOf } from '../support/seed.ts'

const run = answering(answerRequest)
const exported = (format, specs) => answering(exportConfig)({ format, specs, envPrefix: 'APP_' })

const server = { type: 'object', fields: { a: { type: 'int', required: true }, b: { type: 'boolean', default: true } } }
const specs = Object.entries({
  'net.port': { type: 'uint16', min: 1, default: 80, help: 'Where | to *listen*' },
  'net.wait': { type: 'duration', default: '30s' },
  'net.limit': { type: 'size', default: '1MiB', max: '1GiB' },
  ratio: { type: 'double', max: 2 },
  name: { type: 'string', maxLength: 4 },
  level: { type: 'choice', choices: ['debug', 'info'] },
  mode: { type: 'choice', choices: ['debug', 'info'], exact: true },
  debug: { type: 'boolean' },
  ports: { type: 'list', separator: ',', items: { type: 'int' } },
  servers: { type: 'list', items: server },
  main: { ...server, merge: true },
  pool: { type: 'dict', items: server },
  tags: { type: 'dict' },
  'tags.a': { type: 'int' },
}).map(([name, spec]) => ({ name, keyless: true, ...spec }))

const accepts = new Ajv({ allowUnionTypes: true }).compile(exported('jsonSchema', specs).schema)

test('the schema accepts every file that configure takes without a warning', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, 1.5, 80, true, '', '1', 'deb', 'info', '5s', '1,2', 'a 1', '{"a": 1}'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'a', 'b', 'port', 'wait', 'limit', 'x.a'), tie('value'), {
        minKeys: 1,
        maxKeys: 2,
      }),
    ),
  }))
  const keys = [...specs.map(({ name }) => name), 'net', 'main.a', 'pool.x.a']
  let accepted = 0
  fc.assert(
    fc.property(fc.constantFrom(...keys), value, (key, given) => {
      const { ok, warnings } = run({ specs, files: [{ format: 'json', text: JSON.stringify({ [key]: given }) }] })
      if (!ok || warnings.length > 0) return
      accepted++
      expect(accepts({ [key]: given }), JSON.stringify(accepts.errors)).toBe(true)
    }),
    { numRuns: 1000 * SCALE },
  )
  expect(accepted).toBeGreaterThan(100)
})

test.each([
  { nmae: 1 },
  { net: { prot: 1 } },
  { net: { port: 0 } },
  { net: { port: [] } },
  { mode: 'x' },
  { servers: [{}] },
])('the schema marks %j', (file) => {
  expect(accepts(file)).toBe(false)
})

test('a default in the schema is one that a file may have', () => {
  const { port, wait, limit } = exported('jsonSchema', specs).schema.properties.net.properties
  expect([port.default, wait.default, limit.default]).toEqual([80, '30s', 1_048_576])
})

test('the dotenv sample reads back to the defaults', () => {
  const awkward = fc.record({
    declaration: fc.constantFrom(
      { type: 'string' },
      { type: 'list' },
      { type: 'list', separator: ',' },
      { type: 'dict' },
    ),
    text: textOf([...'a1 ,\'"`$#=\\[]{}\n\r']),
  })
  fc.assert(
    fc.property(
      fc.oneof(typedText, awkward),
      fc.boolean(),
      textOf([...'a=\n']),
      ({ declaration, text }, expand, help) => {
        const spec = { key: '--s', help, ...declaration }
        const withDefault = [{ ...spec, default: text }]
        fc.pre(refusalOf(() => run({ specs: withDefault })) === 'no refusal')
        const files = [{ format: 'dotenv', text: exported('dotenv', withDefault).text, expand }]
        const read = run({ specs: text === '' || text.includes('\0') ? withDefault : [spec], envPrefix: 'APP_', files })
        expect(read.values).toEqual(run({ specs: withDefault }).values)
        expect(read.warnings.filter(({ code }) => code !== 'windows-path')).toEqual([])
      },
    ),
  )
})

test('the table keeps each text in its cell', () => {
  expect(exported('markdown', specs.slice(0, 1)).text.split('\n')[2]).toBe(
    '| `net.port` | uint16 | `80` | `APP_NET_PORT` |  | Where \\| to \\*listen\\* (at least 1) |',
  )
})
