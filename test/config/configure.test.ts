import fc from 'fast-check'
import { expect, test } from 'vitest'
import { configure } from '../../src/config/configure.ts'
import { lookUp } from '../../src/config/database-layer.ts'
import { describeOptions, getValue } from '../../src/config/info.ts'
import { answering, example, refusalOf } from '../support/answers.ts'
import { typedText } from '../support/arbitraries.ts'

const run = answering(configure)
const button = example('tk-button')
const service = example('web-service-config')

test('each layer wins over all below it', () => {
  const specs = [{ key: '--n', type: 'int', env: 'N', dbName: 'n', default: '6' }]
  const layers = Object.entries({
    argv: ['--n', '1'],
    record: { n: '2' },
    env: { N: '3' },
    files: [
      { format: 'ini', text: 'n = 0' },
      { format: 'json', text: '{"n": 4}' },
    ],
    database: [{ pattern: '*n', value: '5' }],
  })
  const winners = [0, 1, 2, 3, 4, 5].map((from) => run({ specs, ...Object.fromEntries(layers.slice(from)) }))
  expect(winners.map(({ values, sources }) => `${values.n} ${sources.n.layer}`)).toEqual([
    '1 argv',
    '2 record',
    '3 env',
    '4 file',
    '5 database',
    '6 default',
  ])
  const { overrides } = run({ specs, ...Object.fromEntries(layers), explain: true }).sources.n
  expect(overrides.map((each) => each.text).join('')).toBe('234056')
})

test('resolves the web service', () => {
  expect(run({ ...service, line: '-p 81 --up=2*1024' })).toMatchObject({
    values: { 'server.port': 81, 'server.timeout': 120, 'server.uploadLimit': 2048, 'db.password': '00420' },
    specified: ['server.port', 'server.uploadLimit'],
    sources: { 'server.origins': { layer: 'file', file: 'app.yaml', line: 4 } },
    warnings: [{ key: 'log.levle', suggestions: ['log.level'] }],
  })
})

test('resolves the button, in colour and in mono', () => {
  expect(run({ ...button, line: '-bd 1m -te OK' }).values).toMatchObject({
    background: '#add8e6',
    relief: 'groove',
    borderwidth: 4,
    text: 'OK',
    cursor: null,
  })
  expect(run({ specs: button.specs, screen: { mono: true } }).values.background).toBe('#ffffff')
  expect(run({ ...button, line: '-bg red', argvOnly: true }).values).toEqual({ background: '#ff0000' })
})

test('describes and gets options', () => {
  const request = { specs: button.specs, record: { background: 'red' }, option: '-bg' }
  expect(answering(describeOptions)(request).text).toBe('-background background Background #d9d9d9 red')
  expect(answering(describeOptions)({ specs: button.specs }).text).toContain(' {-bg background} ')
  expect(answering(getValue)(request)).toEqual({ ok: true, value: '#ff0000', text: 'red' })
})

test('grouped specs, variants and dontSetDefault', () => {
  const specs = [
    { key: '-w', type: 'pixels', default: '1i' },
    { name: 'wMm', type: 'mm' },
    { key: '-x', type: 'int', default: '1', variants: ['a'] },
    { key: '-x', type: 'int', default: '2', variants: ['b'] },
    { key: '-y', type: 'int', default: '3', dontSetDefault: true },
  ]
  expect(run({ specs, variant: 'b' }).values).toEqual({ w: 96, wMm: 25.4, x: 2 })
  expect(refusalOf(() => run({ specs }))).toBe('definition /specs/3/key')
})

test('a spec without a key cannot have a variable, which it would never read', () => {
  const specs = [
    { key: '--host', type: 'string' },
    { name: 'region', type: 'string', env: 'REGION' },
  ]
  expect(refusalOf(() => run({ specs }))).toBe('definition /specs/1/key')
})

