import { describe, expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { verbsOf } from '../support/commands.ts'
import { FILES, guardOf, PROGRAM } from '../support/guard.ts'

const admin = { context: { grants: ['admin'] } }
const output = { key: '--output', aliases: ['-o'], type: 'string', needs: ['admin'] }
const erase = { key: '-delete', type: 'flag', needs: ['admin'] }
const WORDS = { name: 'words', type: 'string', rest: true, multiple: true }
const wrapper = { name: 'nice', flags: { stopAtOperand: true }, operands: [PROGRAM] }
const catalogOf = (command: object) => ({
  syntax: 'shell',
  commands: [{ name: 'p', operands: [FILES], ...command }, wrapper],
})

/** The code of a script's error, or else those of its warnings. */
function codesOf(command: object, script: string, fields = {}) {
  const { error, results } = guardOf(catalogOf(command))(script, fields)
  return error?.code ?? ((results[0].inner ?? results[0]).warnings ?? []).map(({ code }) => code).join()
}

describe('a separate value', () => {
  const SPELLINGS = ['--output', '--output=x', '--out', '--o=x', '-o', '-ox', '-qo', '-output', '--no-output']

  test.each([
    ['a string', { type: 'string' }, 'p --with @'],
    ['any word', { type: 'string', anyWord: true }, 'p --with @'],
    ['a short key', { type: 'string', aliases: ['-w'] }, 'p -w @'],
    ['the second of two', { type: 'string', count: 2 }, 'p --with a @'],
    ['a word before a closing one', { type: 'genfunc', until: ';' }, 'p --with a @ \\;'],
    ['a value of a wrapped command', { type: 'string' }, 'nice p --with @'],
  ])('that spells a forbidden key is forbidden, as %s', (_, fields, script) => {
    const command = { table: [{ key: '--with', ...fields }, output] }
    for (const word of SPELLINGS) expect(codesOf(command, script.replace('@', word)), word).toBe('forbidden')
    expect(codesOf(command, script.replace('@', 'output'))).toBe('')
  })

  test("of a group's option is held to the keys of the subcommand too", () => {
    const group = {
      operands: undefined,
      table: [{ key: '--with', type: 'string' }],
      commands: [{ name: 'sub', table: [output] }],
    }
    expect(codesOf(group, 'p --with --output sub')).toBe('forbidden')
    expect(codesOf(group, 'p --with=--output sub')).toBe('')
  })

  test('is guarded in dispatch too, where an operand dispatches it', () => {
    const { dispatch } = verbsOf(catalogOf({ table: [{ key: '--with', type: 'string' }, output] }))
    expect(dispatch({ line: 'nice p --with --output' }).error.code).toBe('forbidden')
    expect(dispatch({ line: 'p --with --output' }).values).toEqual({ with: '--output' })
  })

  test.each([
    [{ type: 'string' }, '--unknown', 'option-as-value'],
    [{ type: 'string' }, '-x', 'option-as-value'],
    [{ type: 'string' }, '-5', 'option-as-value'],
    [{ type: 'string' }, '--', 'option-as-value'],
    [{ type: 'expr' }, '-abs\\(1\\)', 'option-as-value'],
    [{ type: 'string' }, '-', ''],
    [{ type: 'int' }, '-5', ''],
    [{ type: 'double' }, '-.5', ''],
    [{ type: 'string', anyWord: true }, '-x', ''],
  ])('of %j that is %s gets %j', (fields, word, codes) => {
    const command = { table: [{ key: '--with', ...fields }] }
    expect(codesOf(command, `p --with ${word}`)).toBe(codes)
    expect(codesOf(command, `nice p --with ${word}`)).toBe(codes)
    expect(codesOf(command, `p --with=${word}`)).toBe('')
  })

  test('that is in doubt is refused under strict, whatever the grants', () => {
    const command = { table: [{ key: '--with', type: 'string' }, output] }
    const check = guardOf({ ...catalogOf(command), strict: true })
    const scripts = ['p --with --output o', 'p --with --other o']
    expect(scripts.flatMap((script) => [check(script).ok, check(script, admin).ok])).not.toContain(true)
  })

  test('may be the key whose value is the "--" after it', () => {
    const command = { table: [{ key: '--with', type: 'string' }, output] }
    expect(codesOf(command, 'p --with a -- --output')).toBe('')
    expect(codesOf(command, 'p --with -e -- --output')).toBe('forbidden')
    const anyWord = { table: [{ key: '--with', type: 'string', anyWord: true }, output] }
    expect(codesOf(anyWord, 'p --with -e -- --output')).toBe('forbidden')
  })
})

test.each([
  [{}, 'p a -x b', 'option-in-text'],
  [{}, 'p a b c -5', 'option-in-text'],
  [{}, 'p a - b', ''],
  [{}, 'p -- a -x', ''],
  [{}, 'p a -- -x', ''],
  [{ stopAtOperand: true }, 'p a -x b', ''],
  [{ passUnknown: true }, 'p a -x b', ''],
])('under the flags %j, the rest of %j gets %j', (flags, script, codes) => {
  expect(codesOf({ flags, operands: [WORDS] }, script)).toBe(codes)
})

test('a rule must hold with and without the variable of a forbidden option, which gives no value', () => {
  const mode = { key: '--mode', type: 'string', default: 'a', env: 'MODE', needs: ['admin'] }
  const answerTo = (check: string) =>
    guardOf(catalogOf({ table: [mode], rules: [{ check }] }))('p', { context: { env: { MODE: 'b' } } })
  expect(['$mode eq "a"', '$mode eq "b"'].map((check) => answerTo(check).error?.code)).toEqual(['conflict', 'conflict'])
  expect(answerTo('$mode ne "c"').results[0].values.mode).toBe('a')
})

describe('a program that does not end its options at "--"', () => {
  const find = { flags: { noDashes: true, noClusters: true }, table: [{ key: '-name', type: 'string' }, erase] }

  test.each([
    ['p . -name x', ''],
    ['p -- . -', ''],
    ['p -- . -print', 'unexpected-argument'],
    ['p -5', 'unexpected-argument'],
    ['p -- . -delete', 'forbidden'],
    ['nice p -- . -print', 'unexpected-argument'],
  ])('answers %j with %j', (script, codes) => {
    expect(codesOf(find, script)).toBe(codes)
  })

  test('has no glob that is safe for standing after "--"', () => {
    expect(['p -- *', 'p ./*'].map((script) => codesOf(find, script, { allow: ['globs'] }))).toEqual(['dynamic', ''])
  })

  test('refuses such an operand in dispatch too', () => {
    expect(verbsOf(catalogOf(find)).dispatch({ line: 'p -- -x' }).error.code).toBe('unexpected-argument')
  })

  test('is suspected from a forbidden key that is a word with one dash', () => {
    const command = { table: [erase, output] }
    const scripts = ['p -- . -delete', 'p -- . -del', 'p -- . -print', 'p -- --output -o']
    expect(scripts.map((script) => codesOf(command, script))).toEqual(['forbidden', 'forbidden', '', ''])
    expect(codesOf(command, 'p -- *', { allow: ['globs'] })).toBe('dynamic')
  })

  test.each([
    [{ dialect: 'tk', flags: { noDashes: true } }, 'flags/noDashes'],
    [{ flags: { noDashes: true }, operands: [{ ...FILES, afterDashes: true }] }, 'operands/0/afterDashes'],
    [{ flags: { operandsFirst: true, stopAtOperand: true } }, 'flags/operandsFirst'],
  ])('cannot be declared as %j', (command, pointer) => {
    expect(refusalOf(() => guardOf(catalogOf(command)))).toBe(`definition /commands/0/${pointer}`)
  })
})

test.each([
  ['has a maxCount', [{ ...FILES, maxCount: 9 }], 'p ./*'],
  [
    'follows one with room for more',
    [{ ...FILES, name: 'first', maxCount: 2, pattern: '=', passOver: true }, FILES],
    'p ./*',
  ],
  [
    'may pass a match on',
    [
      { ...FILES, pattern: '^\\./[a*]', passOver: true },
      { name: 'to', type: 'string', optional: true },
    ],
    'p ./*',
  ],
])('a glob is dynamic for an operand that %s', (_, operands, script) => {
  expect(codesOf({ operands }, script, { allow: ['globs'] })).toBe('dynamic')
  expect(codesOf({ operands }, script.replace('*', 'a'), { allow: ['globs'] })).toBe('')
})
