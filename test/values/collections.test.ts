import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pathOf } from '../../src/messages/values.ts'
import { convert } from '../../src/values/convert.ts'
import { readJson } from '../../src/values/json-value.ts'
import { fullSchema } from '../../src/values/value-type.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { awkwardText } from '../support/arbitraries.ts'
import { compiled } from './chat-cursor.ts'

const run = answering(convert)

const commas = { type: 'list', separator: ',' }
const pairs = { type: 'dict', separator: ',' }
const server = {
  type: 'object',
  fields: {
    host: { type: 'hostname', required: true },
    port: { type: 'uint16', default: '80' },
    wait: { type: 'duration' },
    id: { type: 'uint64', nullOk: true },
  },
}

test.each([
  [commas, ' a b , C:\\new,', ['a b', 'C:\\new']],
  [commas, '', []],
  [commas, 'a,,b', ['a', '', 'b']],
  [commas, '"a, b" ," ""c"" ",5"', ['a, b', ' "c" ', '5"']],
  [{ type: 'list', separator: '\n' }, 'a b\r\n\r\nc\n', ['a b', 'c']],
  [{ type: 'list', separator: ' ' }, '"a"  b', ['a', 'b']],
  [{ ...commas, items: { type: 'uint16' } }, '80, 443', [80, 443]],
  [{ type: 'list', items: { type: 'duration' } }, '1m 2s', [60, 2]],
  [{ type: 'list', separator: ';', items: commas }, 'a,b;c', [['a', 'b'], ['c']]],
  [pairs, 'q = a=b, k="x,y", "p=1,2", e=', { q: 'a=b', k: 'x,y', p: '1,2', e: '' }],
  [{ ...pairs, items: { type: 'size' } }, 'disk=1k', { disk: 1000 }],
  [server, '{"host": "A.example", "wait": null}', { host: 'a.example', port: 80 }],
  [server, '{"host": "a1", "id": 18446744073709551615}', { host: 'a1', port: 80, id: '18446744073709551615' }],
  [{ type: 'list', items: server }, '[{"host": "a", "port": 1}]', [{ host: 'a', port: 1 }]],
  [{ type: 'dict', items: server }, '{"x\\"1": {"host": "a"}}', { 'x"1': { host: 'a', port: 80 } }],
  [{ type: 'size' }, '1.5 GiB', 1.5 * 2 ** 30],
  [{ type: 'size' }, '128Mi', 2 ** 27],
  [{ type: 'size' }, '1.1kb', 1100],
  [{ type: 'size' }, '2.5e+06', 2_500_000],
  [{ type: 'size', binary: true }, '2MB', 2 ** 21],
  [{ type: 'url', schemes: ['mongodb'] }, 'mongodb://u:p@a:1,b:2/x', 'mongodb://u:p@a:1,b:2/x'],
  [{ type: 'url', schemes: ['Postgres'] }, 'postgres:///x', 'postgres:///x'],
  [{ type: 'url', schemes: ['mailto'] }, 'mailto:a@b.example', 'mailto:a@b.example'],
  [{ type: 'hostname' }, '_sip._tcp.app_db', '_sip._tcp.app_db'],
])('%j converts %j, and its text converts back', (declaration, text, value) => {
  const answer = run({ ...declaration, text })
  expect(answer.value).toEqual(value)
  expect(run({ ...declaration, text: answer.text }).value).toEqual(value)
})

