import { expect, test } from 'vitest'
import { many } from '../../bench/costly/parts.ts'
import { FIG_SPEC } from './samples.ts'
import { fig, imported, importing } from './support.ts'

test.each([
  ['s box a b -d north', { parcel: 'box', notes: ['a', 'b'], depot: 'north' }],
  ['-d=west send --tag a --tag b box', { depot: 'west', tag: ['a', 'b'], parcel: 'box' }],
  ['send --fast -s -d x box', 'conflict'],
  ['send -s box', 'missing-required'],
  ['send', 'wrong-arguments'],
  ['sen box', 'unknown-command'],
  ['', {}],
])('a spec reads %s', (words, values) => {
  expect(fig(FIG_SPEC).given(`ship ${words}`)).toEqual(values)
})

test('suggestions and templates serve completion', () => {
  const { program, warnings } = fig(FIG_SPEC)
  expect(program.table[0].suggestions).toEqual(['north', 'south'])
  expect(program.commands[0].operands[0].completes).toBe('file')
  expect(warnings).toEqual([])
})

const words = { name: 'words', isVariadic: true, isOptional: true }

test.each([
  [{ options: [{ name: '-v', isRepeatable: true }] }, '-vv', { v: 2 }],
  [{ options: [{ name: '--at', args: [{}, {}] }] }, '--at 1 2', { at: ['1', '2'] }],
  [{ options: [{ name: '--at', args: { isVariadic: true } }] }, '--at 1 2 --at 3', { at: ['1', '2', '3'] }],
  [{ options: [{ name: '--at', args: { isOptional: true, default: 'x' } }] }, '--at', { at: 'x' }],
  [
    { options: [{ name: '--at', requiresSeparator: true, args: { isOptional: true } }], args: words },
    '--at 1',
    { at: '', words: ['1'] },
  ],
  [{ options: [{ name: '-d', args: {} }] }, '-d=', { d: '=' }],
  [{ options: [{ name: '--out=FILE' }] }, '--out a', { out: 'a' }],
  [{ options: [{ name: 'if', requiresSeparator: true, args: {} }] }, 'if=a', { if: 'a' }],
  [{ options: [{ name: '--', args: words }], args: { name: 'pod' } }, 'a -- -x', { pod: 'a', words: ['-x'] }],
  [
    { options: [{ name: '-a' }, { name: '-b' }], parserDirectives: { flagsArePosixNoncompliant: true } },
    '-ab',
    'unknown-option',
  ],
  [
    { options: [{ name: '-a' }], args: words, parserDirectives: { optionsMustPrecedeArguments: true } },
    'x -a',
    { words: ['x', '-a'] },
  ],
  [{ args: { name: 'run', isCommand: true } }, 'ls -l', { run: ['ls', '-l'] }],
  [{ requiresSubcommand: true, subcommands: [{ name: 'a' }] }, '', 'wrong-arguments'],
  [{ subcommands: [{ name: '-S', args: words }] }, '-S a', { words: ['a'] }],
  [
    { options: [{ name: '-C', args: {} }], subcommands: [{ name: 'a', options: [{ name: '-C' }] }] },
    '-C x a -C',
    { C: 'x', 'a-C': true },
  ],
])('%j reads %s', (grammar, line, values) => {
  expect(fig({ name: 'p', ...grammar }).given(`p ${line}`)).toEqual(values)
})

test.each([
  [{ generateSpecCacheKey: 'x' }, 'p: "generateSpecCacheKey" is left out'],
  [
    {
      options: [
        { name: '-a', isRequired: 'yes' },
        { name: '-b', isRequired: 1 },
      ],
    },
    'p: "isRequired" is left out of "-a", "-b"',
  ],
  [{ options: [{ name: '-a' }, { name: ['-b', '-a'] }] }, 'p: "-a" is declared twice'],
  [{ options: [{ name: '--at', requiresSeparator: true, args: {} }] }, 'p: "requiresSeparator" is left out of "--at"'],
  [{ options: [{ name: 'a b' }] }, 'p: "a b" cannot be a name or a key'],
  [{ options: [{ name: '-a', exclusiveOn: ['-z'] }] }, 'it names "-z"'],
  [{ subcommands: [{ name: 'a', loadSpec: 'p/a' }] }, 'p a: its grammar is in another spec'],
  [
    {
      subcommands: [
        { name: 'a', icon: 'x' },
        { name: 'b', icon: 'y' },
      ],
    },
    'p: fields that do not affect parsing are left out: "icon"',
  ],
  [{ description: 'x'.repeat(70_000) }, 'is cut'],
])('what cannot be kept is a warning: %#', (grammar, warning) => {
  expect(fig({ name: 'p', ...grammar }).warnings).toEqual([expect.stringContaining(warning)])
})

test('the request may name the program', () => {
  expect(imported({ format: 'fig', source: FIG_SPEC, name: 'boat' }).program.name).toBe('boat')
})

const nested = (depth: number) => ({ name: 'a', subcommands: depth === 1 ? [] : [nested(depth - 1)] })
const described = (place: number) => ({ name: `c${place}`, description: 'x'.repeat(60_000) })

test.each([
  ['text', 'syntax', 'expected an object (at /source)'],
  [{ name: 'p', subcommands: [{ name: 'a' }, { options: [] }] }, 'syntax', '(at /source/subcommands/1/name)'],
  [{ name: 'p', options: {} }, 'syntax', 'expected a list (at /source/options)'],
  [{ name: 'a b' }, 'syntax', 'cannot be the name of a program'],
  [nested(17), 'limit', 'more than 16 deep'],
  [{ name: 'p', subcommands: many(5000, (place) => ({ name: `c${place}` })) }, 'limit', 'more than 5000 commands'],
  [{ name: 'p', options: many(2001, (place) => ({ name: `--o${place}` })) }, 'limit', 'more than 2000 options'],
  [{ name: 'p', subcommands: many(150, described) }, 'limit', 'larger than 8 MiB'],
])('a refusal names its place or its limit: %#', (source, code, message) => {
  expect(importing({ format: 'fig', source }).error).toEqual({ code, message: expect.stringContaining(message) })
})
