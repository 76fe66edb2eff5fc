// The compiler runs these, as part of `npm run typecheck`. `test/install` runs them against the package's declarations.
import { expectTypeOf } from 'vitest'
import {
  type Catalog,
  type CatalogDefinition,
  catalog,
  config,
  isCommand,
  type Json,
  table,
  template,
} from '../../src/index.ts'

type Double = number | 'Inf' | '-Inf'

function valuesOf<Answer>(answer: Answer): Extract<Answer, { ok: true; values: unknown }>['values']
function valuesOf(answer: { values?: unknown }): unknown {
  return answer.values
}

const definition = {
  prefixes: ['/'],
  table: [{ key: '--verbose', aliases: ['-v'], type: 'counter' }],
  commands: [
    { name: 'seek', data: { handler: 'seek' }, operands: [{ name: 'seconds', type: 'int' }] },
    {
      name: 'remote',
      table: [{ key: '--dry-run', type: 'flag' }],
      commands: [
        {
          name: 'add',
          table: [{ key: '--mirror', type: 'choice', choices: ['push', 'fetch'] }],
          operands: [
            { name: 'url', type: 'url' },
            { name: 'tags', type: 'string', multiple: true, optional: true },
            { name: 'wait', type: 'duration', default: '5s', afterDashes: true },
          ],
        },
        { name: 'list' },
      ],
    },
    { name: 'stash', runs: true, commands: [{ name: 'pop' }] },
    { name: '::resize', template: 'SIZE+99,FORCE' },
  ],
} as const satisfies CatalogDefinition

const bot = catalog(definition)
const answer = bot.dispatch({ line: '/seek 15' })

if (answer.ok) {
  expectTypeOf(answer.command).toEqualTypeOf<
    ['seek'] | ['remote', 'add'] | ['remote', 'list'] | ['stash'] | ['stash', 'pop'] | ['resize']
  >()
  expectTypeOf(answer.values.verbose).toEqualTypeOf<number>()
  // @ts-expect-error Only one command has it.
  answer.values.seconds
} else expectTypeOf(answer.error.code).toEqualTypeOf<string>()

if (isCommand(answer, 'seek')) {
  expectTypeOf(answer.values).toEqualTypeOf<{ verbose: number; seconds: number }>()
  expectTypeOf(answer.data).toEqualTypeOf<{ handler: 'seek' }>()
} else if (isCommand(answer, 'remote', 'add')) {
  expectTypeOf(answer.values).toEqualTypeOf<{
    verbose: number
    'dry-run': boolean
    mirror?: 'push' | 'fetch'
    url: string
    tags?: string[]
    wait: number
  }>()
} else if (isCommand(answer, 'resize')) {
  expectTypeOf(answer.values).toEqualTypeOf<{
    verbose: number
    SIZE: [number | string, number | string]
    FORCE: boolean
  }>()
} else if (answer.ok) {
  expectTypeOf(answer.command).toEqualTypeOf<['remote', 'list'] | ['stash'] | ['stash', 'pop']>()
}
// @ts-expect-error A group that does not run is never the command of an answer.
isCommand(answer, 'remote')
// @ts-expect-error There is no such command.
isCommand(answer, 'sek')

for (const each of [...bot.batch({ lines: [] }).results, bot.invoke({ command: ['seek'] })]) {
  if (isCommand(each, 'seek')) expectTypeOf(each.values.seconds).toEqualTypeOf<number>()
}
declare const update: Update
interface Update {
  update_id: number
}
for (const found of [bot.scan({ text: '' }), bot.event({ platform: 'telegram', event: update })]) {
  for (const each of found.ok ? found.results : []) {
    if (isCommand(each, 'seek')) expectTypeOf(each.values.seconds).toEqualTypeOf<number>()
  }
}
bot.dispatch({ argv: process.argv, context: { env: process.env, locale: undefined } })
// @ts-expect-error A request has no such field.
bot.dispatch({ text: '/seek' })
// @ts-expect-error There is no such type.
catalog({ commands: [{ name: 'a', operands: [{ name: 'n', type: 'itn' }] }] })
// @ts-expect-error There is no such type.
table({ table: [{ key: '-n', type: 'itn' }] })

