import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { VALUE_TYPES } from '../../schemas/values.ts'
import { verbsOf } from '../support/commands.ts'
import { CATALOG, discord, slack, telegram } from './exported.ts'

const ajv = new Ajv({ allowUnionTypes: true, validateFormats: false, strictTypes: false })
const exportOf = (format, commands, context?) => verbsOf({ commands }).exportCatalog({ format, context })
const many = (count, make) => [...Array(count).keys()].map(make)

test.each(Object.entries({ discord, slack, telegram }))(
  'the export for %s has the types that it publishes',
  (format, definitions) => {
    expect(verbsOf(CATALOG).exportCatalog({ format })).toEqual({
      ok: true,
      definitions,
      warnings: [],
    })
  },
)

test.each([
  [['user'], 6],
  [['channel'], 7],
  [['role'], 8],
  [['user', 'role'], 9],
  [['user', 'channel'], 3],
  [undefined, 3],
])('a mention of %j is an option of type %i', (kinds, type) => {
  const { definitions } = exportOf('discord', [{ name: 'a', operands: [{ name: 'who', type: 'mention', kinds }] }])
  expect(definitions[0].options[0].type).toBe(type)
})

test.each(['हिंदी', 'ช่วยเหลือ'])('%s keeps its marks', (name) => {
  expect(exportOf('discord', [{ name }])).toMatchObject({ definitions: [{ name }], warnings: [] })
  expect(exportOf('slack', [{ name }]).definitions[0].command).toBe(`/${name}`)
})

test('a translation that Discord cannot hold is left out with a warning', () => {
  const translations = { ar: { name: 'b' }, de: { name: 'c?', summary: 'x'.repeat(101) } }
  const { definitions, warnings } = exportOf('discord', [{ name: 'a', translations }])
  expect([definitions[0].name_localizations, definitions[0].description_localizations.de.length]).toEqual([
    undefined,
    100,
  ])
  expect(warnings).toHaveLength(3)
})

test('a group that runs is exported as a command is, where a platform can hold that', () => {
  const tag = (hidden) => [
    { name: 'tag', operands: [{ name: 'name', type: 'string' }], commands: [{ name: 'add', hidden }] },
  ]
  expect(exportOf('mcp', tag(false)).definitions.map(({ name }) => name)).toEqual(['tag', 'tag_add'])
  expect(exportOf('jsonSchema', tag(false)).definitions.map(({ title }) => title)).toEqual(['tag', 'tag add'])
  expect(exportOf('discord', tag(false))).toMatchObject({
    definitions: [{ options: [{ name: 'add' }] }],
    warnings: [{ command: ['tag'] }],
  })
  expect(exportOf('discord', tag(true))).toMatchObject({ definitions: [{ options: [{ name: 'name' }] }], warnings: [] })
})

test('a list for Telegram that is too large as a whole gets a warning', () => {
  const warningsOf = (count) =>
    exportOf(
      'telegram',
      many(count, (place) => ({ name: `c${place}`, summary: 'x'.repeat(200) })),
    ).warnings
  expect([warningsOf(20), warningsOf(60)]).toMatchObject([[], [{ command: [] }]])
})

test.each(['mcp', 'discord', 'telegram', 'slack', 'jsonSchema'])('%s and its invoke know nothing hidden', (format) => {
  const table = [
    { key: '--trace', type: 'int', hidden: true, default: 1 },
    { key: '--force', type: 'flag', needs: ['x'] },
  ]
  const { invoke, exportCatalog } = verbsOf({
    commands: [
      { name: 'a', table },
      { name: 'debug', hidden: true },
      { name: 'g', commands: [{ name: 'b' }, { name: 'debug', hidden: true }] },
    ],
  })
  const path = (...names) => (format === 'mcp' ? [names.join('_')] : names)
  const codeOf = (command, values?) => invoke({ format, command, values }).error?.code
  expect([codeOf(path('g', 'b')), codeOf(['debug']), codeOf(path('g', 'debug')), codeOf(['a'], { trace: 2 })]).toEqual([
    undefined,
    'unknown-command',
    'unknown-command',
    'unknown-option',
  ])
  expect(JSON.stringify(exportCatalog({ format, context: { grants: [] } }))).not.toMatch(/debug|trace|force/)
})

