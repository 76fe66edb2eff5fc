import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { VALUE_TYPES } from '../../schemas/values.ts'
import * as argwire from '../../src/index.ts'
import { exampleOf, operationsOf, startApi } from '../support/api.ts'
import { awkwardText, TRICKY_NAMES } from '../support/arbitraries.ts'
import BOT from '../support/bot.json' with { type: 'json' }

const { catalog, config, DefinitionError, importCatalog, isCommand, table, template } = argwire
const api = await startApi()
const operations = operationsOf(api.document)

function thrownBy(work) {
  try {
    work()
  } catch (error) {
    return error
  }
  throw new Error('nothing was thrown')
}

/** The library's answer to the request of a route. */
const DOORS = {
  'argv/parse': ({ argv, line, syntax, ...definition }) => table(definition).parse({ argv, line, syntax }),
  'template/parse': ({ argv, line, syntax, ...definition }) => template(definition).parse({ argv, line, syntax }),
  'config/configure': ({ specs, ...request }) => config({ specs }).configure(request),
  'config/export': ({ format, ...definition }) => config(definition).export({ format }),
  'commands/import': importCatalog,
}
const catalogVerbs = operations.flatMap(({ path }) => /^\/v1\/commands\/(?!import)(\w+)$/.exec(path)?.[1] ?? [])
for (const verb of catalogVerbs)
  DOORS[`commands/${verb}`] = ({ catalog: definition, ...request }) => catalog(definition)[verb](request)

test('exports only what it means to keep', () => {
  expect(Object.keys(argwire).sort()).toEqual([
    'DefinitionError',
    'catalog',
    'config',
    'importCatalog',
    'isCommand',
    'table',
    'template',
  ])
})

test('a catalog has every verb that the routes have', () => {
  expect(catalogVerbs.length).toBeGreaterThan(7)
  expect(Object.keys(catalog(BOT)).sort()).toEqual([...catalogVerbs, 'warnings'].sort())
})

test('every type of value has its TypeScript type', () => {
  const source = readFileSync('src/library/value-types.ts', 'utf8')
  expect(VALUE_TYPES.filter((type) => !source.includes(`\n  ${type}: `))).toEqual([])
})

test.each(Object.keys(DOORS))('%s answers its example as the route does', async (path) => {
  const request = exampleOf(operations.find((each) => each.path === `/v1/${path}`))
  expect(DOORS[path](request)).toStrictEqual((await api.post(path, request)).body)
})

test('any line gets the answer of the route, however the request is written', async () => {
  const bot = catalog(BOT)
  const word = fc.constantFrom('5m', '-r', '2', '--help', '@ada', 'list', 'snooze', '--purge', '"', '7d', '--sort')
  const words = fc.tuple(
    fc.constantFrom('remind', 'reminders', 'ban', 'bna'),
    fc.array(fc.oneof(word, awkwardText), { maxLength: 4 }),
  )
  const property = fc.asyncProperty(words, fc.boolean(), async ([name, rest], isLine) => {
    const request = isLine ? { line: `/${name} ${rest.join(' ')}` } : { argv: [name, ...rest] }
    const { body } = await api.post('commands/dispatch', { catalog: BOT, ...request })
    expect(bot.dispatch(request)).toStrictEqual(body)
    expect(bot.dispatch({ ...request, explain: undefined })).toStrictEqual(body)
  })
  await fc.assert(property, { numRuns: 150 })
})

test.each([
  ['an unknown field', { commands: [{ name: 'a', sumary: '' }, { name: 5 }] }],
  [
    'faults of meaning',
    {
      commands: [
        { name: 'a', operands: [{ name: 'n', type: 'int', default: 'x' }] },
        { name: 'b', template: '/' },
      ],
    },
  ],
  ['no object', 'commands'],
])('a definition with %s has the errors that storing it has', async (_, definition) => {
  const { body } = await api.call('PUT', '/v1/catalogs/bad', JSON.stringify(definition))
  const error = thrownBy(() => catalog(definition))
  expect(error).toBeInstanceOf(DefinitionError)
  expect([error.name, error.message, error.errors]).toEqual(['DefinitionError', body.detail, body.errors])
})

test.each([
  [catalog, { commands: [] }],
  [table, []],
  [template, 'A'],
  [config, []],
])('%O does not pass over options in a second argument', (compile, definition) => {
  expect(() => compile(definition, { envPrefix: 'APP_' })).toThrow(/one object/)
  expect([definition].map(compile)).toHaveLength(1)
})

class Guarded {
  name = 'a'
  get needs() {
    return ['admin']
  }
}

