// What people bring from other tools gets its meaning, or a message that names the cause.
import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { answering } from '../support/answers.ts'

const run = answering(answerRequest)
const one = (spec, layers) => run({ specs: [{ key: '--x', env: 'X', ...spec }], ...layers })
const inFile = (format, text, more = {}) => ({ files: [{ format, text, ...more }] })

const specs = [
  { key: '--debug', type: 'boolean' },
  { key: '--port', type: 'int' },
  { key: '-wrap', type: 'boolean' },
]

test.each([
  ['--debug', 'missing-value', true],
  ['--debug --port 1', 'invalid-value', true],
  ['--no-debug', 'unknown-option', true],
  ['--debug maybe', 'invalid-value', false],
  ['--port', 'missing-value', false],
  ['--no-port', 'unknown-option', false],
  ['-wrap', 'missing-value', false],
])('%s in the default dialect is %s, and names gnu: %s', (line, code, isNamed) => {
  const { error } = run({ specs, line })
  expect([error.code, error.message.includes('"dialect": "gnu"')]).toEqual([code, isNamed])
})

test.each([
  [{ type: 'dict' }, { env: { X: 'a=1 b=2' } }, '"separator"'],
  [{ type: 'list' }, inFile('configparser', '[DEFAULT]\nx =\n  requests >= 2\n  click'), '"separator"'],
  [{ type: 'list' }, { env: { X: '[a b]' } }, 'brackets'],
  [{ type: 'list', separator: ',' }, { env: { X: '[a, b]' } }, 'brackets'],
  [{ type: 'list', separator: ',' }, inFile('ini', 'x = [a, b]'), 'brackets'],
  [{ type: 'string' }, inFile('properties', 'x=C:\\Data\\logs'), 'Windows path'],
])('%j from %j has a warning', (spec, layers, cause) => {
  const name = layers.files?.[0].format === 'configparser' ? 'DEFAULT.x' : 'x'
  expect(one({ ...spec, name }, layers).warnings).toMatchObject([{ message: expect.stringContaining(cause) }])
})

test.each([
  [{ type: 'dict' }, { env: { X: 'a b=2' } }],
  [{ type: 'list' }, { env: { X: 'a=1 b=2' } }],
  [{ type: 'list' }, inFile('ini', 'x =\n  a\n  b')],
  [{ type: 'list', separator: ',' }, { env: { X: '[::1],[::2]' } }],
  [{ type: 'string' }, inFile('properties', 'x=C:\\\\Data\\\\logs')],
  [{ type: 'string' }, inFile('dotenv', 'X="C:\\Data"')],
])('%j from %j has none', (spec, layers) => {
  expect(one(spec, layers)).toMatchObject({ ok: true, warnings: [] })
})

test('a dict of key=value pairs that cannot be read is told of "separator"', () => {
  expect(one({ type: 'dict' }, { env: { X: 'a=1,b=2' } }).error).toMatchObject({
    code: 'invalid-value',
    message: expect.stringContaining('"separator"'),
  })
})

test('in dotenv, a backslash protects a dollar sign outside quotes too', () => {
  const layers = { env: { A: 'a' }, ...inFile('dotenv', 'X=\\$A-$A', { expand: true }) }
  expect(one({ type: 'string' }, layers).values.x).toBe('$A-a')
})
