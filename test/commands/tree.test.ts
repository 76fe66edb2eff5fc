import { describe, expect, test } from 'vitest'
import { compileCatalog } from '../../src/commands/compile.ts'
import { refusalOf } from '../support/answers.ts'
import { verbsOf } from '../support/commands.ts'
import { flag, given, offered, operand, outcome, program, text } from '../support/lines.ts'

const vcs = verbsOf({
  syntax: 'shell',
  table: [flag('--dry-run')],
  commands: [
    {
      name: 'vcs',
      table: [
        text('-C', { name: 'dir' }),
        { key: '--verbose', aliases: ['-v'], type: 'counter', inherited: true },
        text('--pager', { implied: 'less' }),
      ],
      commands: [
        { name: 'status', table: [{ key: '--more', name: 'verbose', type: 'counter' }] },
        { name: 'commit', table: [text('-C', { name: 'reuse' }), flag('-v', { name: 'diff' })] },
        { name: 'stash', runs: true, table: [flag('--keep')], commands: [{ name: 'pop' }] },
        {
          name: 'tag',
          operands: [operand('name')],
          commands: [{ name: 'list' }, { name: 'add', operands: [operand('name')] }],
        },
        {
          name: 'remote',
          table: [text('--namespace')],
          defaultCommand: 'show',
          commands: [
            { name: 'show', table: [text('--name')], operands: [operand('which', { optional: true })] },
            { name: 'prune' },
          ],
        },
        { name: 'old', template: 'A/S,FORCE', deprecated: 'use status' },
      ],
    },
  ],
})

const LINES = [
  ['vcs -C src status', ['vcs status', { dir: 'src' }]],
  ['vcs status -C src', 'unknown-option'],
  ['vcs -v status -v --more', ['vcs status', { verbose: 3 }]],
  ['vcs -vC a commit -vC b --verbose', ['vcs commit', { verbose: 2, dir: 'a', diff: true, reuse: 'b' }]],
  ['--dry-run vcs status', ['vcs status', { 'dry-run': true }]],
  ['vcs stash pop --dry-run', ['vcs stash pop', { 'dry-run': true }]],
  ['vcs --pager status', ['vcs status', { pager: 'less' }]],
  ['vcs --pager more stat', ['vcs status', { pager: 'more' }]],
  ['vcs -C status', 'wrong-arguments'],
  ['vcs -- status', 'wrong-arguments'],
  ['vcs stash --keep', ['vcs stash', { keep: true }]],
  ['vcs stash p', ['vcs stash pop', {}]],
  ['vcs stash x', 'unknown-command'],
  ['vcs tag li', ['vcs tag', { name: 'li' }]],
  ['vcs tag "list"', ['vcs tag list', {}]],
  ['vcs tag -- list', ['vcs tag', { name: 'list' }]],
  ['vcs tag add list', ['vcs tag add', { name: 'list' }]],
  ['vcs tag a list', 'wrong-arguments'],
  ['vcs remote', ['vcs remote show', {}]],
  ['vcs remote pr', ['vcs remote show', { which: 'pr' }]],
  ['vcs remote -- prune', ['vcs remote show', { which: 'prune' }]],
  ['vcs remote --namespace n --name a', ['vcs remote show', { namespace: 'n', name: 'a' }]],
  ['vcs remote --name=a', ['vcs remote show', { name: 'a' }]],
  ['vcs old x -v force', ['vcs old', { verbose: 1, A: 'x', FORCE: true }]],
  ['vcs old x force --help', 'help'],
  ['vcs old a --help', ['vcs old', { A: '--help' }]],
  ['vcs --zip status --help', 'help'],
  ['vcs zip --help', 'unknown-command'],
]

test.each(LINES)('%s', (line, expected) => {
  expect(outcome(vcs.dispatch({ line }))).toEqual(expected)
})

test.each(LINES.filter(([, expected]) => Array.isArray(expected)))('%s renders and invokes', (line) => {
  const { command, values } = vcs.dispatch({ line })
  expect(vcs.dispatch({ line: vcs.render({ command, values }).line })).toMatchObject({ command, values })
  expect(vcs.invoke({ command, values })).toMatchObject({ command, values })
})

test.each([
  ['vcs -C src st', ['status', 'stash']],
  ['vcs -C ', []],
  ['vcs commit -', ['-C', '-v', '--dry-run', '--verbose', '--help']],
  ['vcs remote p', ['prune']],
  ['vcs remote --n', ['--namespace', '--name']],
  ['vcs remote x --n', ['--name']],
  ['vcs tag -- l', []],
])('%j completes to %j', (line, texts) => {
  expect(offered(vcs.complete({ line }))).toEqual(texts)
})

