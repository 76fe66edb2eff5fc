import { expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { FILES, guardOf, PROGRAM, TOOLS } from '../support/guard.ts'

const flag = (key: string, fields = {}) => ({ key, type: 'flag', ...fields })
const force = flag('--force', { aliases: ['-f'], needs: ['admin'] })
const wipe = { name: 'wipe', needs: ['admin'] }
const passing = (flags = {}) => ({ flags: { passUnknown: true, ...flags }, table: [force], operands: [FILES] })
const withCommand = (command: object, fields = {}) =>
  guardOf({ ...TOOLS, ...fields, commands: [...TOOLS.commands, { name: 'p', ...command }] })

test("the catalog's own options never stand before the program", () => {
  const check = withCommand({}, { table: [flag('-v'), flag('wipe')] })
  const scripts = ['ls -v', '-v ls', 'wipe ls', '-- ls']
  expect(scripts.filter((script) => check(script).ok)).toEqual(['ls -v'])
})

test.each([
  [{ table: [flag('-f')], operands: [{ name: 'n', type: 'string', optional: true }, PROGRAM] }, 'p -f ls', 'p ls -f'],
  [{ dialect: 'pairs', table: [{ key: 'x', type: 'string' }], operands: [PROGRAM] }, 'p x:1 ls', 'p ls x:1'],
])('a wrapper never takes a word of its command for an option of its own', (command, sound, unsound) => {
  expect([sound, unsound].map((script) => withCommand(command)(script).ok)).toEqual([true, false])
})

test.each([
  { operands: [{ ...PROGRAM, env: 'X' }] },
  { operands: [{ ...PROGRAM, optional: true, default: ['wipe'] }] },
  { operands: [{ ...PROGRAM, optional: true }], table: [{ key: '-e', type: 'rest' }] },
])('a wrapper has no other way to get its command', (command) => {
  expect(refusalOf(() => withCommand(command))).toMatch(/^definition .*dispatches$/)
})

test.each([
  [passing(), 'p -x a -- --force', 'p -x -- --force'],
  [passing(), 'p --no-forge', 'p --no-no-force'],
  [passing({ bareCluster: true }), 'p cx f', 'p cxf'],
  [{ ...passing(), commands: [wipe] }, 'p a wipe', 'p -x wipe'],
  [{ operands: [FILES], commands: [wipe] }, 'p -- a', 'p -- wipe'],
  [{ defaultCommand: 'run', commands: [wipe, { name: 'run', operands: [FILES] }] }, 'p -- a', 'p -- wipe'],
])('no operand hides what is forbidden', (command, sound, unsound) => {
  expect([sound, unsound].map((script) => withCommand(command)(script).error?.code)).toEqual([undefined, 'forbidden'])
})
