import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { example } from '../support/answers.ts'
import BOT from '../support/bot.json' with { type: 'json' }
import { workplace } from '../support/command-line.ts'
import { ARGWIRE, freePort, startService } from '../support/processes.ts'
import { copyOfFixture, expectWhole } from '../support/stores.ts'

const BAD_YAML = `# A comment
commands:
  - name: a
    operands: &shared
      - name: n
        type: int
        default: x
  - name: b
    template: A/Q
`
const APP = {
  envPrefix: 'APP_',
  dialect: 'gnu',
  specs: [
    { key: '--port', type: 'uint16', default: 80 },
    { key: '--host', type: 'string' },
    { key: '--password', type: 'string', secret: true, minLength: 4 },
    { key: '--log', type: 'string' },
    { key: '--log-file', type: 'string' },
  ],
}
const { argwire, write, run } = workplace({
  'bot.json': BOT,
  'bad.yaml': BAD_YAML,
  'app.json': APP,
  'git.json': example('git-catalog'),
})
const answerOf = (args, options) => JSON.parse(argwire(args, options).stdout)

test.each([
  [['chekc'], 'did you mean check?'],
  [['zzz'], 'there is no command "zzz"; see argwire --help'],
  [['dispatch', 'bot.json', '--lien', 'a'], 'did you mean --line?'],
  [['dispatch', 'bot.json', 'ban'], 'put -- before the words'],
  [['dispatch', 'bot.json', '--line', 'a', '--', 'b'], '--line'],
  [['dispatch', 'bot.json', '--allow', 'globs'], '--script'],
  [['dispatch', 'bot.json', '--context', '{"local": "de"}'], '"locale"'],
  [['dispatch', 'bot.json', '--context', '[]'], 'JSON object'],
  [['configure', 'app.json', '--file', 'app.conf'], '--format'],
  [['configure', 'app.json', '-f', '-', '-f', '-', '--format', 'ini'], 'standard input'],
  [['export', 'dotenv', 'bot.json'], 'a catalog has no format dotenv'],
  [['push', 'a', 'bot.json'], '--url'],
  [['dump', '--database-url', ''], 'empty'],
  [['serve', '--prot', '1'], 'did you mean --port?'],
])('%j is wrong usage', (args, hint) => {
  const { status, stdout, stderr } = argwire(args)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(/^argwire: .*\n$/)
  expect(stderr).toContain(hint)
})

test('every command that the help lists has help, and a place in the manual', () => {
  const names = argwire(['--help'])
    .stdout.split('Commands:')[1]
    .match(/(?<=^ {2})\w+/gm)
  expect(names).toHaveLength(10)
  const manual = readFileSync('docs/command.md', 'utf8')
  for (const name of names) {
    const { status, stdout } = argwire([name, '-h'])
    expect([status, stdout.startsWith('Usage: argwire '), argwire(['help', name]).stdout]).toEqual([0, true, stdout])
    const words = name === 'serve' ? [] : stdout.match(/--[a-z-]+/g)
    expect([`argwire ${name}`, ...words].filter((word) => !manual.includes(word))).toEqual([])
  }
})

describe('check', () => {
  test('is silent on sound files', () => {
    expect(argwire(['check', 'bot.json', 'app.json', '-'], { input: 'commands: []' })).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
  })

  test('names the line of each fault in each file', () => {
    write('bad.json', '{\r\n"specs": [\r\n{"key": "-a", "type": "int"},\r\n{"key": "-b",\r\n"typ": "int"}]}')
    const { status, stderr } = argwire(['check', 'bad.yaml', 'none.json', 'bot.json', 'bad.json'])
    expect([status, ...stderr.match(/^\S+/gm)]).toEqual([
      1,
      'bad.yaml:7:',
      'bad.yaml:9:',
      'none.json:',
      'bad.json:4:',
      'bad.json:5:',
    ])
  })

  test.each([
    ['a.json', '{\n"commands": [],\n}', '3: bad JSON'],
    ['a.json', '{\n// note\n"commands": []}', '2: .*\\.jsonc'],
    ['a.json', '{"commands": [\n{"name": "a", "data": 12345678901234567891}]}', '2: .*too large'],
    ['a.json', '{"specs": [], "env": {}}', '1: this is the body of a request.*"env"'],
    ['a.json', '[]', '1: this is neither'],
    ['a.json', '\n', '1: the file is empty'],
    ['a.yaml', 'specs:\n  - {key: -m, type: int, default: 0755}', '2: .*in quotes'],
    ['a.yaml', 'syntax:\u00a0shell\ncommands: []', '1: .*U\\+00A0'],
    ['a.yaml', '# nothing', '1: the file is empty'],
    ['a.yaml', 'commands:\n  - name: a\n    data: 12345678901234567891', '3: .*in quotes'],
    ['a.yaml', 'commands:\n  - name: a\n    data: .inf', '3: JSON cannot hold'],
    ['a.yaml', 'commands:\n  - name: !env A', '2: .*!env'],
    ['a.yaml', 'commands:\n  - name: a\n   summary: b', '3: bad YAML'],
    ['a.yaml', 'commands: []\n---\ncommands: []', '3: bad YAML'],
    ['a.yaml', 'commands:\n  - &a {name: a}\n  - <<: *a\n    name: b\n    hidden: yes', '5: .*boolean'],
    ['a.yaml', 'commands:\n  - "\\e[2J": 1\n    name: a', '2: .*\\\\x1b'],
  ])('%s with %j has a fault', (name, text, fault) => {
    write(name, text)
    expect(argwire(['check', name])).toMatchObject({ status: 1, stderr: expect.stringMatching(`^${name}:${fault}`) })
  })

  test('warns, and fails for that only with --strict', () => {
    write('odd.json', '{"prefixes": [],\n"prefixes": ["/"],\n"commands": [{"name": "/a"}]}')
    const { status, stderr } = argwire(['check', 'odd.json'])
    expect([status, ...stderr.match(/^\S+ \S+/gm)]).toEqual([0, 'odd.json:2: warning:', 'odd.json:3: warning:'])
    expect(argwire(['check', '--strict', 'odd.json']).status).toBe(1)
  })

  test('reads what Windows and editors save', () => {
    write('wide.json', Buffer.from(`\ufeff${JSON.stringify(BOT)}`, 'utf16le'))
    write('notes.jsonc', '\ufeff// note\r\n{"commands": [{"name": "a", "data": {"__proto__": 1}},],}')
    expect(argwire(['check', 'wide.json', 'notes.jsonc']).stderr).toBe('')
    expect(argwire(['dispatch', 'notes.jsonc', '--', 'a']).stdout).toContain('"__proto__": 1')
  })
})

