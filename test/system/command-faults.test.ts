import { expect, test } from 'vitest'
import { workplace } from '../support/command-line.ts'

const table = [{ key: '--wait', type: 'int', max: 9, env: 'WAIT' }]
const { argwire } = workplace({
  'go.json': {
    syntax: 'shell',
    commands: [
      { name: 'go', table, operands: [{ name: 'where', type: 'string' }] },
      { name: 'team', commands: [{ name: 'add' }] },
      { name: 'stop', needs: ['admin'] },
    ],
  },
  'app.json': { envPrefix: 'APP_', specs: [{ key: '--port', type: 'int' }] },
  'value.yaml': '# note\nport: x',
  'key.yaml': '# note\nprot: 1',
  'syntax.json': '{\n"port" 1}',
  'app.ini': 'port = 1',
  'tool.txt': 'Usage: tool [-q]\n',
  'nameless.txt': 'Options:\n  -a  One\n  -b  Two\n',
  'prose.txt': 'Hello\n',
  'fig.json': '{"name": "a",\n"options": [\n{"name": 3}]}',
  'spec.kdl': 'name "a"\nflag',
  'spec.ts': 'export default {\n  name: "a",\n}',
  'app.toml': '[[specs]]\nkey = "--a"',
})

test.each([
  ['check', 'missing files; usage: argwire check'],
  ['push go.json --url http://127.0.0.1:1', 'missing file; usage: argwire push'],
  ['export mcp go.json app.json', 'too many arguments; usage: argwire export'],
  ['dispatch -- go home', 'missing file'],
  ['dispatch go.json --line go home', 'put the whole text of --line in quotes'],
  ['dispatch go.json --script=go home', 'put the whole text of --script in quotes'],
  ['dispatch go.json --wait 1', 'put -- before the words'],
  ['configure app.json --port 1', 'put -- before the words'],
  ['dump store.jsonl', 'argwire dump > FILE'],
  ['restore store.jsonl', 'argwire restore < FILE'],
  ['configure app.json -f app.ini --format inni', 'there is no format "inni"'],
  ['configure app.json -f app.ini --format configparser', '--format would not be used'],
  [
    'dispatch go.json --context {"lists":{"l":[{"names":["x"],"value":1234567890123456789}]}}',
    'too large for a JSON number',
  ],
  ['configure app.json -f app.ini --format resources', 'there is no format "resources"'],
  ['configure app.json -f key.yaml --select dev', '--select takes KEY=VALUE'],
  ['configure app.json -f app.ini --select profile=dev', '--select would not be used'],
  ['export bash go.json --context {}', '--context is only for'],
  ['export dotenv app.json --context {}', '--context is only for'],
])('%s is wrong usage, and says what to do', (line, hint) => {
  expect(argwire(line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(hint) })
})

test('what an error of configure advises can be done', () => {
  const { argwire } = workplace({
    'dated.json': { specs: [{ key: '--day', type: 'datetime' }] },
    'days.yaml': 'profile: dev\nday: 03/04/2026\n---\nprofile: prod\nday: 05/06/2026\n',
    'other.ini': '',
  })
  const output = (...more) =>
    JSON.stringify(argwire(['configure', 'dated.json', '-f', 'days.yaml', 'other.ini', ...more]))
  expect(output()).toContain('select')
  expect(output('--select', 'profile=dev')).toContain('locale')
  expect(output('--select', 'profile=dev', '--context', '{"locale": "en-GB"}')).toContain('2026-04-03T')
})

test('--format may repeat what a name tells', () => {
  expect(argwire(['configure', 'app.json', '-f', 'app.ini', '--format', 'ini']).status).toBe(0)
})

test.each([['--file', 'app.ini'], ['-f', 'app.ini'], ['--file=app.ini']])(
  '%s takes the files that follow it too',
  (...option) => {
    const { stdout } = argwire(['configure', 'app.json', ...option, 'key.yaml', 'app.ini', '--explain', '--'])
    expect(JSON.parse(stdout).sources.port).toMatchObject({ file: 'app.ini', index: 2 })
  },
)

test.each(['9007199254740993.0', '9.007199254740993e15'])('YAML may not round %s, as JSON may not', (number) => {
  const { stderr } = argwire(['check', '-'], { input: `commands:\n  - {name: a, data: [1e20, ${number}]}` })
  expect(stderr).toBe(`<stdin>:2: this is too large for a JSON number; write it in quotes: "${number}"\n`)
})

test.each([
  ['dispatch go.json --shell -- go', {}, /^missing where\nUsage: go .*\n$/],
  ['dispatch go.json --shell -- go a b', {}, /^too many arguments\nUsage: go .*\n$/],
  ['dispatch go.json --shell --line team', {}, /^missing a subcommand/],
  ['dispatch go.json --shell -- team', {}, /^missing a subcommand, such as add\n/],
  ['dispatch go.json --shell -- go --wait x a', {}, /^wait: expected/],
  ['dispatch go.json --shell -- go --wait 10 a', {}, /^wait: expected/],
  ['dispatch go.json --shell -- go a', { WAIT: 'x' }, /^WAIT: expected/],
  ['configure app.json --shell', { APP_PORT: 'x' }, /^APP_PORT: expected/],
  ['configure app.json --shell -- --port x', {}, /^port: expected/],
  ['configure app.json --shell -f value.yaml', {}, /^value.yaml:2: port: expected/],
  ['configure app.json --shell -f key.yaml', {}, /^key.yaml:2: warning: unknown key/],
  ['configure app.json --shell -f syntax.json', {}, /^syntax.json:2: bad JSON/],
])('%s says where the fault is, since there is no JSON to say it', (line, env, message) => {
  expect(argwire(line.split(' '), { env }).stderr).toMatch(message)
})

test.each([
  [['help', 'prose.txt'], /^prose.txt:1: this is no help page/],
  [['help', 'tool.txt', '--page', 'tool a=prose.txt'], /^prose.txt:1: this is no help page/],
  [['help', 'tool.txt', '--page', 'other=nameless.txt'], /^nameless.txt:1: this is of "other"/],
  [['help', 'nameless.txt'], /^nameless.txt: .*; give one with --name\n/],
  [['help', 'nameless.txt', '--name', 'a b'], /; give another with --name\n/],
  [['fig', 'fig.json'], /^fig.json:3: expected a name or a list of names\n/],
  [['mcp', 'fig.json'], /^fig.json:1: expected a list of tools\n/],
  [['usage', 'spec.kdl'], /^spec.kdl:2: "flag" needs/],
  [['fig', 'spec.ts'], /^spec.ts: .*runs no code/],
  [['fig', 'app.toml'], /^app.toml: .*JSON or YAML/],
])('import %j names the file and the line, and no field of a request', (args, message) => {
  expect(argwire(['import', ...args])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
})

test('export takes a context, as its verb does', () => {
  const names = (...flags) =>
    JSON.parse(argwire(['export', 'mcp', 'go.json', ...flags]).stdout).definitions.map(({ name }) => name)
  expect([names(), names('--context', '{"grants": []}')]).toEqual([
    ['go', 'team_add', 'stop'],
    ['go', 'team_add'],
  ])
})

test('a dump of nothing names the place once', () => {
  expect(argwire(['dump', '--database-url', 'sqlite:none.db']).stderr.match(/none\.db/g)).toHaveLength(1)
})