test('an object whose fields are all its own is taken, whatever made it', () => {
  class Plain {
    name = 'a'
    run() {}
  }
  for (const command of [
    new Plain(),
    Object.assign(Object.create(null), { name: 'a' }),
    runInNewContext('({name: "a"})'),
  ])
    expect(catalog({ commands: [command] }).dispatch({ line: 'a', context: { env: process.env } }).ok).toBe(true)
})

test.each([undefined, null, 'text', 5])('%j in place of a request is not called a body', (value) => {
  expect(() => catalog(BOT).dispatch(value)).toThrow(/^the request must be an object/)
  expect(() => importCatalog(value)).toThrow(/^the request must be an object/)
})

test.each([
  [() => table([{ key: '-n', type: 'int', default: 'x' }]), '/table/0/default'],
  [() => table({ table: [], argv: [] }), '/argv'],
  [() => template('A/Q'), '/template'],
  [
    () =>
      config([
        { key: '-n', type: 'int' },
        { key: '-n', type: 'int' },
      ]),
    '/specs/1/key',
  ],
  [
    () =>
      config([
        { key: '--a', type: 'int' },
        { key: '--a.b', type: 'int' },
      ]).configure({ nested: true }),
    '/specs/1/name',
  ],
  [() => catalog(), ''],
  [() => catalog({ commands: [Object.assign(Object.create({ needs: ['admin'] }), { name: 'a' })] }), '/commands/0'],
  [() => catalog({ commands: [new Guarded()] }), '/commands/0'],
  [() => catalog({ commands: [new (class extends Guarded {})()] }), '/commands/0'],
  [() => catalog({ commands: [{ name: 'a', data: { run() {} } }] }), '/commands/0/data/run'],
  [() => table([{ key: '-n', type: 'double', default: Number.NaN }]), '/table/0/default'],
  [() => table([{ key: '-n', type: 'bigint', max: 5n }]), '/table/0/max'],
  [() => table([{ key: '-n', type: 'string', pattern: /a/ }]), '/table/0/pattern'],
  [() => table([{ key: '-n', type: 'constant', value: new Map() }]), '/table/0/value'],
  [() => table([{ key: '-n', type: 'constant', value: new Array(1) }]), '/table/0/value/0'],
])('%s points at its fault', (work, pointer) => {
  const error = thrownBy(work)
  expect([error instanceof DefinitionError, error.errors[0].pointer]).toEqual([true, pointer])
})

test('a definition that holds itself, or one part too often, is refused', () => {
  const command = { name: 'a', commands: [] }
  command.commands.push(command)
  expect(() => catalog({ commands: [command] })).toThrow('holds itself')
  const data = Array.from({ length: 60 }).reduce((part) => [part, part], 0)
  expect(() => catalog({ commands: [{ name: 'a', data }] })).toThrow('larger than 8 MiB')
})

test.each([
  {},
  { line: 5 },
  { argv: 'ban' },
  { argv: ['ban', 5] },
  { line: '/ban', argv: [] },
  { text: '/ban' },
  { line: 'x'.repeat(65_537) },
  { argv: ['x'.repeat(65_537)] },
  { argv: Array(10_001).fill('') },
  { line: '/ban', context: { timeZone: 'Mars' } },
])('request %# is a TypeError with the errors of a 400', async (request) => {
  await api.call('PUT', '/v1/catalogs/bot', BOT)
  const { status, body } = await api.post('catalogs/bot/dispatch', request)
  const error = thrownBy(() => catalog(BOT).dispatch(request))
  expect([status, error instanceof TypeError, error.errors]).toEqual([400, true, body.errors])
})

test('a table and a template need one input too', () => {
  for (const grammar of [table([]), template('A')]) {
    for (const request of [undefined, ['a'], {}, { line: 'a', argv: [] }])
      expect(() => grammar.parse(request)).toThrow(TypeError)
  }
})

test('a request is held to the size and the budget of a route', async () => {
  expect(() => catalog(BOT).dispatch({ argv: Array(20).fill('x'.repeat(60_000)) })).toThrow('larger than 1 MiB')
  const entries = [{ key: '-x', type: 'constant', value: 'x'.repeat(60_000), multiple: true }]
  const argv = Array(1000).fill('-x')
  const answer = table(entries).parse({ argv })
  expect(answer.error.code).toBe('limit')
  expect(answer).toEqual((await api.post('argv/parse', { table: entries, argv })).body)
})

