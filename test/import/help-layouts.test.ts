import { expect, test } from 'vitest'
import { help } from './support.ts'

const ROWS = '  -v  more\n  -o FILE  where to\n'

test.each([
  ['[options] <script> [args...]', '-v a -o b', { v: true, script: ['a', '-o', 'b'] }],
  ['[option] ... [-o FILE | file | -] [arg] ...', 'a -v', { operands: ['a', '-v'] }],
  ['[-v] { -o FILE | PROG [ARGS] }', 'a -v', { operands: ['a', '-v'] }],
  ['[OPTIONS] NAME [ARGS]...', 'a -v', { name: 'a', v: true }],
  ['[-v] [(-m | --message) <text>]', '-m a --message b', { m: 'a', message: 'b' }],
  ['[flags and input files in any order]', 'a b', { operands: ['a', 'b'] }],
  ['[file list]', 'a b', { 'file-list': ['a', 'b'] }],
  ['<one> [<more> [...]]', 'a b c', { one: 'a', more: ['b', 'c'] }],
  ['FILE\n      --help     this page\n      --version  which one', 'a', { file: 'a' }],
])('under the usage "%s", %s', (form, words, values) => {
  expect(help(`Usage: ship ${form}\n${ROWS}`).given(`ship ${words}`)).toEqual(values)
})

test('the words of a script are not checked, and a warning says so', () => {
  const { warnings } = help(`Usage: ship [script | -] [arguments]\n   or: ship -v A B\n${ROWS}`)
  expect(warnings).toContainEqual(expect.stringContaining('not checked'))
})

test.each([
  'Usage: ship [-q] [-d folder] FILE\n  -q  be quiet\n  -d  unpack there\n',
  'Ship 3.0 (July). Usage:\nship [-q] [-d folder] FILE\n  -q  be quiet\n  -d  unpack there\n',
  'Usage:\nship FILE\n\nOptions:\n[-q] [-d <folder> [-d <folder> ...]]\n\n  -q\n    Be quiet\n\n  -d\n    Unpack there\n',
])('where no row shows a value, the usage does: %j', (page) => {
  expect(help(page).given('ship -q -d a b')).toEqual({ q: true, d: 'a', file: 'b' })
})

test.each([
  ['  -abcd or -o name or -O other', '-ca -o x -O y', { a: true, c: true, o: 'x', O: 'y' }],
  ['  --keep-going-always= Do not stop.', '--keep-going-always a', { 'keep-going-always': true, operands: ['a'] }],
  ['  --level ENUM:value in {a->1,b->2} OR {1,2}\n        How loud', '--level a b', { level: 'a', operands: ['b'] }],
  ['  --verify BOOL or PATH\n        Whom to trust', '--verify a b', { verify: 'a', operands: ['b'] }],
  ['  --size INT:POSITIVE [5]  How big', '--size 1 2', { size: '1', operands: ['2'] }],
  ['  --to TEXT REQUIRED  Where', '--to a b', { to: 'a', operands: ['b'] }],
  ['  --to TEXT Excludes: --from\n        Where', '--from a', 'unknown-option'],
  ['  --copy, --no-copy{false}  Copy it', '--copy a', { copy: true, operands: ['a'] }],
  ['  --skip, --run{false}  Skip it', '--run', { skip: false }],
  ['  --no-pin / --pin  Loosen it', '--no-pin', { 'no-pin': true }],
  ['  -p, --port  Where  [number] [default: 80]', '-p 8 a', { port: 8, operands: ['a'] }],
  ['  --name  Who\n                 [string] [required]', '--name a b', { name: 'a', operands: ['b'] }],
  ['  --mode  How  [choices: "sea", "air"] [default: "sea"]', '--mode rail', 'invalid-value'],
  ['  --mode  How\n  [choices: "sea", "ra\n         il"]', '--mode rail', { mode: 'rail' }],
  ['  --skip  Rules  [array]', '--skip a b', { skip: ['a', 'b'] }],
  ['  -v  Louder  [count]', '-vv', { v: 2 }],
  ['  --all  Sort by [number] and name', '--all a', { all: true, operands: ['a'] }],
  ['  -o|-d|-x  --radix={8|10|16}  The base', '-x a --radix=8', { x: true, radix: '8', operands: ['a'] }],
  ['  --add <name>[,<name>...]  Add them', '--add a,b c', { add: 'a,b', operands: ['c'] }],
  ['  -s  --quiet  --silent  Say nothing', '--silent', { quiet: true }],
  ['  -v  more\n  -m mod : run it (terminates option list)', '-m a -v', { m: ['a', '-v'] }],
  ['  -X  extras\n  -m NAME  a module\n  -client  a\n  -server  b\n  -version  c', '-Xmx1g', 'unknown-option'],
])('the rows "%s"', (rows, words, values) => {
  expect(help(`Options:\n${rows}\n`).given(`ship ${words}`)).toEqual(values)
})
