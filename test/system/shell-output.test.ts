import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { workplace } from '../support/command-line.ts'
import { ARGWIRE } from '../support/processes.ts'

const NASTY = [
  "it's",
  '$(touch ran)',
  '`touch ran`',
  "'; touch ran; '",
  'a[$(touch ran)]',
  '\\',
  'a\nb\n',
  '',
  '*',
  '~',
  '!!',
  '-n',
  ' 日本 ',
  ')',
]
const NAMES = ['PATH', 'IFS', 'RANDOM', 'path', 'status', '1st', 'a;touch ran', '$(touch ran)', 'größe', '__proto__']
const commands = [
  {
    name: "ru'n",
    summary: "It's $(touch ran)",
    table: [
      ...NAMES.map((name, place) => ({ key: `--n${place}`, name, type: 'string', default: NASTY[4] })),
      { key: '--dry-run', type: 'flag' },
      { key: '--absent', type: 'string' },
      { key: '--labels', type: 'dict', default: 'a b' },
    ],
    operands: [
      { name: 'first', type: 'string' },
      { name: 'others', type: 'string', multiple: true, default: [] },
    ],
  },
  {
    name: 'clash',
    table: [
      { key: '--a-b', type: 'flag' },
      { key: '--a_b', type: 'flag' },
    ],
  },
  { name: 'nul', table: [{ key: '--a', type: 'string', default: '\0' }] },
]
const specs = [{ key: '--db.port', type: 'int', default: 5 }]
const place = workplace({ 'a.json': { syntax: 'shell', commands }, 'app.json': { specs, nested: true } })

function evaluate(shell, args, then = 'echo went on') {
  const script = `set -eu; eval "$("$@")"; ${then}`
  const result = place.run(shell, ['-c', script, shell, process.execPath, ARGWIRE, ...args], {
    env: { arg_absent: 'inherited' },
  })
  expect(readdirSync(place.folder)).not.toContain('ran')
  return result
}
const dispatching = (...words) => ['dispatch', 'a.json', '--shell', '--', ...words]
const variable = (name) => `"$\{${name}}"`

test.each(['dash', 'bash', 'zsh'])('in %s, every word and every name stays text', (shell) => {
  const names = [
    'PATH',
    'IFS',
    'RANDOM',
    'path',
    'status',
    '1st',
    'a_touch_ran',
    '__touch_ran_',
    'gruf6udfe',
    '__proto__',
  ]
  const scalars = [
    'argwire_command',
    'arg_first',
    'arg_dry_run',
    'arg_absent-unset',
    'arg_labels',
    ...names.map((name) => `arg_${name}`),
  ]
  const items = shell === 'dash' ? 'eval "set -- $arg_others"' : `set -- ${variable('arg_others[@]')}`
  const { stdout, stderr } = evaluate(
    shell,
    dispatching("ru'n", '--', NASTY.join(''), ...NASTY),
    `${items}; env printf '%s\\0' ${scalars.map(variable).join(' ')} "$@"`,
  )
  expect(stderr).toBe('')
  expect(stdout.split('\0')).toEqual([
    "ru'n",
    NASTY.join(''),
    'false',
    'unset',
    '{"a":"b"}',
    ...names.map(() => NASTY[4]),
    ...NASTY,
    '',
  ])
})

test.each([
  [dispatching("ru'n", '--dry-rnu$(touch ran)'), 1, '--dry-rnu'],
  [dispatching('clash'), 1, 'share the variable arg_a_b'],
  [dispatching('nul'), 1, 'NUL'],
  [['dispatch', 'none.json', '--shell'], 1, 'no such file'],
  [['dispatch', 'a.json', '--shell', '--bad'], 2, '--bad'],
  [['dispatch', 'a.json', '--shell', '--prefix', 'LD_', '--', "ru'n", 'a'], 2, '--prefix'],
])('%j ends the script', (args, status, cause) => {
  expect(evaluate('dash', args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(cause) })
})

test('help is printed, and ends the script well', () => {
  for (const [args, text] of [
    [dispatching("ru'n", '--help'), "It's $(touch ran)"],
    [['dispatch', '--shell', '--help'], 'Usage: argwire dispatch'],
  ]) {
    const { status, stdout } = evaluate('dash', args)
    expect([status, stdout.includes(text), stdout.includes('went on')]).toEqual([0, true, false])
  }
})

test('a config is flat, under the prefix that is given', () => {
  expect(evaluate('dash', ['configure', 'app.json', '--shell', '--prefix', 'app_'], 'echo $app_db_port').stdout).toBe(
    '5\n',
  )
})
