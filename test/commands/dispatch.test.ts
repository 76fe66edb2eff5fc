import fc from 'fast-check'
import { expect, test } from 'vitest'
import { batch } from '../../src/commands/batch.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { answering, example, refusalOf } from '../support/answers.ts'
import { awkwardText } from '../support/arbitraries.ts'
import BOT from '../support/bot.json' with { type: 'json' }
import { verbsOf } from '../support/commands.ts'

const bot = verbsOf(BOT)
const git = verbsOf(example('git-catalog'))

test.each([
  ['/remind 1h30m it\'s  "tea" --repeat 2 ', ['remind'], { when: 5400, text: 'it\'s  "tea" --repeat 2' }],
  [' ! REMIND@tallybot —repeat 08 5m “tea time”', ['remind'], { repeat: 8, when: 300, text: 'tea time' }],
  ['/reminder 5m -_- again', ['remind'], { when: 300, text: '-_- again' }],
  ['/reminders c 80351110224678912 7', ['reminders', 'cancel'], { ids: ['80351110224678912', '7'] }],
  ['/reminders snooze 4 quiet', ['reminders', 'snooze'], { ID: 4, MINUTES: 10, QUIET: true }],
  ['!ban @sam for spam', ['ban'], { who: { kind: 'user', label: 'sam' }, reason: 'for spam', purge: 0, silent: false }],
  ['!ban -s @sam 2d', ['ban'], { who: { kind: 'user', label: 'sam' }, for: 172_800, purge: 0, silent: true }],
  ['/poll "--open" -5', ['poll'], { question: '--open', answers: ['-5'], open: 86_400 }],
  ['/debug on', ['debug'], { enabled: true }],
])('the bot takes %j', (line, command, values) => {
  const answer = bot.dispatch({ line })
  expect([answer.command, answer.values]).toEqual([command, values])
})

test.each([
  ['hello', { code: 'not-a-command' }],
  ['!!!', { code: 'not-a-command' }],
  ['/ban@OtherBot @sam', { code: 'not-a-command' }],
  ['!b @sam', { code: 'unknown-command' }],
  ['/remnid --nonsense', { code: 'unknown-command', index: 0, span: { start: 1, end: 7 }, suggestions: ['remind'] }],
  ['/slowmode', { code: 'wrong-arguments', message: 'wrong # args: should be "slowmode every"' }],
  ['/blocklist a', { message: 'wrong # args: should be "blocklist add host"', command: ['blocklist', 'add'] }],
  ['/blocklist', { code: 'wrong-arguments', suggestions: ['add', 'remove'] }],
  ['!ban<@1>', { code: 'unknown-command' }],
  ['!slowmdoe', { display: expect.stringContaining('Did you mean !slowmode?') }],
  ['!slowmode', { display: 'Please add every.\nUsage: !slowmode every' }],
  ['/ban --purge 99999999999', { display: expect.stringContaining('from 0 to 7') }],
  ['/slowmode 7h', { code: 'out-of-range', name: 'every', index: 1 }],
  [
    '/slowmode 5',
    { display: "“5” won't do for every. Expected a duration such as 90s, 1h30m or 2d.\nUsage: /slowmode every" },
  ],
  ['/ban --help', { code: 'help', message: expect.stringContaining('Days of messages to delete') }],
])('the bot rejects %j', (line, error) => {
  expect(bot.dispatch({ line }).error).toMatchObject(error)
})

test.each([
  ['ci -am "a b" -m c --no-verify', { all: true, message: ['a b', 'c'], verify: false }],
  ['cl --depth=1 https://a.example/r.git -vv', { depth: 1, repository: 'https://a.example/r.git', verbose: 2 }],
  ['log --color -n5', { color: 'always', 'max-count': 5, revision: 'HEAD' }],
  ['mv a b -- -f dir', { sources: ['a', 'b', '-f'], target: 'dir', force: false }],
  ['remote ren new b a', { OLD: 'a', NEW: 'b' }],
])('the tool takes %j', (line, values) => {
  expect(git.dispatch({ line }).values).toMatchObject(values)
})

test.each([
  ['c', { code: 'ambiguous-command' }],
  ['commit', { code: 'missing-required', name: 'message' }],
  ['clone -qv https://a.example', { code: 'conflict' }],
  ['remote add Up https://a.example', { message: 'use a lower-case name' }],
  ['comit "open', { code: 'unknown-command' }],
])('the tool rejects %j', (line, error) => {
  expect(git.dispatch({ line }).error).toMatchObject(error)
})

test('hands back data, and takes a direct message without a prefix', () => {
  expect(bot.dispatch({ line: 'remind 1s x', prefixes: [] }).data).toEqual({ handler: 'reminders.add' })
})

test.each(['!café', 'Hey Bot, café', '<@9>: CAFE\u0301', 'café'])(
  'a bot with several prefixes answers to %j',
  (line) => {
    const { dispatch } = verbsOf({ prefixes: ['!', 'hey bot', '<@9>', ''], commands: [{ name: 'café' }] })
    expect(dispatch({ line }).command).toEqual(['café'])
  },
)

