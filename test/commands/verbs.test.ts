import { expect, test } from 'vitest'
import { example } from '../support/answers.ts'
import BOT from '../support/bot.json' with { type: 'json' }
import { verbsOf } from '../support/commands.ts'

const bot = verbsOf(BOT)

test.each([
  ['/b‸', ['ban', 'blocklist'], 'b'],
  ['/reminders s‸nz 4', ['snooze'], 'snz'],
  ['/reminders snooze 4 ‸', ['ID', 'MINUTES', 'QUIET'], ''],
  ['/ban —p‸', ['--purge'], '—p'],
  ['/warn --level "h‸', ['high'], '"h'],
  ['/warn --level=m‸', ['medium'], 'm'],
  ['/debug o‸', ['on', 'off'], 'o'],
  ['/remind 5m 😀 --r‸', [], '--r'],
])('completes %s', (marked, texts, replaced) => {
  const line = marked.replace('‸', '')
  const { completions, span } = bot.complete({ line, cursor: [...marked].indexOf('‸') })
  expect([completions.map((each) => each.text), [...line].slice(span.start, span.end).join('')]).toEqual([
    texts,
    replaced,
  ])
})

test('help is aligned, with types, ranges and defaults', () => {
  expect(bot.help({ command: ['ban'] }).text).toBe(`Usage: /ban [--purge INT] [--silent] who [for] [reason...]

Ban a member

Operands:
  who        (mention; required)
  for        For ever, if left out (duration)
  reason...  (string)

Options:
  --purge INT   Days of messages to delete (from 0 to 7; default: 0)
  -s, --silent  Do not announce it
  --help        Show this help`)
  expect(bot.help({ command: ['blocklist'], format: 'markdown' }).text).toContain(
    '- `blocklist add host`: Block a site',
  )
})

test('render writes a natural line, and refuses a value that no line gives', () => {
  expect(bot.render({ command: ['remind'], values: { when: 5400, text: "it's time" } }).line).toBe(
    "/remind 1h30m it's time",
  )
  const { render } = verbsOf({
    commands: [{ name: 'a', dialect: 'tk', table: [{ key: '-f', type: 'flag', default: true }] }],
  })
  expect(render({ command: ['a'], values: { f: false } }).error).toMatchObject({ code: 'invalid-value', name: 'f' })
})

test.each([
  [{ when: '1h', text: 'x', repeat: '2' }, { values: { when: 3600, text: 'x', repeat: 2 } }],
  [{ when: 60, text: 'x', repeat: null }, { specified: ['when', 'text'] }],
  [{ when: '1h', text: 'x', repeat: 11 }, { error: { code: 'out-of-range', name: 'repeat' } }],
  [{ when: '1h' }, { error: { code: 'missing-required', name: 'text' } }],
  [{ wehn: '1h' }, { error: { code: 'unknown-option', suggestions: ['when'] } }],
])('invoke converts and checks %j', (values, answer) => {
  expect(bot.invoke({ command: ['remind'], values })).toMatchObject(answer)
})

test.each([
  ['mcp', ['reminders_snooze'], { ID: 4 }],
  ['discord', ['reminders', 'snooze'], { id: 4 }],
])('invoke takes the names of the %s export', (format, command, values) => {
  expect(bot.invoke({ format, command, values })).toMatchObject({ command: ['reminders', 'snooze'], values: { ID: 4 } })
})

test('render says what is missing', () => {
  expect(bot.render({ command: ['slowmode'] }).error.display).toBe('Please add every.')
})

test('a mention from Discord may have spaces round it', () => {
  expect(bot.invoke({ format: 'discord', command: ['ban'], values: { who: '<@1> ' } }).values.who).toEqual({
    kind: 'user',
    id: '1',
  })
})

test.each(['mcp', 'discord'])('%s warns of each rule that it leaves out', (format) => {
  const { warnings } = verbsOf(example('git-catalog')).exportCatalog({ format })
  const about = (path) =>
    warnings
      .filter(({ command }) => command.join(' ') === path)
      .map(({ message }) => message)
      .join()
  expect([about('clone'), about('remote add')]).toEqual([
    expect.stringContaining('"conflicts"'),
    expect.stringContaining('"pattern"'),
  ])
})

test('Discord gets required options first, with ranges', () => {
  const ban = bot.exportCatalog({ format: 'discord' }).definitions.find(({ name }) => name === 'ban')
  expect(ban.options.map(({ name }) => name)).toEqual(['who', 'for', 'reason', 'purge', 'silent'])
  expect(ban.options[3]).toMatchObject({ type: 4, min_value: 0, max_value: 7, required: false })
})

test.each([
  ['discord', /^[\p{Ll}\d_-]{1,32}$/u, 100],
  ['telegram', /^[a-z\d_]{1,32}$/, 256],
])('what passes the limits of %s is cut, with warnings', (format, allowed, longest) => {
  const table = [...Array(30).keys()].map((place) => ({ key: `--o${place}`, type: 'int' }))
  const commands = [...Array(120).keys()].map((place) => ({
    name: `${'Long::Name'.repeat(4)}${place}`,
    summary: 'x'.repeat(300),
    table,
  }))
  const { definitions, warnings } = verbsOf({ commands }).exportCatalog({ format })
  expect(new Set(definitions.map(({ name, command }) => name ?? command)).size).toBe(100)
  for (const { name, command, description, options = [] } of definitions) {
    expect(name ?? command).toMatch(allowed)
    expect(description).toHaveLength(longest)
    expect(options.length).toBeLessThanOrEqual(25)
  }
  expect(new Set(warnings.flatMap(({ command }) => command)).size).toBe(120)
})
