import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { startService } from '../support/processes.ts'

const { url } = await startService({ ARGWIRE_ADMIN_TOKENS: 'sesame' })

function run(command: string[], input = '') {
  const env = { ...process.env, ARGWIRE_URL: url, ARGWIRE_TOKEN: 'sesame' }
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), { env, input, encoding: 'utf8' })
  return { status, lines: (stdout + stderr).trimEnd().split('\n') }
}

test('the Python bot answers commands, and keeps out of talk', () => {
  const messages = [
    'good morning',
    "/remind 2999-01-02 it's “tea” time",
    '/slowmod 5s',
    '!slowmode 5s',
    '/help blocklist add',
  ]
  expect(run(['examples/bot.py'], messages.join('\n')).lines.slice(0, 4)).toEqual([
    "At 2999-01-02T09:00:00+00:00: it's “tea” time",
    "I don't know the command “slowmod”. Did you mean /slowmode?",
    'slowmode {"every": 5}',
    'Usage: /blocklist add host',
  ])
})

test.each([
  [
    ['-vk3', '--every', '1.5h', 'my "notes"', '--', '-x'],
    0,
    ['keep 3 copies, one every 5400 seconds, verbose: true', 'back up: my "notes"', 'back up: -x'],
  ],
  [[], 0, ['keep 7 copies, one every 86400 seconds, verbose: false']],
  [['--help'], 0, expect.arrayContaining(['Options:'])],
  [['--kepe', '1'], 2, ['backup: unknown option "--kepe"', 'Did you mean --keep?']],
])('the shell script parses %j', (args, status, lines) => {
  expect(run(['examples/backup.sh', ...args])).toEqual({ status, lines })
})

test('a client that openapi-typescript generates compiles and runs', () => {
  expect(
    run(['npx', 'openapi-typescript', `${url}/openapi.json`, '-o', 'examples/typescript/argwire.d.ts']).status,
  ).toBe(0)
  expect(run(['npx', 'tsc', '-p', 'examples/typescript'])).toEqual({ status: 0, lines: [''] })
  expect(run(['npx', 'tsx', 'examples/typescript/client.ts']).lines).toEqual([
    'roll {"sides":20}',
    "I don't know the command “rol”. Did you mean !roll?",
  ])
})
