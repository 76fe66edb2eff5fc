import { describe, expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { verbsOf } from '../support/commands.ts'
import { flag, offered, operand, outcome, text } from '../support/lines.ts'

const catalog = {
  prefixes: ['!', '/', 'bot'],
  botName: 'tally',
  commands: [
    {
      name: 'remind',
      table: [{ key: '--every', type: 'duration' }],
      operands: [
        operand('when', { type: 'duration', lead: ['me', 'me in', 'in'] }),
        operand('what', { rest: true, lead: ['to'] }),
      ],
      translations: { de: { name: 'erinnere', summary: 'Erinnert dich' } },
      examples: ['remind me in 5m to stretch'],
    },
    {
      name: 'ban',
      table: [
        flag('--silent', { aliases: ['-s'] }),
        { key: '--purge', type: 'duration', needs: ['admin'] },
        text('--note'),
      ],
      operands: [operand('who'), operand('why', { rest: true, optional: true, trailingOptions: true })],
      examples: ['ban ada --purge 1d', 'ban ada'],
    },
    {
      name: 'search',
      dialect: 'pairs',
      table: [
        text('from'),
        { key: 'has', type: 'choice', choices: ['link', 'file'], multiple: true },
        text('title', { greedy: true, completes: 'file' }),
        flag('pinned'),
      ],
      operands: [operand('words', { rest: true, optional: true })],
    },
    { name: 'drop', joined: true, operands: [operand('id', { type: 'int' }), operand('note', { optional: true })] },
    { name: 'drop_all' },
    { name: 'help', aliases: ['h'] },
    { name: 'say', operands: [operand('text', { rest: true })] },
    { name: 'tag', operands: [operand('name')], commands: [{ name: 'list' }] },
    {
      name: 'mod',
      needs: ['mod'],
      defaultCommand: 'purge',
      commands: [{ name: 'purge', needs: ['admin'] }, { name: 'log' }],
    },
  ],
}
const bot = verbsOf(catalog)

const LINES = [
  ['!remind Me In 1 hour to call  Sam', ['remind', { when: 3600, what: 'call  Sam' }]],
  ['!remind me 5m to', ['remind', { when: 300, what: 'to' }]],
  ['!remind 5m to to do', ['remind', { when: 300, what: 'to do' }]],
  ['!remind 5m "to" do', ['remind', { when: 300, what: '"to" do' }]],
  ['!remind "me" 5m tea', 'invalid-value'],
  ['!remind --every 1h 30m tea', ['remind', { every: 3600, when: 1800, what: 'tea' }]],
  ['!remind 5m --every 1h 30m tea', ['remind', { every: 5400, when: 300, what: 'tea' }]],
  ['!ban ada for spam --note "a b" -s', ['ban', { who: 'ada', why: 'for spam', note: 'a b', silent: true }]],
  ['!ban ada said -s twice', ['ban', { who: 'ada', why: 'said -s twice' }]],
  ['!ban ada said "-s"', ['ban', { who: 'ada', why: 'said "-s"' }]],
  ['!ban ada -- said -s', ['ban', { who: 'ada', why: 'said -s' }]],
  ['!ban ada spam --note', 'missing-value'],
  ['!ban ada spam --purge 1d', 'forbidden'],
  ['!search FROM: ada has:link has=file', ['search', { from: 'ada', has: ['link', 'file'] }]],
  ['!search from:"Ada L" note: https://a.example', ['search', { from: 'Ada L', words: 'note: https://a.example' }]],
  ['!search a  b title: c  d pinned:yes', ['search', { words: 'a  b', title: 'c  d', pinned: true }]],
  ['!search fro:ada -v', ['search', { words: 'fro:ada -v' }]],
  ['!search "from:ada"', ['search', { words: 'from:ada' }]],
  ['!search ｆｒｏｍ：ａｄａ has： link', ['search', { from: 'ａｄａ', has: ['link'] }]],
  ['!search from:', 'missing-value'],
  ['/drop_41@tally', ['drop', { id: 41 }]],
  ['/drop_41_a_b', ['drop', { id: 41, note: 'a_b' }]],
  ['/drop_41 a', ['drop', { id: 41, note: 'a' }]],
  ['/drop_all', ['drop_all', {}]],
  ['/drop_x', 'invalid-value'],
  ['/drop_41@other', 'not-a-command'],
  ['/say_hi', 'unknown-command'],
  ['!**say** *hi*', ['say', { text: '*hi*' }]],
  ['!`say hi`', ['say', { text: 'hi' }]],
  ['!_say hi_', ['say', { text: 'hi' }]],
  ['**!say hi**', 'not-a-command'],
  ['!tag *list*', ['tag', { name: '*list*' }]],
  ['!tag "list"', ['tag', { name: 'list' }]],
  ['！ｓａｙ ｈｉ', ['say', { text: 'ｈｉ' }]],
  ['！ｄｒｏｐ ４１', ['drop', { id: 41 }]],
  ['!ban －－ｓｉｌｅｎｔ --ｎｏｔｅ=ｘ ada', ['ban', { silent: true, note: 'ｘ', who: 'ada' }]],
  ['！すごい', 'not-a-command'],
  ['!say -v', ['say', { text: '-v' }]],
  ['!say -- --help', ['say', { text: '--help' }]],
  ['!say --help', 'help'],
  ['/usr/bin is full', 'not-a-command'],
  ['both', 'not-a-command'],
  ['bot h', ['help', {}]],
  ['bothelp', ['help', {}]],
]

test.each(LINES)('%s', (line, expected) => {
  expect(outcome(bot.dispatch({ line }))).toEqual(expected)
})

test.each(LINES.filter(([, expected]) => Array.isArray(expected)))('%s renders and invokes', (line) => {
  const { command, values } = bot.dispatch({ line })
  expect(bot.dispatch({ line: bot.render({ command, values }).line })).toMatchObject({ command, values })
  expect(bot.invoke({ command, values })).toMatchObject({ command, values })
})

test.each([
  ['!search h', ['has:'], 8],
  ['!search has:l', ['link'], 12],
  ['!search has: f', ['file'], 13],
  ['!search title:a', [], 14],
  ['!ban ada spam --s', ['--silent'], 14],
])('%j completes to %j', (line, texts, start) => {
  const answer = bot.complete({ line })
  expect([offered(answer), answer.span.start]).toEqual([texts, start])
})

test('a fault in a joined operand is blamed on its part of the word', () => {
  expect(bot.dispatch({ line: '/drop_x a' }).error).toMatchObject({ index: 0, span: { start: 6, end: 7 } })
})

test('quiet leaves alone what is no near miss', () => {
  const { dispatch } = verbsOf({ ...catalog, quiet: true })
  const lines = ['!weather', '!remidn', '!mdo']
  expect(lines.map((line) => outcome(dispatch({ line })))).toEqual([
    'not-a-command',
    'unknown-command',
    'not-a-command',
  ])
})

test('unwrap drops marks round the whole message, if only then a command is named', () => {
  const { dispatch } = verbsOf({ ...catalog, unwrap: true })
  const lines = ['**!say hi**', '`!say hi`', '*!wow*', '*!say hi']
  const said = ['say', { text: 'hi' }]
  expect(lines.map((line) => outcome(dispatch({ line })))).toEqual([said, said, 'not-a-command', 'not-a-command'])
})

test.each([
  ['kick Ada S', 'kick "Ada Stone"'],
  ['kick ada stone j', 'kick "Ada Stone Jr"'],
  ['kick --by Ada  S', 'kick --by "Ada Stone"'],
  ['find by:Ada S', 'find by:"Ada Stone"'],
  ['kick "Ada" S', undefined],
  ['kick Bo S', undefined],
])('%j, in a name of several words, is completed to %j', (line, expected) => {
  const member = { type: 'lookup', list: 'members' }
  const { complete } = verbsOf({
    commands: [
      { name: 'kick', table: [{ key: '--by', ...member }], operands: [operand('who', member)] },
      { name: 'find', dialect: 'pairs', table: [{ key: 'by', ...member }] },
    ],
  })
  const { span, completions } = complete({ line, context: { lists: { members: ['Ada Stone', 'Ada Stone Jr', 'Bo'] } } })
  expect(completions[0] && line.slice(0, span.start) + completions[0].text).toBe(expected)
})

describe('needs', () => {
  const holding = (...grants) => ({ context: { grants } })

  test.each([
    [[], '!mod log --help', 'forbidden'],
    [['admin'], '!mod purge', 'forbidden'],
    [['mod'], '!mod', 'forbidden'],
    [['mod'], '!mod log', undefined],
    [['mod', 'admin'], '!mod', undefined],
    [[], '!ban --purge nonsense', 'forbidden'],
    [[], '!ban --pur 1d ada', 'unknown-option'],
  ])('with %j, %s is %s', (grants, line, code) => {
    expect(bot.dispatch({ line, ...holding(...grants) }).error?.code).toBe(code)
  })

  test('hold for named values too', () => {
    const requests = [{ command: ['mod', 'log'] }, { command: ['ban'], values: { who: 'ada', purge: 60 } }]
    for (const verb of [bot.invoke, bot.render]) {
      expect(requests.map((request) => verb(request).error.code)).toEqual(['forbidden', 'forbidden'])
      expect(requests.map((request) => verb({ ...request, ...holding('mod', 'admin') }).ok)).toEqual([true, true])
    }
  })

  test('a forbidden option does not tell which values it would take', () => {
    const table = [{ key: '--room', type: 'choice', choices: ['vault'], needs: ['admin'] }]
    const { invoke, render } = verbsOf({ commands: [{ name: 'a', table }] })
    for (const verb of [invoke, render]) {
      for (const room of ['vault', 'attic', 3])
        expect(verb({ command: ['a'], values: { room } }).error.code).toBe('forbidden')
    }
  })

  test('a rule that fails does not name a forbidden option', () => {
    const table = [flag('--override', { needs: ['admin'] }), flag('--all')]
    const { dispatch } = verbsOf({ commands: [{ name: 'a', table, rules: [{ check: '$override || !$all' }] }] })
    const messages = [holding('admin'), holding()].map((who) => dispatch({ line: 'a --all', ...who }).error.message)
    expect(messages).toEqual(['the values fail the rule $override || !$all', 'the values fail a rule'])
  })

  test('a forbidden default does not keep the other subcommands from being completed', () => {
    expect(offered(bot.complete({ line: '!mod ', ...holding('mod') }))).toEqual(['log'])
  })

  test('an example with a forbidden option is not shown', () => {
    expect(bot.dispatch({ line: '!ban', ...holding('admin') }).error.display).toContain('!ban ada --purge 1d')
    expect(bot.dispatch({ line: '!ban' }).error.display).toMatch(/!ban ada$/)
  })
})

describe('replies', () => {
  const speaking = (locale) => ({ context: { locale } })

  test('show the prefix as it was typed, and the first example', () => {
    expect(bot.dispatch({ line: '/remind' }).error.display).toMatch(/ \/remind .*\n.* \/remind me in 5m to stretch$/)
    expect(bot.dispatch({ line: 'Bot remidn' }).error.display).toContain('Bot remind')
    expect(bot.help({ command: ['remind'] }).text).toContain('!remind me in 5m to stretch')
  })

  test('a translated name is an alias under its locale alone', () => {
    const commandFor = (locale) => bot.dispatch({ line: '!erinnere 5m Tee', ...speaking(locale) }).command
    expect(['de-AT', 'fr'].map(commandFor)).toEqual([['remind'], undefined])
    expect(bot.complete({ line: '!er', ...speaking('de') }).completions).toEqual([
      { text: 'erinnere', kind: 'command', help: 'Erinnert dich' },
    ])
    expect(bot.help(speaking('de')).text).toMatch(/!erinnere .*Erinnert dich/s)
    expect(bot.help({}).text).not.toContain('erinnere')
  })

  test("a catalog's own reply replaces display in its language, and never the message", () => {
    const messages = { de: { 'invalid-value': '{command}: {name} geht nicht' }, en: { forbidden: 'Ask a moderator.' } }
    const errorOf = (line, locale) => verbsOf({ ...catalog, messages }).dispatch({ line, ...speaking(locale) }).error
    expect(errorOf('!drop x', 'de-CH')).toMatchObject({
      display: 'drop: id geht nicht',
      message: 'expected integer but got "x"',
    })
    expect(['en', 'it'].map((locale) => errorOf('!mod', locale).display)).toEqual([
      'Ask a moderator.',
      'Ask a moderator.',
    ])
    expect(errorOf('!mod', 'de').display).not.toContain('moderator')
  })

  test.each([
    [{ messages: { de: { zip: 'x' } } }, '/messages/de/zip'],
    [{ messages: { de: { limit: '{zip}' } } }, '/messages/de/limit'],
    [{ commands: [{ name: 'a', examples: ['!a'] }] }, '/commands/0/examples/0'],
    [{ commands: [{ name: 'a', examples: ['b'] }, { name: 'b' }] }, '/commands/0/examples/0'],
    [
      { commands: [{ name: 'a', translations: { de: { name: 'B' } } }, { name: 'b' }] },
      '/commands/0/translations/de/name',
    ],
  ])('%j makes no sense', (fields, pointer) => {
    expect(refusalOf(() => verbsOf({ ...catalog, ...fields }))).toBe(`definition ${pointer}`)
  })
})