test.each([
  [{ env: { APP_PORT: 'high' } }, { code: 'invalid-value', source: { layer: 'env', variable: 'APP_PORT' } }],
  [{ line: '--timeout 1h' }, { code: 'out-of-range', source: { layer: 'argv', index: 1 } }],
  [{ line: '--timeout' }, { code: 'missing-value', message: 'value for "--timeout" missing' }],
  [{ line: '--prot 1' }, { code: 'unknown-option', suggestions: ['--port'] }],
  [{ files: [] }, { code: 'missing-required', name: 'db.password' }],
  [
    { files: [{ name: 'a.toml', format: 'toml', text: '\n[x' }] },
    { code: 'syntax', source: { file: 'a.toml', line: 2 } },
  ],
])('a failure has no values and names its layer: %j', (change, error) => {
  expect(run({ ...service, ...change })).toEqual({ ok: false, error: expect.objectContaining({ code: error.code }) })
  expect(run({ ...service, ...change }).error).toMatchObject(error)
})

test("never reads the service's own environment", () => {
  expect(run({ specs: [{ key: '--path', type: 'string', env: 'PATH' }] }).values).toEqual({})
})

test.each([
  { line: '--pin hunter2' },
  { line: '--pin 1 hunter2' },
  ...['-pin=hunter2', '--pin hunter2', '--pin:hunter2', 'pin=hunter2'].map((word) => ({ argv: [word] })),
  { line: '--n --pin=hunter2' },
  { line: '--pin {1}hunter2', syntax: 'tcl' },
  { env: { PIN: 'hunter2' } },
  { line: '--pin 1', env: { PIN: 'hunter2' }, explain: true },
  { files: [{ format: 'yaml', text: 'pin: "hunter2' }] },
  { files: [{ format: 'json', text: '{"pin": hunter2}' }] },
  { files: [{ format: 'toml', text: 'pin = hunter2' }] },
])('a secret stays out of errors and sources: %j', (layers) => {
  const specs = [
    { key: '--pin', type: 'int', env: 'PIN', secret: true },
    { key: '--n', type: 'int', env: 'PIN' },
  ]
  expect(JSON.stringify(run({ specs, ...layers }))).not.toContain('hunter2')
})

test('a secret stays out of info', () => {
  const info = answering(describeOptions)({ specs: service.specs, record: { 'db.password': 'hunter2' } })
  expect(info.options.at(-1).secret).toBe(true)
  expect(JSON.stringify(info)).not.toContain('hunter2')
})

test.each([
  [['app.bar.ok.background', '*background'], 1],
  [['App*Button.Background', 'app.ok.background', '*Menu.background'], 0],
  [
    [
      { pattern: '*background', priority: 'userDefault' },
      { pattern: '*ok.background', priority: 59 },
    ],
    0,
  ],
  [[`${'*bar'.repeat(50)}.background`], null],
])('the option database picks among %j', (patterns, winner) => {
  const database = patterns.map((each, place) => ({
    ...(each.pattern ? each : { pattern: each }),
    value: String(place),
  }))
  const widget = { path: 'app.bar.ok', classes: ['App', 'Menu', 'Button'] }
  expect(lookUp({ database, widget, name: 'background', class: 'Background' }).value).toBe(winner?.toString() ?? null)
})

test('a record that is sent back meets the constraints that its text met', () => {
  fc.assert(
    fc.property(
      typedText,
      fc.constantFrom('pattern', 'minLength', 'maxLength'),
      ({ declaration, text }, constraint) => {
        // A `match` has a pattern of its own.
        fc.pre(declaration.type !== 'match')
        const points = [...text].map((character) => `\\x{${character.codePointAt(0).toString(16)}}`)
        const specs = [
          {
            key: '--s',
            ...declaration,
            [constraint]: constraint === 'pattern' ? `^${points.join('')}$` : points.length,
          },
        ]
        const first = run({ specs, argv: ['--s', text] })
        fc.pre(first.ok)
        expect(run({ specs, record: first.record }).values).toEqual(first.values)
      },
    ),
  )
})

test('a record that is sent back gives the same values', () => {
  fc.assert(
    fc.property(fc.array(typedText, { minLength: 1, maxLength: 3 }), fc.constantFrom('-', '--'), (settings, dashes) => {
      const specs = settings.map(({ declaration }, place) => ({ key: `${dashes}s${place}`, ...declaration }))
      const first = run({ specs, argv: settings.flatMap(({ text }, place) => [specs[place].key, text]) })
      fc.pre(first.ok)
      expect(run({ specs, record: first.record })).toMatchObject({ values: first.values, record: first.record })
    }),
  )
})