test.each([
  ['discord', 100],
  ['telegram', 100],
  ['slack', 50],
])('invoke for %s knows nothing that did not fit', (format, most) => {
  const table = many(26, (place) => ({ key: `--o${place}`, type: 'int' }))
  const { invoke } = verbsOf({ commands: many(most + 1, (place) => ({ name: `c${place}`, table })) })
  expect([most - 1, most].map((place) => invoke({ format, command: [`c${place}`] }).ok)).toEqual([true, false])
  expect(invoke({ format, command: ['c0'], values: { o25: 1 } }).ok).toBe(format !== 'discord')
})

test.each([
  [{ type: 'duration', default: '1d', nullOk: true }, '1d'],
  [{ type: 'duration', default: 60 }, '1m'],
  [{ type: 'duration', default: ['1h'], multiple: true }, ['1h']],
  [{ type: 'choice', choices: ['tea', 'coffee'], default: 'cof' }, 'coffee'],
  [{ type: 'int64', default: '0x10' }, '16'],
  [{ type: 'int', default: '5' }, 5],
  [{ type: 'int', default: null, nullOk: true }, null],
  [{ type: 'int', default: null }, undefined],
  [{ type: 'double', default: 'Inf' }, undefined],
  [{ type: 'bytes', default: 'ab' }, 'ab'],
  [{ type: 'constant', value: 1, default: 0 }, undefined],
])('the default of %j fits its schema for MCP', (entry, expected) => {
  const schema = exportOf('mcp', [{ name: 'a', table: [{ key: '--x', ...entry }] }]).definitions[0].inputSchema
    .properties.x
  expect(schema.default).toEqual(expected)
  expect(expected === undefined || ajv.validate(schema, expected)).toBe(true)
})

const FIELDS = {
  choice: { choices: ['tea'] },
  lookup: { list: 'drinks' },
  union: { of: [{ type: 'duration' }, { type: 'mention' }] },
  match: { pattern: '(?<n>\\d+)(?<unit>h)?', fields: { n: { type: 'int' } } },
  object: { fields: { n: { type: 'duration' }, m: { type: 'int', default: null } } },
  dict: { items: { type: 'size' } },
}
const TEXTS = [
  '',
  '1',
  '-2.5',
  'Inf',
  '9007199254740993',
  '1h',
  't',
  '@ada',
  '<#1>',
  '😀',
  '<a:b:1>',
  'red',
  'a 2kB',
  'arrow red',
  'Times 12',
  '.a',
  'n',
  'left',
  'flat',
  'round',
  'info',
  'a.example',
  'https://a.example',
  '2026-01-01',
  '{"n":"1h"}',
  'tea',
]

test.each(VALUE_TYPES)('the JSON Schema of a %s holds of every value, and not of all else', (type) => {
  const { dispatch, exportCatalog } = verbsOf({
    commands: [{ name: 'a', operands: [{ name: 'x', type, nullOk: true, ...FIELDS[type] }] }],
  })
  const holds = ajv.compile(exportCatalog({ format: 'jsonSchema' }).definitions[0])
  const context = { lists: { drinks: ['tea'] } }
  const values = TEXTS.flatMap((text) => dispatch({ argv: ['a', '--', text], context }).values ?? [])
  expect(values.length).toBeGreaterThan(1)
  expect(values.filter((each) => !holds(each))).toEqual([])
  expect([holds({}), holds({ x: [[]] })]).toEqual([false, type === 'lookup'])
})

test.each(['remind', 'Mute', 'search', 'status', 'topic', 'invite', 'close'])(
  "%s is a command of Slack's own",
  (name) => {
    const { definitions, warnings } = exportOf('slack', [{ name }, { name: `${name}-me`, commands: [{ name }] }])
    expect(definitions[0].command).toBe(`/${name.toLowerCase()}`)
    expect(warnings).toEqual([{ command: [name], message: expect.stringContaining(`"/${name.toLowerCase()}"`) }])
  },
)
