import { expect, test } from 'vitest'
import { evaluate } from '../../src/expr/evaluate.ts'
import { answering } from '../support/answers.ts'

const run = answering(evaluate)
const variables = { n: 7, word: 'tea', 'a(1)': '0x10', on: true }

test.each([
  ['-7 / 2', '-4'],
  ['-7 % 2', '1'],
  ['-2**2', '4'],
  ['2**3**2', '512'],
  ['2**64 - 1', '18446744073709551615'],
  ['1<<70>>69', '2'],
  ['9007199254740993 > 9007199254740992.0', '1'],
  ['1/2.', '0.5'],
  ['1e16', '10000000000000000.0'],
  ['1e17', '1e+17'],
  ['1/0.', 'Inf'],
  ['010 + $a(1)', '24'],
  ['0 && 1/0', '0'],
  ['$on ? "$word\\t$n" : $missing', 'tea\t7'],
  ['$word in {coffee tea} && 1 ne 1.0', '1'],
  ['round(-2.5) + isqrt(10**40) + max(1, 2)', '99999999999999999999'],
  ['!off', '1'],
])('%s is %j', (expression, text) => {
  expect(run({ expression, variables }).text).toBe(text)
})

test.each([
  ['long', '2.9', 2],
  ['double', '2', 2],
  ['boolean', '"yes"', true],
  ['string', '1+1', '2'],
  ['value', '2**53', '9007199254740992'],
])('as %s, %s is %j', (as, expression, value) => {
  expect(run({ expression, as }).value).toBe(value)
})

test.each([
  ['1/0', { code: 'arithmetic', message: 'divide by zero' }],
  ['"a" + 1', { message: 'can\'t use non-numeric string as operand of "+"' }],
  ['sqrt(-1)', { code: 'arithmetic', message: 'domain error: argument not in valid range' }],
  ['$wrod', { code: 'unknown-variable', message: 'can\'t read "wrod": no such variable' }],
  ['$constructor', { code: 'unknown-variable' }],
  ['"😀" eq [pwd]', { code: 'syntax', span: { start: 7 } }],
  ['1 +', { code: 'syntax' }],
])('%s fails', (expression, error) => {
  expect(run({ expression, variables }).error).toMatchObject(error)
})

test.each([
  ['a tower of powers', '9**9**9'],
  ['a huge shift', '1<<2**30'],
  ['deep brackets', `${'('.repeat(5000)}1${')'.repeat(5000)}`],
  ['thousands of large powers', Array(7000).fill('3**40000').join('<')],
])('%s is past a limit', (_, expression) => {
  expect(run({ expression }).error.code).toBe('limit')
})

test('a long flat sum does not overflow the stack', () => {
  expect(run({ expression: Array(30_000).fill(1).join('+') }).value).toBe(30_000)
})

test('a seed holds within one expression and no longer', () => {
  const seeded = () => run({ expression: 'srand(7) + rand()' }).value
  const next = () => seeded() && run({ expression: 'rand()' }).value
  expect(seeded()).toBe(seeded())
  expect(new Set([next(), next(), next()]).size).toBeGreaterThan(1)
})
