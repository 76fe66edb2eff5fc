import fc from 'fast-check'
import { expect, test } from 'vitest'
import { answerOfTable, compileProgramTable, parseArgv, scanTable } from '../../src/table/parse.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { TRICKY_NAMES } from '../support/arbitraries.ts'

const run = answering(parseArgv)
const TK = [
  { key: '-N', type: 'int', name: 'reps', help: 'Repetitions' },
  { key: '-X', type: 'constant', name: 'debug', value: 1 },
  { key: '-size', type: 'double', count: 2 },
  { key: '-sizeable', type: 'flag' },
  { key: '-tag', type: 'string', multiple: true },
  { key: '-level', type: 'func', accept: { type: 'int' } },
  { key: '-exec', type: 'genfunc', until: ';', minCount: 1 },
  { key: '-e', type: 'rest' },
  { key: '-rv', type: 'constOption', resource: '*reverse', value: 'on' },
  { key: '-xrm', type: 'optionNameValue' },
]
const GNU = [
  { key: '--count', aliases: ['-n'], type: 'int' },
  { key: '--color', type: 'func' },
  { key: '--all', aliases: ['-a'], type: 'flag', conflicts: ['count'] },
  { key: '--cache', type: 'flag', default: true },
  { key: '--verbose', aliases: ['-v'], type: 'counter' },
  { key: '--user', type: 'string', requires: ['count'] },
]
const parse = (dialect, words, flags?) =>
  run({ dialect, table: dialect === 'gnu' ? GNU : TK, line: `p ${words}`, flags, version: '2.1' })

test.each([
  ['tk', '-N 010 in -unknown', { values: { reps: 8 }, specified: ['reps'], leftovers: ['p', 'in', '-unknown'] }],
  ['minc', '-N 010', { values: { reps: 10 } }],
  ['tk', '-XN 10 -N 11', { values: { debug: 1, reps: 11 } }],
  ['tk', '-size 1 -2.5', { values: { size: [1, -2.5], sizeable: false } }],
  ['tk', '-tag a -ta -N', { values: { tag: ['a', '-N'] } }],
  ['tk', '-level high', { values: { level: true }, leftovers: ['p', 'high'] }],
  ['tk', '-level 3 -exec rm -N ; x', { values: { level: 3, exec: ['rm', '-N'] }, leftovers: ['p', 'x'] }],
  ['tk', 'a -e -N b', { values: { e: 2 }, leftovers: ['p', 'a', '-N', 'b'], rest: ['-N', 'b'] }],
  [
    'tk',
    '-rv -xrm a b',
    {
      resources: [
        { pattern: '*reverse', value: 'on', priority: 80 },
        { pattern: 'a', value: 'b' },
      ],
    },
  ],
  [
    'gnu',
    'a -vvn08 b --verb',
    { values: { verbose: 3, count: 8, all: false, cache: true }, leftovers: ['p', 'a', 'b'] },
  ],
  ['gnu', '--color red', { values: { color: true }, leftovers: ['p', 'red'] }],
  ['gnu', '--color=red --no-cache', { values: { color: 'red', cache: false } }],
  ['gnu', '--all=false --count=1', { values: { all: false, count: 1 } }],
  ['gnu', '-5 -- --all', { specified: [], leftovers: ['p', '-5', '--all'] }],
])('%s parses %j', (dialect, words, expected) => {
  expect(parse(dialect, words)).toMatchObject({ ok: true, ...expected })
})

test.each([
  [
    'tk',
    '-N x',
    { code: 'invalid-value', message: 'expected integer argument for "-N" but got "x"', index: 2, name: 'reps' },
  ],
  ['tk', '-N', { code: 'missing-value', message: '"-N" option requires an additional argument' }],
  ['tk', '-N 99999999999', { code: 'out-of-range' }],
  ['tk', '-si', { code: 'ambiguous-option', suggestions: ['-size', '-sizeable'], span: { start: 2, end: 5 } }],
  ['tk', '-exec ;', { code: 'missing-value' }],
  ['minc', '-version', { code: 'version', message: '2.1' }],
  ['gnu', '--cuont 1', { code: 'unknown-option', suggestions: ['--count'], index: 1 }],
  ['gnu', '--verbose=2', { code: 'unexpected-argument' }],
  ['gnu', '-n1 -a', { code: 'conflict', index: 2 }],
  ['gnu', '--user me', { code: 'missing-required', name: 'count' }],
])('%s rejects %j', (dialect, words, error) => {
  expect(parse(dialect, words)).toMatchObject({ ok: false, error })
})