test.each([
  [commas, '"a,b', 'does not close'],
  [commas, '"a"b,c', 'follows the closing quote'],
  [pairs, 'a=1,b', 'expected key=value but got "b"'],
  [pairs, '=1', 'expected key=value'],
  [{ ...commas, items: { type: 'int' } }, '1,,3', 'item 2: expected integer'],
  [{ ...commas, maxLength: 1 }, 'a,b', 'at most 1'],
  [server, '{"port": 1}', 'the field "host" is missing'],
  [server, '{"host": "a", "prot": 1}', '"prot": there is no such field'],
  [server, '{"host": "a", "wait": 30}', '"wait": expected a duration'],
  [server, 'host a', 'expected a JSON object'],
  [server, '['.repeat(100_000) + ']'.repeat(100_000), 'expected a JSON object'],
  [{ type: 'size' }, '1.5', 'expected a size'],
  [{ type: 'size' }, '-1MB', 'expected a size'],
  [{ type: 'size' }, '10EB', 'a smaller size'],
  [{ type: 'size', max: '1MB' }, '1MiB', 'at most 1MB'],
  [{ type: 'url', schemes: ['redis'] }, 'redis:6379', 'starts with redis://'],
  [{ type: 'url', schemes: ['redis'] }, 'redis://a:port', 'starts with redis://'],
  [{ type: 'url', schemes: ['redis'] }, 'https://a.example', 'starts with redis://'],
])('%j refuses case %#', (declaration, text, message) => {
  expect(run({ ...declaration, text }).error.message).toContain(message)
})

test.each([
  [{ type: 'int', separator: ',' }, '/separator'],
  [{ type: 'int', tense: 'past' }, '/tense'],
  [{ type: 'string', items: { type: 'int' } }, '/items'],
  [{ type: 'dict', separator: '=' }, '/separator'],
  [{ ...commas, items: server }, '/separator'],
  [{ type: 'list', items: { type: 'int', binary: true } }, '/items/binary'],
  [{ type: 'object' }, '/fields'],
  [{ type: 'object', fields: { 'a/b': { type: 'int', default: 'x' } } }, '/fields/a~1b/default'],
  [{ type: 'url', schemes: ['redis://'] }, '/schemes/0'],
])('%j is a bad definition', (declaration, pointer) => {
  expect(refusalOf(() => run({ ...declaration, text: '1' }))).toBe(`definition ${pointer}`)
})

test('any items come back from the text that they print as, whatever the separator', () => {
  const value = fc.oneof(fc.array(awkwardText), fc.dictionary(awkwardText, awkwardText))
  fc.assert(
    fc.property(fc.constantFrom(',', ' ', '\n', '::', ', ', 'aB'), value, (separator, given) => {
      const type = compiled({ type: Array.isArray(given) ? 'list' : 'dict', separator })
      expect(type.parse(type.print(given))).toEqual(given)
    }),
    { numRuns: 500 },
  )
})

test("a sequence's items are never split, and its constraints still hold", () => {
  expect(readJson(compiled(commas), ['a,b', ' c'])).toEqual(['a,b', ' c'])
  expect(readJson(compiled({ ...commas, minLength: 2 }), ['a,b']).code).toBe('invalid-value')
})

test('a fault inside has its path and its code, and what was expected holds no input', () => {
  const failure = readJson(compiled({ type: 'list', items: server }), [{ host: 'a' }, { host: 'b', port: '70000' }])
  expect([pathOf(failure), failure.code]).toEqual([[1, 'port'], 'out-of-range'])
  expect(failure.message).toBe('item 2, "port": expected a whole number from 0 to 65535 but got "70000"')
})

test.each([
  [{ type: 'dict' }, 'b 1 2 x 1 y'],
  [pairs, 'b=1,2=x,1=y'],
])('the text of %j keeps the order of its keys', (declaration, text) => {
  expect(run({ ...declaration, text }).text).toBe(text)
})

test('a check of an expr can tell 1.0 from 1', () => {
  const halves = { type: 'expr', check: '$value / 2 > 0' }
  expect([run({ ...halves, text: '1.0' }).ok, run({ ...halves, text: '1' }).ok]).toEqual([true, false])
})

test.each([{ type: 'int', min: 1 }, { type: 'choice', choices: ['a'] }, server])(
  'the schema of %j takes null only with nullOk',
  (declaration) => {
    const takesNull = (nullOk) => new Ajv().validate(fullSchema(compiled({ ...declaration, nullOk })), null)
    expect([takesNull(true), takesNull(false)]).toEqual([true, false])
  },
)
