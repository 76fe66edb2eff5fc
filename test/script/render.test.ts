import { expect, test } from 'vitest'
import { verbsOf } from '../support/commands.ts'
import { FILES, PROGRAM } from '../support/guard.ts'

const string = (key: string, fields = {}) => ({ key, type: 'string', ...fields })
const erase = { key: '-delete', type: 'flag', needs: ['admin'] }
const color = { key: '--color', type: 'flag', default: true }
const find = { flags: { noDashes: true, noClusters: true, operandsFirst: true }, table: [string('-name'), erase] }

/** The words after the command's name, or the code of the error. */
function rendered(command: object, values: object, syntax = 'shell') {
  const commands = [
    { name: 'p', operands: [FILES], ...command },
    { name: 'ls', operands: [FILES] },
  ]
  const { argv, error } = verbsOf({ syntax, commands }).render({ command: ['p'], values })
  return error?.code ?? argv.slice(1)
}

test.each([
  [{ table: [string('--with')] }, { with: '--pre=x' }, ['--with=--pre=x']],
  [{ table: [string('--with')] }, { with: '-' }, ['--with', '-']],
  [{ table: [string('-w')] }, { w: '-x' }, ['-w-x']],
  [{ table: [string('-e', { anyWord: true })] }, { e: '-x' }, ['-e-x']],
  [{ table: [{ key: '--by', type: 'int' }] }, { by: -5 }, ['--by=-5']],
  [{ table: [string('--with', { multiple: true })] }, { with: ['a', '-b'] }, ['--with', 'a', '--with=-b']],
  [{ dialect: 'tk', table: [{ key: '-by', type: 'int' }] }, { by: -5 }, ['-by', '-5']],
  [{ table: [{ key: '-n', type: 'int' }] }, { n: -5 }, ['-n-5']],
  [{ table: [{ key: '-mtime', type: 'int' }] }, { mtime: -5 }, ['-mtime', '-5']],
  [{}, { files: ['a', '-b'] }, ['--', 'a', '-b']],
  [{ operands: [{ name: 'n', type: 'int' }] }, { n: -5 }, ['--', '-5']],
  [
    { operands: [{ name: 'words', type: 'string', rest: true, multiple: true }] },
    { words: ['a', '-b'] },
    ['--', 'a', '-b'],
  ],
  [{ flags: { passUnknown: true } }, { files: ['--pre=x'] }, ['--', '--pre=x']],
  [{ flags: { stopAtOperand: true }, operands: [PROGRAM] }, { program: ['ls', '--', '-x'] }, ['ls', '--', '-x']],
  [find, { files: ['.'], name: '*.c' }, ['.', '-name', '*.c']],
  [{ table: [{ key: '--as', type: 'choice', choices: ['json'] }] }, { as: 'js' }, ['--as', 'json']],
  [{ table: [color] }, { color: false }, ['--color=false']],
  [
    { table: [color, { key: '--no-color', name: 'color', type: 'constant', value: false }] },
    { color: false },
    ['--no-color'],
  ],
])('for a real program, %j with %j is written %j', (command, values, words) => {
  expect(rendered(command, values)).toEqual(words)
})

test.each([
  [find, { files: ['.', '-print'] }],
  [find, { files: ['.'], name: '-x' }],
  [{ table: [erase] }, { files: ['.', '-delete'] }],
  [{ dialect: 'tk', table: [string('-with')] }, { with: '-x' }],
  [{ dialect: 'tk' }, { files: ['-5'] }],
  [{ table: [string('--pair', { count: 2 })] }, { pair: ['a', '-b'] }],
  [{ commands: [{ name: 'wipe', needs: ['admin'] }] }, { files: ['wipe'] }],
  [{ flags: { stopAtOperand: true }, operands: [PROGRAM] }, { program: ['rm'] }],
  [{}, { files: ['a\0b'] }],
])('for a real program, %j cannot be given %j', (command, values) => {
  expect(rendered(command, values)).toMatch(/^(invalid-value|forbidden|unknown-command)$/)
})

test('words for dispatch alone stay as a person would type them', () => {
  const command = { table: [{ key: '--by', type: 'int' }], operands: [{ name: 'n', type: 'int' }] }
  expect(rendered(command, { by: -1, n: -5 }, 'chat')).toEqual(['--by', '-1', '-5'])
})