test('help shows what is inherited, less the keys that the command took', () => {
  const { text: page } = vcs.help({ command: ['vcs', 'commit'] })
  expect(page).toMatch(/\n {2}--dry-run\n {2}--verbose$/)
  expect(page).not.toContain('--pager')
})

test('named values for a group go to it if it runs, else to its default', () => {
  const commandOf = (...command) => outcome(vcs.invoke({ command }))
  expect([commandOf('vcs', 'stash'), commandOf('vcs', 'remote'), commandOf('vcs')]).toEqual([
    ['vcs stash', {}],
    ['vcs remote show', {}],
    'wrong-arguments',
  ])
})

test('a deprecated command warns in dispatch and invoke, and says so in help', () => {
  for (const { warnings } of [vcs.dispatch({ line: 'vcs old' }), vcs.invoke({ command: ['vcs', 'old'] })]) {
    expect(warnings).toMatchObject([{ code: 'deprecated', message: '"old" is deprecated: use status' }])
  }
  expect(vcs.help({ command: ['vcs', 'old'] }).text).toContain('use status')
})

test("a catalog's default takes what names no command, and no abbreviation", () => {
  const commands = [{ name: 'open', operands: [operand('file', { optional: true })] }, { name: 'list' }]
  const { dispatch } = verbsOf({ defaultCommand: 'open', abbreviations: 'all', commands })
  expect(['', 'li', 'list'].map((line) => outcome(dispatch({ line })))).toEqual([
    ['open', {}],
    ['open', { file: 'li' }],
    ['list', {}],
  ])
})

test('relations are checked once, over all levels', () => {
  const { dispatch } = program({
    table: [text('--url', { required: true, inherited: true }), flag('--quiet')],
    commands: [{ name: 'dump', table: [flag('--loud', { conflicts: ['quiet'] })] }],
  })
  const lines = ['p dump --url u', 'p dump', 'p --quiet dump --url u --loud']
  expect(lines.map((line) => given(dispatch({ line })))).toEqual([{ url: 'u' }, 'missing-required', 'conflict'])
})

test('invoke leaves out the defaults that break a relation, but not one that is required or that a variable would beat', () => {
  const table = [
    text('--mode', { default: 'a', required: true }),
    text('--host', { default: 'h', env: 'HOST' }),
    { key: '--level', type: 'counter', conflicts: ['mode'] },
  ]
  const values = { mode: 'a', host: 'h', level: 0 }
  expect(program({ table }).invoke({ command: ['p'], values, context: { env: { HOST: 'x' } } }).values).toEqual(values)
})

test('an operand shares the name of an inherited option, and the later one wins', () => {
  const { dispatch } = program({ operands: [operand('app')] }, { table: [text('--app')] })
  const lines = ['p --app a', 'p --app a b', 'p b --app a']
  expect(lines.map((line) => dispatch({ line }).values.app)).toEqual(['a', 'b', 'a'])
})

test('dialect and flags hold below, but those of gnu only for gnu', () => {
  const table = [flag('--all'), flag('-big')]
  const operands = [operand('words', { multiple: true, optional: true })]
  const { dispatch } = program({
    flags: { noAbbrev: true, stopAtOperand: true },
    commands: [
      { name: 'a', table, operands },
      { name: 'b', table, operands, flags: {} },
      { name: 'c', dialect: 'tk', commands: [{ name: 'd', table, operands }] },
    ],
  })
  expect(
    ['p a --al', 'p a x --all', 'p b x --al', 'p c d x -big -bi'].map((line) => given(dispatch({ line }))),
  ).toEqual([
    'unknown-option',
    { words: ['x', '--all'] },
    { words: ['x'], all: true },
    { words: ['x', '-bi'], big: true },
  ])
})

test('the words of an inner command match only as the real program would read them', () => {
  const { dispatch } = verbsOf({
    syntax: 'shell',
    commands: [
      { name: 'sudo', operands: [operand('command', { rest: true, multiple: true, dispatches: true })] },
      { name: 'comm', table: [flag('-1'), flag('-2')], operands: [operand('file', { optional: true })] },
      { name: 'copy', template: 'TO/S,FORCE' },
    ],
  })
  const innerOf = (line) => {
    const answer = dispatch({ line: `sudo ${line}` })
    return given(answer.inner ?? answer)
  }
  expect(['comm -12', 'comm -13', 'copy FORCE', 'copy "FORCE"', "copy 'TO'=a", 'copy force'].map(innerOf)).toEqual([
    { 1: true, 2: true },
    { file: '-13' },
    { FORCE: true },
    { FORCE: true },
    { TO: 'a' },
    'unexpected-argument',
  ])
})