/** Empties every object and array in a value. */
function wreck(value) {
  if (typeof value !== 'object' || value === null) return
  for (const name of Object.keys(value)) {
    wreck(value[name])
    delete value[name]
  }
}

test('nothing that a caller changes reaches a later answer', () => {
  const entries = () => [
    { key: '--tags', type: 'list', default: 'a b' },
    { key: '--at', type: 'int', count: 2, default: [1, 2] },
    { key: '--with', type: 'string', multiple: true, default: ['a'] },
    { key: '--fast', type: 'constant', value: { speed: [1] } },
    { key: '--font', type: 'font', implied: 'TkFixedFont', deprecated: 'old' },
    { key: '--pool', type: 'object', fields: { sizes: { type: 'list', default: '1 2' } } },
    ...TRICKY_NAMES.map((name) => ({ key: `--${name}`, type: 'list', default: 'x' })),
  ]
  const commands = () => ({
    syntax: 'shell',
    commands: [
      { name: 'go', data: { to: [1] }, table: entries() },
      { name: 'a b' },
      {
        name: 'up',
        commands: [
          { name: 'to', template: 'AT/99', defaults: { AT: [1, 2] } },
          { name: 'on', operands: [{ name: 'n', type: 'int', multiple: true, default: [1] }] },
        ],
      },
    ],
  })
  const line = 'go --fast --pool {} --font'
  const uses = [
    [catalog, commands, (bot) => bot.dispatch({ line })],
    [catalog, commands, (bot) => bot.dispatch({ line: 'up to' })],
    [catalog, commands, (bot) => bot.dispatch({ line: 'up on' })],
    [catalog, commands, (bot) => bot.dispatch({ line: 'go --fast' })],
    [catalog, commands, (bot) => bot.dispatch({ line, explain: true })],
    [catalog, commands, (bot) => bot.dispatch({ line: 'go --fsat' })],
    [catalog, commands, (bot) => bot.batch({ lines: [line, line] })],
    [catalog, commands, (bot) => bot.script({ script: line })],
    [catalog, commands, (bot) => bot.invoke({ command: ['go'] })],
    [catalog, commands, (bot) => bot.export({ format: 'mcp' })],
    [table, () => ({ table: entries(), dialect: 'gnu' }), (options) => options.parse({ line })],
    [table, () => ({ table: entries(), dialect: 'gnu' }), (options) => options.parse({ line: 'go --fast' })],
    [template, () => ({ template: 'AT/99', defaults: { AT: [1, 2] } }), (form) => form.parse({ line: '' })],
    [
      config,
      () => ({ specs: [{ ...entries()[5], default: '{}' }], files: [{ format: 'json', text: '{"x": 1}' }] }),
      (app) => app.configure(),
    ],
  ]
  for (const [compile, make, use] of uses) {
    const expected = JSON.stringify(use(compile(make())))
    const definition = make()
    const compiled = compile(definition)
    wreck(definition)
    wreck(compiled.warnings)
    wreck(use(compiled))
    expect(JSON.stringify(use(compiled)), String(use)).toBe(expected)
  }
})

test('a list that the caller changes between calls is read anew, and is not handed back', () => {
  const bot = catalog({ commands: [{ name: 'kick', operands: [{ name: 'who', type: 'lookup', list: 'members' }] }] })
  const members = [{ names: ['ada'], value: { id: 1 } }]
  const kick = (name) => bot.dispatch({ argv: ['kick', name], context: { lists: { members } } })
  expect(kick('ada').values.who).not.toBe(members[0].value)
  members.push('bob')
  expect(kick('bob').values).toEqual({ who: 'bob' })
})

test('a definition has the warnings that storing it has', async () => {
  const commands = { prefixes: ['/'], commands: [{ name: '/a' }] }
  const specs = {
    specs: [
      { key: '-a', type: 'int' },
      { name: 'b', type: 'int' },
    ],
  }
  expect(catalog(commands).warnings).toEqual((await api.call('PUT', '/v1/catalogs/w', commands)).body.warnings)
  expect(config(specs).warnings).toEqual((await api.call('PUT', '/v1/configs/w', specs)).body.warnings)
})

test('isCommand holds for the whole path of an accepted answer', () => {
  const bot = catalog(BOT)
  const answer = bot.dispatch({ line: '/reminders list' })
  const paths = [['reminders', 'list'], ['reminders'], ['reminders', 'cancel'], ['reminders', 'list', 'x']]
  expect(paths.map((path) => isCommand(answer, ...path))).toEqual([true, false, false, false])
  expect(isCommand(bot.dispatch({ line: '/ban' }), 'ban')).toBe(false)
})