test("undoes Slack's links and entities, and never makes markup of them", () => {
  const slack = (line) => bot.dispatch({ line, syntax: 'slack' })
  expect(slack('/blocklist add <http://spam.example|spam.example>').values).toEqual({ host: 'spam.example' })
  expect(slack('/remind 1s a &amp; <https://b.example>').values.text).toBe('a & https://b.example')
  expect(slack('/ban &lt;@U1&gt;').error.code).toBe('invalid-value')
})

test('a name resolves in the namespace first, then globally', () => {
  const { dispatch } = verbsOf({ commands: [{ name: 'ban' }, { name: 'admin::ban' }, { name: 'ping' }] })
  const found = ['ban', '::ban', 'ping'].map((line) => dispatch({ line, namespace: 'admin' }).command)
  expect(found).toEqual([['admin::ban'], ['ban'], ['ping']])
})

test('a hidden command is never given away', () => {
  const said = [
    bot.dispatch({ line: '/debg' }).error.suggestions,
    bot.help({}),
    bot.complete({ line: '/d' }),
    bot.exportCatalog({ format: 'mcp' }),
  ]
  expect(JSON.stringify(said)).not.toContain('debug')
})

test('a reply never pings, links or formats what a stranger typed', () => {
  const lead = fc.constantFrom('/x', '/slowmode ', '/warn --x', '/reminders ', '/warn --level ', '/slowmode 1s ')
  fc.assert(
    fc.property(lead, awkwardText, fc.constantFrom('chat', 'slack'), (start, text, syntax) => {
      const { display = '' } = bot.dispatch({ line: `${start}${text}https://a.example`, syntax }).error ?? {}
      expect(display.replace(/\nUsage: .*/, '')).not.toMatch(/[@<>&*_`~|[\]\\#\n]|:\/\/|a\.example/)
    }),
  )
})

const text = { name: 'text', type: 'string' }
test.each([
  [{ name: 'A' }, '/name'],
  [{ name: 'b', aliases: ['a'] }, '/aliases/0'],
  [{ name: 'b', template: 'X', table: [] }, '/table'],
  [
    {
      name: 'b',
      operands: [
        { ...text, multiple: true },
        { ...text, name: 'x', optional: true },
      ],
    },
    '/operands/1',
  ],
  [
    {
      name: 'b',
      operands: [
        { ...text, rest: true },
        { ...text, name: 'x' },
      ],
    },
    '/operands/1',
  ],
  [{ name: 'b', table: [{ key: '--text', type: 'flag' }], operands: [text] }, '/operands/0/name'],
  [{ name: 'b', commands: [{ name: 'c', template: 'X/Q' }] }, '/commands/0/template'],
])('the command %j is refused', (command, pointer) => {
  expect(refusalOf(() => verbsOf({ commands: [{ name: 'a' }, command] }))).toBe(`definition /commands/1${pointer}`)
})

test('everyday patterns fit the largest catalog and the largest batch', () => {
  const uuid = '^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$'
  const patternFor = (place) => (place === 0 ? '^.{1,1000}$' : place < 500 ? uuid + place : uuid)
  const commands = Array.from({ length: 5000 }, (_, place) => ({
    name: `c${place}`,
    operands: [{ ...text, pattern: patternFor(place) }],
  }))
  const { results } = answering(() =>
    batch(compileCatalog({ commands }), { lines: Array(1000).fill(`c0 ${'x'.repeat(50)}`) }),
  )()
  expect(results.filter(({ ok }) => ok)).toHaveLength(1000)
})

test.each([
  ['valid addresses', 'c1 some.body.with.a.name@mail.example.org', ({ ok }) => ok],
  ['mistyped commands', 'cc321', ({ error }) => error.suggestions?.length > 0],
])('a full batch of %s is answered in full', (_, line, isWhole) => {
  const operands = [{ ...text, pattern: '^[\\w.+-]{1,64}@[\\w.-]{1,255}$' }]
  const catalog = compileCatalog({
    commands: Array.from({ length: 1000 }, (_, place) => ({ name: `c${place}`, operands })),
  })
  const { results } = answering(batch)(catalog, { lines: Array(1000).fill(line) })
  expect(results.filter(isWhole)).toHaveLength(1000)
})

test('a namespace is tried first in any letter case', () => {
  const { dispatch, complete } = verbsOf({
    abbreviations: 'all',
    commands: [{ name: 'Admin::ban' }, { name: 'backup' }],
  })
  for (const namespace of ['Admin', 'admin', 'ADMIN']) {
    expect(dispatch({ line: 'ba', namespace }).command).toEqual(['Admin::ban'])
    expect(complete({ line: 'ba', namespace }).completions.map((each) => each.text)).toEqual(['ban', 'backup'])
  }
})

test('the words after a rest key need no operands', () => {
  const { dispatch } = verbsOf({ commands: [{ name: 'run', table: [{ key: '--exec', type: 'rest' }] }] })
  expect(dispatch({ line: 'run --exec ls -l' }).rest).toEqual(['ls', '-l'])
  expect(dispatch({ line: 'run stray --exec ls' }).error.code).toBe('wrong-arguments')
})