describe('rules', () => {
  const number = (key, fields = {}) => ({ key, type: 'int', inherited: true, ...fields })
  const { dispatch, invoke, render } = program({
    table: [number('--min', { default: 0 }), number('--max', { env: 'MAX' }), flag('--all')],
    operands: [operand('name', { optional: true })],
    rules: [{ check: '$min <= $max', message: 'min is above max' }, { check: 'given("all") != given("name")' }],
    commands: [{ name: 'sub' }],
  })

  test.each([
    ['p a --min 1 --max 2', true],
    ['p a --min 3 --max 2', false],
    ['p a --max -1', false],
    ['p a --min 3', true],
    ['p', false],
    ['p --all a', false],
    ['p sub --max -1', false],
    ['p sub', true],
  ])('%s', (line, holds) => {
    expect(dispatch({ line }).error?.code).toBe(holds ? undefined : 'conflict')
  })

  test('compare times as instants, also across a change of the clocks', () => {
    const operands = ['from', 'to'].map((name) => operand(name, { type: 'datetime' }))
    const within = program({ operands, rules: [{ check: '$from < $to && $to - $from <= 3600' }] })
    const [summer, winter] = ['2026-10-25T02:30+02:00', '2026-10-25T02:10+01:00']
    const holds = (argv) => within.dispatch({ argv: ['p', ...argv], context: { timeZone: 'Europe/Berlin' } }).ok
    expect([holds([summer, winter]), holds([winter, summer])]).toEqual([true, false])
  })

  test('hold in every verb, and for a variable', () => {
    const request = { command: ['p'], values: { name: 'a', min: 3, max: 2 } }
    const answers = [
      invoke(request),
      render(request),
      dispatch({ line: 'p a --min 3', context: { env: { MAX: '2' } } }),
    ]
    for (const { error } of answers) expect(error).toMatchObject({ code: 'conflict', message: 'min is above max' })
  })
})

const sub = (fields = {}) => [{ name: 'b', ...fields }]

test.each([
  [{ table: [text('-C')], commands: sub({ table: [text('-C')] }) }, '/commands/0/table/0/key'],
  [
    { table: [text('-C')], commands: sub({ commands: sub({ operands: [operand('C')] }) }) },
    '/commands/0/commands/0/operands/0/name',
  ],
  [{ commands: sub(), defaultCommand: 'c' }, '/defaultCommand'],
  [{ commands: sub(), defaultCommand: 'b', runs: true }, '/defaultCommand'],
  [{ defaultCommand: 'b' }, '/defaultCommand'],
  [{ runs: false }, '/runs'],
  [{ commands: sub(), template: 'A' }, '/template'],
  [{ rules: [{ check: '$zip > 1' }] }, '/rules/0/check'],
  [{ rules: [{ check: 'given("zip")' }] }, '/rules/0/check'],
  [{ rules: [{ check: '1 +' }] }, '/rules/0/check'],
  [{ joined: true }, '/joined'],
  [{ examples: ['p x'] }, '/examples/0'],
  [{ translations: { Deutsch: { name: 'q' } } }, '/translations/Deutsch'],
])('%j makes no sense', (command, pointer) => {
  expect(refusalOf(() => program(command))).toBe(`definition /commands/0${pointer}`)
})

test('a refusal lists every fault, up to 100, and says where the first is', () => {
  const broken = (name) => ({
    name,
    table: [{ key: '-n', type: 'int', default: 'x' }],
    operands: [operand('a'), operand('a')],
  })
  const compile = (count) => () =>
    compileCatalog({ commands: Array.from({ length: count }, (_, n) => broken(`c${n}`)) })
  const faults = ['0/table/0/default', '0/operands/1/name', '1/table/0/default', '1/operands/1/name']
  expect(compile(2)).toThrow(/\(at \/commands\/0\/table\/0\/default\)/)
  expect(compile(2)).toThrow(
    expect.objectContaining({ faults: faults.map((end) => expect.objectContaining({ pointer: `/commands/${end}` })) }),
  )
  expect(compile(80)).toThrow(/lists 99 more/)
})

test('a name or a key that no one could type as meant compiles, with a warning', () => {
  const commands = [
    { name: '!ban' },
    { name: 'tag', aliases: ['tag add'], table: [flag('-a, --all')] },
    { name: 'bots' },
  ]
  const { warnings } = compileCatalog({ prefixes: ['!', 'bot'], commands })
  expect(warnings.map(({ pointer }) => pointer)).toEqual([
    '/commands/0/name',
    '/commands/1/aliases/0',
    '/commands/1/table/0/key',
  ])
})
