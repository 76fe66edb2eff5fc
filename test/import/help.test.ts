import { describe, expect, test } from 'vitest'
import { parseArgv } from '../../src/table/parse.ts'
import { answering } from '../support/answers.ts'
import { PAGES } from './samples.ts'
import { help, imported, importing } from './support.ts'

const operands = { source: ['a'], dest: 'b' }

describe('the GNU layout', () => {
  test.each([
    ['-aw5 a b', { all: true, weight: '5' }],
    ['--fragile a b', { fragile: true }],
    ['--fragile=always a b', { fragile: 'always' }],
    ['-Fa a b', { fragile: true, all: true }],
    ['-c a b', { copies: true }],
    ['-C 3 a b', { copies: '3' }],
    ['-p --wrap foil a b', { p: true, wrap: 'foil' }],
    ['--label x --label y a b', { label: ['x', 'y'] }],
    ['--very-long-option-name a b', { 'very-long-option-name': true }],
    ['--color=never a b', { colour: 'never' }],
  ])('%s', (words, values) => {
    expect(help(PAGES.gnu).given(`ship ${words}`)).toEqual({ ...values, ...operands })
  })

  test('takes no abbreviations, and wants its operands', () => {
    const { given, catalog } = help(PAGES.gnu)
    expect(catalog).toMatchObject({ syntax: 'shell', abbreviations: 'none' })
    expect(['ship --al a b', 'ship a', 'ship --help'].map((line) => given(line))).toEqual([
      'unknown-option',
      'wrong-arguments',
      'help',
    ])
  })

  test('takes no key from prose, and tells of the one that it cannot hold', () => {
    expect(help(PAGES.gnu).warnings).toEqual(['ship: line 15 looks like an option, but is left out: "-NUM"'])
  })
})

test.each([
  ['FILE [MORE]', 'a b', { file: 'a', more: 'b' }],
  ['[IN [OUT]]', 'a', { in: 'a' }],
  ['FILES', 'a b', { files: ['a', 'b'] }],
  ['SECONDS_ COMMAND [ARG]...', '5 ls -x', { seconds_: '5', command: ['ls', '-x'] }],
  ['<name> [-- <words>...]', 'a -- b', { name: 'a', words: ['b'] }],
  ['FILE\n  or:  ship -x', '', {}],
  ['FILE\n  or:  ship A B', 'a b c', { operands: ['a', 'b', 'c'] }],
  ['[+FORMAT]', 'a b', { operands: ['a', 'b'] }],
  ['EXPR [FILE]...', '-e a', { e: 'a' }],
  ['', 'a', 'wrong-arguments'],
])('the operands of "%s"', (form, words, values) => {
  const page = `Usage: ship [OPTION]... ${form}\n  -x  extra\n  -e EXPR  the expression\n`
  expect(help(page).given(`ship ${words}`)).toEqual(values)
})

test.each([
  [
    ['argparse', 'argparseSend'],
    '-v s --mode air --pos 1 2 a b',
    { verbose: true, mode: 'air', pos: ['1', '2'], files: ['a', 'b'] },
  ],
  [['argparse', 'argparseSend'], 'send a', 'missing-required'],
  [['argparse', 'argparseSend'], 'send --mode a a', 'invalid-value'],
  [['argparse', 'argparseSend'], 'send --mode air --fast --slow a', 'conflict'],
  [['argparse', 'argparseSend'], 'send a --mode sea -t x y', { files: ['a'], mode: 'sea', tag: ['x', 'y'] }],
  [['argparse'], 'track 12', { operands: ['12'] }],
  [['argparse'], 'track -x', 'unknown-option'],
  [['click'], '-n 2 --mode sea -q box', { count: 2, mode: 'sea', shout: false, parcel: 'box' }],
  [['click'], 'box', 'missing-required'],
  [['clap'], '-vv -m=air box a b', { verbose: 2, mode: 'air', parcel: 'box', notes: ['a', 'b'] }],
  [['clap'], '-m rail box', 'invalid-value'],
  [['cobra', 'cobraSend'], '--depot x post -t a -t b box', { depot: 'x', tag: ['a', 'b'], parcel: 'box' }],
  [['cobra', 'cobraSend'], 'send box --depot x -n=2', { depot: 'x', count: 2, parcel: 'box' }],
  [['cobra', 'cobraSend'], 'send box --not-an-option 3', 'unknown-option'],
  [['kubectl'], '-A box -l a -l b -o json', { all: true, label: ['a', 'b'], output: 'json', parcel: 'box' }],
  [['commander'], '-m sea s box', { mode: 'sea', operands: ['box'] }],
  [['commander'], '-m rail', 'invalid-value'],
  [['go'], '-port=81 -v a -v', { port: 81, v: true, operands: ['a', '-v'] }],
  [['synopsis'], '-ba -C here --trace fetch', { a: true, b: true, C: 'here', trace: true }],
  [['synopsis'], 'on', 'unknown-command'],
  [['tk'], '-N 3 -to work -fast a', { N: 3, to: 'work', fast: true, operands: ['a'] }],
  [['minc'], '-step 1 0.5 3 -to work', { step: [1, 0.5, 3], to: 'work' }],
])('%j reads %s', (layouts, words, values) => {
  expect(help(...layouts.map((layout) => PAGES[layout])).given(`ship ${words}`)).toEqual(values)
})