test.each([
  ['dontSkipFirstArg', '', { leftovers: ['p'] }],
  ['noAbbrev', '-ta a', { leftovers: ['p', '-ta', 'a'] }],
  ['noClusters', '-XN 1', { leftovers: ['p', '-XN', '1'] }],
  ['noDefaults', '-help', { leftovers: ['p', '-help'] }],
  ['noLeftovers', 'x', { error: { code: 'unexpected-argument', index: 1 } }],
  ['noPrint', '-N', { error: { code: 'missing-value', message: '' } }],
])('the flag %s', (flag, words, expected) => {
  expect(parse('tk', words, { [flag]: true })).toMatchObject(expected)
})

test.each([
  [
    'tk',
    '-help',
    'Command-specific options:\n -N:    Reps\n\t\tDefault value: 3\nGeneric options for all commands:\n -help: Print summary of command-line options and abort',
  ],
  ['gnu', '--help', 'Options:\n  -N INT  Reps (default: 3)\n  --help  Show this help'],
])('%s lays out its help', (dialect, word, message) => {
  const table = [{ key: '-N', type: 'int', default: 3, help: 'Reps' }]
  expect(run({ dialect, table, argv: ['p', word] }).error).toMatchObject({ code: 'help', message })
})

test.each([
  [{ key: '-a', type: 'int' }, '/key'],
  [{ type: 'int' }, '/key'],
  [{ key: '-b', type: 'int', default: 'x' }, '/default'],
  [{ key: '-b', type: 'constant' }, '/value'],
  [{ key: '-b', type: 'counter', max: 2 }, '/type'],
  [{ key: '-b', type: 'func', pattern: 'a' }, '/type'],
  [{ key: '-b', type: 'flag', count: 2 }, '/count'],
  [{ key: '-b', type: 'flag', requires: ['c'] }, '/requires/0'],
])('the entry %j is refused before the input is read', (entry, pointer) => {
  const table = [{ key: '-a', type: 'flag' }, entry]
  expect(refusalOf(() => run({ table, line: '"' }))).toBe(`definition /table/1${pointer}`)
})

test('of options that share a name, only the one that was used has its relations checked', () => {
  const level = { type: 'constant', name: 'level', value: 1 }
  const table = [
    { key: '-q', ...level, conflicts: ['log'] },
    { key: '-v', ...level, requires: ['log'] },
    { key: '-log', type: 'flag' },
  ]
  const codes = ['-q', '-q -log', '-v', '-v -log'].map((words) => run({ table, line: `p ${words}` }).error?.code)
  expect(codes).toEqual([undefined, 'conflict', 'missing-required', undefined])
})

test.each(['--', '—', '–'])('in chat, a run of words ends at an option that starts with %s', (dash) => {
  const table = [{ key: '--tags', type: 'genfunc' }, ...GNU]
  expect(run({ dialect: 'gnu', table, syntax: 'chat', line: `p --tags a b ${dash}all` }).values).toMatchObject({
    tags: ['a', 'b'],
    all: true,
  })
})

test('many names keep their values apart', () => {
  const table = Array.from({ length: 100 }, (_, place) => ({ key: `-k${place}`, type: 'counter' }))
  const keys = table.map(({ key }) => key)
  const { values } = run({ table, argv: ['p', ...keys.slice(10), ...keys.slice(30)] })
  expect(keys.map((key) => values[key.slice(1)]).join('')).toBe('0'.repeat(10) + '1'.repeat(20) + '2'.repeat(70))
})

test.each(TRICKY_NAMES)('%s is an ordinary name and word', (name) => {
  const { values, leftovers } = run({
    table: [{ key: `-${name}`, type: 'string' }],
    argv: ['p', name, `-${name}`, 'x'],
  })
  expect([Object.entries(values), leftovers]).toEqual([[[name, 'x']], ['p', name]])
})

test.each(['tk', 'minc', 'gnu'])('%s: a run leaves no state in a compiled table', (dialect) => {
  const entries = [...TK, ...GNU, { key: '-l', type: 'string', multiple: true, default: ['d'] }]
  const shared = compileProgramTable({ table: entries, dialect })
  const word = fc.constantFrom(...entries.map((entry) => entry.key), '1', 'x', ';', '-help', '-si', '-vv', '--')
  const answer = answering((table, words) => answerOfTable(scanTable(table, { argv: words })))
  fc.assert(
    fc.property(fc.array(word), (words) => {
      expect(answer(shared, words)).toEqual(answer(compileProgramTable({ table: entries, dialect }), words))
    }),
  )
})