// A definition whose type does not say what it holds gives untyped values.
const widened = { commands: [{ name: 'a', operands: [{ name: 'n', type: 'int' }] }] }
const declared: CatalogDefinition = definition
expectTypeOf(catalog(widened)).toEqualTypeOf<Catalog>()
expectTypeOf(catalog(declared)).toEqualTypeOf<Catalog>()
expectTypeOf(catalog(JSON.parse('{}'))).toEqualTypeOf<Catalog>()
expectTypeOf(bot).toExtend<Catalog>()
const untyped = catalog(widened).dispatch({ line: 'a 1' })
if (isCommand(untyped, 'a')) expectTypeOf(untyped.values).toEqualTypeOf<Record<string, Json>>()
else if (untyped.ok) expectTypeOf(untyped.command).toEqualTypeOf<string[]>()
const entries = [{ key: '-n', type: 'int' }]
expectTypeOf(valuesOf(table({ table: entries }).parse({}))).toEqualTypeOf<Record<string, Json>>()
expectTypeOf(valuesOf(table(JSON.parse('{}')).parse({}))).toEqualTypeOf<Record<string, Json>>()
expectTypeOf(valuesOf(config({ specs: entries }).configure())).toEqualTypeOf<Record<string, Json>>()
expectTypeOf(valuesOf(template(String('A')).parse({}))).toEqualTypeOf<Record<string, Json>>()

const actions = table([
  { key: '-N', type: 'int', name: 'reps', default: 100 },
  { key: '-size', type: 'double', count: 2 },
  { key: '-I', type: 'string', multiple: true, required: true },
  { key: '-fast', type: 'constant', name: 'speed', value: 'fast', default: 'usual' },
  { key: '-slow', type: 'constant', name: 'speed', value: 'slow' },
  { key: '-color', type: 'func', accept: { type: 'choice', choices: ['never'] } },
  { key: '-at', type: 'genfunc', accept: { type: 'int' }, multiple: true },
  { key: '-of', type: 'genfunc', multiple: true, flatten: true },
  { key: '-depth', type: 'int', implied: null },
  { key: '-exec', type: 'rest' },
  { key: '-bg', type: 'optionValue', resource: '*background' },
  { type: 'help', help: 'More:' },
])
expectTypeOf(valuesOf(actions.parse({}))).toEqualTypeOf<{
  reps: number
  size?: Double[]
  I: string[]
  speed: 'fast' | 'slow' | 'usual'
  color?: 'never' | true
  at?: number[][]
  of?: string[]
  depth?: number | null
  exec?: number
}>()

const types = table({
  dialect: 'gnu',
  table: [
    { key: '--id', type: 'uint64', required: true },
    { key: '--share', type: 'double', min: 0, max: 1, nullOk: true },
    { key: '--ports', type: 'list', items: { type: 'uint16' } },
    { key: '--labels', type: 'dict' },
    { key: '--pool', type: 'object', fields: { size: { type: 'int', default: 4 }, name: { type: 'string' } } },
    { key: '--who', type: 'union', of: [{ type: 'mention', kinds: ['user'], as: 'person' }, { type: 'int' }] },
    {
      key: '--dice',
      type: 'match',
      pattern: '(?:(?P<count>\\d+))?d(?<sides>\\d+)',
      fields: { sides: { type: 'int', required: true } },
    },
  ],
})
const typed = valuesOf(types.parse({}))
expectTypeOf(typed.id).toEqualTypeOf<string>()
expectTypeOf(typed.share).toEqualTypeOf<number | null | undefined>()
expectTypeOf(typed.ports).toEqualTypeOf<number[] | undefined>()
expectTypeOf(typed.labels).toEqualTypeOf<Record<string, string> | undefined>()
expectTypeOf(typed.pool).toEqualTypeOf<{ size: number; name?: string } | undefined>()
expectTypeOf(typed.dice).toEqualTypeOf<{ sides: number; count?: string } | undefined>()
if (typed.who?.as === 'person') expectTypeOf(typed.who.value.kind).toEqualTypeOf<'user'>()
else expectTypeOf(typed.who).toEqualTypeOf<{ as: 'int'; value: number } | undefined>()

const form = template({ template: 'NAME+S, AT/sB,COUNT/9,FORCE', defaults: { count: 1 } })
expectTypeOf(valuesOf(form.parse({}))).toEqualTypeOf<{
  NAME: string
  AT?: [string, boolean]
  COUNT: number | string
  FORCE: boolean
}>()

const specs = [
  { key: '--db.port', type: 'uint16', default: 5432 },
  { key: '--db.tls.ca', type: 'string' },
  { key: '-p', type: 'synonym', dbName: '--db.port' },
  { name: 'token', keyless: true, type: 'string', required: true },
  { key: '--theme', type: 'string', default: 'dark', only: 'color' },
] as const
expectTypeOf(valuesOf(config(specs).configure({ env: process.env }))).toEqualTypeOf<{
  'db.port': number
  'db.tls.ca'?: string
  token: string
  theme?: string
}>()
expectTypeOf(valuesOf(config({ specs, nested: true }).configure())).toEqualTypeOf<{
  db: { port: number; tls?: { ca?: string } }
  token: string
  theme?: string
}>()
expectTypeOf(valuesOf(config(specs).configure({ argvOnly: true }))).toEqualTypeOf<Record<string, Json>>()