test.each([
  ['  -v, --verbose count   more', '-vv', { verbose: 2 }],
  ['  --dry string[="all"]   try it', '--dry a', { dry: true, operands: ['a'] }],
  ['  -1 ("one"), --single   once', '--single', { single: true }],
  ['  -f   freshen files     -u   update them', '-uf', { f: true, u: true }],
  ['  -0 ... -9   how hard', '-6', { 6: true }],
  ['  -1   one\n  -2   two', '-21 -13', { 1: true, 2: true, operands: ['-13'] }],
  ['  -c cmd : a program', '-c x', { c: 'x' }],
  ['  --arg a v    set a to v', '--arg x 1', { arg: ['x', '1'] }],
  ['  -u, --untracked[=<mode>]   show them', '-uno', { untracked: 'no' }],
  ['  --[no-]file <path>   read it', '--no-file', { file: false }],
  ['      -depth -name PATTERN -print', '-print -name x', { print: true, name: 'x' }],
  ['│ *  --mode   -m   [a|b]   How [required] │', '-m c', 'invalid-value'],
])('the row "%s"', (row, words, values) => {
  expect(help(`Options:\n${row}\n`).given(`ship ${words}`)).toEqual(values)
})

test('operands before an optional subcommand serve a line without one', () => {
  const { given, warnings } = help('USAGE:\n    ship <INPUT> [SUBCOMMAND]\n\nSUBCOMMANDS:\n    test    Try it\n')
  expect(given('ship a')).toEqual({ input: 'a' })
  expect(warnings).toContainEqual(expect.stringContaining('operands before the subcommand'))
})

test.each(['tk', 'minc', 'gnu'])('the help of a %s table imports to one that reads its options', (dialect) => {
  const dash = dialect === 'gnu' ? '--' : '-'
  const table = [
    { key: `${dash}name`, type: 'string', default: 'x', help: 'A name' },
    { key: `${dash}quick`, type: 'flag', help: 'Hurry' },
  ]
  const page = answering(parseArgv)({ dialect, table, argv: ['ship', `${dash}help`] }).error.message
  expect(help(page).given(`ship ${dash}quick ${dash}name y`)).toEqual({ quick: true, name: 'y' })
})

test.each([
  ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
  ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
  ['a byte order mark', (text) => `\ufeff${text}`],
  ['colours', (text) => text.replace(/--?\w+|Usage:/g, '\x1b[1;32m$&\x1b[0m')],
  ['overstriking', (text) => text.replace(/[A-Z]/g, '$&\b$&')],
  ['no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ['an indent', (text) => text.replace(/^/gm, ' '.repeat(8))],
])('a page with %s is the same page', (_, change) => {
  for (const page of Object.values(PAGES)) expect(help(change(page)).catalog).toEqual(help(page).catalog)
})

test('pages may come in any order, and the first may leave its name to its usage', () => {
  const pages = [{ command: ['ship', 'send'], text: PAGES.cobraSend }, { text: PAGES.cobra }]
  expect(imported({ format: 'help', pages }).catalog).toEqual(help(PAGES.cobra, PAGES.cobraSend).catalog)
  expect(imported({ format: 'help', pages: [{ text: 'usage: /bin/ship FILE' }] }).program.name).toBe('ship')
})

test('a subcommand without a page is a warning', () => {
  expect(help(PAGES.cobra, PAGES.cobraSend).warnings).toEqual([
    expect.stringMatching(/^ship: there is no page for "track"/),
  ])
})

test.each([
  [[{ text: 'Dear all,\n- milk\n- eggs\n' }], 'pages[0] is no help page: it has no usage line'],
  [[{ text: PAGES.gnu }, { command: ['ship', 'a'], text: '' }], 'pages[1] is no help page'],
  [[{ text: 'Usage: a\nb\0' }], 'pages[0], line 2: there is a NUL'],
  [[{ text: PAGES.gnu }, { command: ['boat', 'a'], text: PAGES.gnu }], 'pages[1] is of "boat"'],
  [[{ text: PAGES.gnu }, { command: ['ship'], text: PAGES.gnu }], 'pages[1] is of the same command'],
  [[{ text: PAGES.tk }], 'does not name its program'],
])('bad pages are refused with their place: %#', (pages, message) => {
  expect(importing({ format: 'help', pages }).error).toMatchObject({
    code: 'syntax',
    message: expect.stringContaining(message),
  })
})