describe('dispatch', () => {
  test('takes words, a line or a script', () => {
    expect(answerOf(['dispatch', 'bot.json', '--', 'remind', '5m', 'tea']).values).toEqual({ when: 300, text: 'tea' })
    expect(
      answerOf(['dispatch', 'bot.json', '--line', '/remind 1 Stunde Tee', '--context', '{"locale": "de"}']).values.when,
    ).toBe(3600)
    const script = ['dispatch', 'git.json', '--script', 'mv a b > log']
    expect([argwire(script).status, answerOf(script).error.code]).toEqual([1, 'forbidden'])
    expect(argwire([...script, '--allow', 'redirects']).status).toBe(0)
  })

  test('points to --line when the words are a line', () => {
    const hints = [[], ['/ban', '@ada'], ['ban @ada'], ['bna']].map(
      (words) => argwire(['dispatch', 'bot.json', '--', ...words]).stderr,
    )
    expect(hints.map((hint) => hint.includes('--line'))).toEqual([true, true, true, false])
  })

  test('reads the real environment, and YAML', () => {
    write('env.yaml', 'commands: [{name: a, table: [{key: --n, type: int, env: N}]}]')
    expect(answerOf(['dispatch', 'env.yaml', '--', 'a'], { env: { N: '7' } }).values).toEqual({ n: 7 })
    expect(argwire(['dispatch', 'bad.yaml'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching('^bad.yaml:7:'),
    })
  })

  test('answers the same with a cache that is new, used, damaged, open to others, or out of reach', () => {
    const place = workplace({ 'bot.json': BOT })
    const dispatch = (env) => place.argwire(['dispatch', 'bot.json', '--line', '/ban @jürgen'], { env })
    const expected = dispatch({ NODE_DISABLE_COMPILE_CACHE: '1' })
    expect([JSON.parse(expected.stdout).ok, readdirSync(place.folder)]).toEqual([true, ['bot.json']])
    expect(dispatch()).toEqual(expected)
    const folder = join(place.folder, '.cache/argwire')
    const file = join(folder, readdirSync(folder)[0])
    const isReplacedAfter = (change) => {
      change()
      const { ino } = statSync(file)
      expect(dispatch()).toEqual(expected)
      return statSync(file).ino !== ino
    }
    expect(isReplacedAfter(() => {})).toBe(false)
    expect(isReplacedAfter(() => writeFileSync(file, readFileSync(file).subarray(0, 5000)))).toBe(true)
    expect(isReplacedAfter(() => writeFileSync(file, readFileSync(file).fill(0, 0, 1)))).toBe(true)
    expect(isReplacedAfter(() => chmodSync(file, 0o666))).toBe(true)
    expect(dispatch({ XDG_CACHE_HOME: file })).toEqual(expected)
  })
})

describe('configure', () => {
  test('takes words over the environment over later files over earlier ones', () => {
    write('a.yaml', 'port: 1\nhost: a\nlog: a')
    write('b.conf', 'port = 2\nhost = $H')
    const args = ['configure', 'app.json', '--file', 'a.yaml', '--file', 'b.conf', '--format', 'ini', '--expand']
    const { values, sources } = answerOf([...args, '--', '--log-file', 'f'], { env: { APP_PORT: '3', H: 'b' } })
    expect(values).toEqual({ port: 3, host: 'b', log: 'a', 'log-file': 'f' })
    expect(sources.host).toMatchObject({ file: 'b.conf', line: 2 })
  })

  test('reads a secret from the file that a variable names', () => {
    write('secret', 'hunter2\r\n')
    write('short', 'abc')
    const configure = (env) => argwire(['configure', 'app.json'], { env })
    const { values, sources, warnings } = JSON.parse(
      configure({ APP_PASSWORD_FILE: 'secret', APP_LOG_FILE: 'secret' }).stdout,
    )
    expect([values, warnings]).toEqual([{ port: 80, password: 'hunter2', 'log-file': 'secret' }, []])
    expect(sources.password.variable).toBe('APP_PASSWORD_FILE')
    expect(configure({ APP_PASSWORD_FILE: 'secret', APP_PASSWORD: 'other' }).stderr).toContain('both set')
    expect(configure({ APP_PASSWORD_FILE: 'hunter2' })).toMatchObject({
      status: 1,
      stderr: 'APP_PASSWORD_FILE: there is no such file\n',
    })
    expect(configure({ APP_PASSWORD_FILE: 'short' })).toMatchObject({
      status: 1,
      stdout: expect.not.stringContaining('abc'),
    })
  })
})

test('imports help from a pipe and from pages, into a catalog that dispatches', () => {
  write('push.txt', 'Usage: tool push [options]\n\nOptions:\n  -f, --force  Overwrite\n')
  const input = 'Usage: tool [options] COMMAND\n\nCommands:\n  push  Send it\n\nOptions:\n  -q, --quiet  Say less\n'
  write('tool.json', argwire(['import', 'help', '--name', 'tool', '--page', 'tool push=push.txt'], { input }).stdout)
  expect(answerOf(['dispatch', 'tool.json', '--', 'tool', 'push', '-f']).values.force).toBe(true)
  expect(argwire(['import', 'usage'], { input: 'name "a"\nflag {' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('^<stdin>:2: '),
  })
})

test('exports catalogs and configs', () => {
  write('tools.json', answerOf(['export', 'mcp', 'bot.json']).definitions)
  expect(answerOf(['import', 'mcp', 'tools.json']).commands[0].name).toBe('remind')
  expect(argwire(['export', 'dotenv', 'app.json']).stdout).toContain('APP_PORT=80')
  expect(answerOf(['export', 'jsonSchema', 'app.json']).properties).toHaveProperty('port')
})

test('pushes definitions, and places what the service refuses', async () => {
  const { url, call } = await startService({ ARGWIRE_ADMIN_TOKENS: 'hunter2' })
  const env = { ARGWIRE_TOKEN: 'hunter2' }
  const push = (id, file, options = { env }) => argwire(['push', id, file, '--url', `${url}/`], options)
  expect(push('a/b ?', 'bot.json')).toMatchObject({ status: 0, stdout: expect.stringMatching('^Created the catalog') })
  expect(push('a/b ?', 'bot.json').stdout).toMatch(/^Replaced/)
  expect((await call('GET', '/v1/catalogs/a%2Fb%20%3F', undefined, { authorization: 'Bearer hunter2' })).body).toEqual(
    BOT,
  )
  expect(argwire(['push', 'app', 'app.json'], { env: { ...env, ARGWIRE_URL: url } }).stdout).toMatch(
    /^Created the config/,
  )
  write('zero.yaml', 'commands: [{name: a, data: -0.0}]')
  push('zero', 'zero.yaml')
  const stored = await call('GET', '/v1/catalogs/zero', undefined, { authorization: 'Bearer hunter2' })
  expect(stored.body.commands[0].data).toBe(-0)
  write('twice.json', '{"commands": [{"name": "a", "needs": ["admin"], "needs": []}]}')
  expect(push('twice', 'twice.json').stderr).toContain('"needs" is given twice')
  expect(push('bad', 'bad.yaml')).toEqual(argwire(['check', 'bad.yaml']))
  expect(push('a', 'bot.json', {})).toMatchObject({ status: 1, stderr: expect.stringContaining('ARGWIRE_TOKEN') })
  expect(argwire(['push', 'a', 'bot.json', '--url', `http://127.0.0.1:${await freePort()}`]).stderr).toContain(
    'nothing listens',
  )
})

test("dumps the release's store and restores it, whole or not at all", async () => {
  const place = workplace()
  const dump = place.argwire(['dump'], { env: { DATABASE_URL: copyOfFixture(1), PORT: 'unread' } })
  expect([dump.status, dump.stderr]).toEqual([0, ''])
  const url = `sqlite:${place.folder}/new.db`
  const restore = (input, ...flags) => place.argwire(['restore', '--database-url', url, ...flags], { input })
  expect(restore(dump.stdout)).toEqual({ status: 0, stdout: '', stderr: '' })
  expect(restore(dump.stdout)).toMatchObject({ status: 1, stderr: expect.stringContaining('--replace') })
  expect(restore(dump.stdout.slice(0, -20), '--replace').status).toBe(1)
  await expectWhole(url, 1)
})

test('shows the progress of a dump on a terminal', () => {
  const command = `'${process.execPath}' '${ARGWIRE}' dump --database-url '${copyOfFixture(2)}' > store.jsonl`
  expect(run('script', ['-qec', command, '/dev/null']).stdout).toMatch(/\d+ of \d+ rows.*Dumped \d+ rows/s)
})
