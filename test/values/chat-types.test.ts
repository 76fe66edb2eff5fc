import { expect, test } from 'vitest'
import { Context } from '../../src/values/context.ts'
import { convert } from '../../src/values/convert.ts'
import { Cursor } from '../../src/values/cursor.ts'
import { readJson } from '../../src/values/json-value.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { compiled, readStart } from './chat-cursor.ts'

const run = answering(convert)
const members = [
  { names: ['Ada Stone', 'ada'], value: { id: 1 } },
  { names: ['Ada Stone Jr'], value: { id: 2 } },
  { names: ['kim'], value: 'U3' },
  { names: ['Kim'], value: 'U4' },
  { names: ['sam', 'SAM'], value: 5 },
  '#Straße',
  '__proto__',
]
const context = { lists: { members } }
const lookup = { type: 'lookup', list: 'members' }

test.each([
  ['ada stone hi', { id: 1 }],
  ['@Ada Stone Jr, hi', { id: 2 }],
  ['ＡＤＡ: hi', { id: 1 }],
  ['@Kim hi', 'U4'],
  ['kim, hi', 'U3'],
  ['Sam hi', 5],
  ['STRASSE hi', '#Straße'],
  ['__proto__ hi', '__proto__'],
])('a lookup reads %j as %j', (line, value) => {
  expect(readStart(lookup, line, { context })).toEqual({ value, rest: 'hi' })
})

test('a lookup neither guesses nor abbreviates', () => {
  expect(readStart(lookup, 'KIM', { context })).toMatchObject({
    code: 'ambiguous-keyword',
    suggestions: ['kim', 'Kim'],
  })
  expect(readStart(lookup, 'ad', { context })).toMatchObject({
    code: 'invalid-value',
    suggestions: expect.arrayContaining(['ada']),
  })
  expect(readStart(lookup, 'ada').code).toBe('invalid-value')
  expect(run({ ...lookup, context, text: 'ada stone jr' }).value).toEqual({ id: 2 })
})

test('every value of a lookup prints as a name that reads back, and is taken as JSON', () => {
  const [type, cursor] = [compiled(lookup), new Cursor(new Context(context))]
  for (const value of members.map((item) => item.value ?? item)) {
    expect(type.parse(type.print(value, cursor.context), cursor)).toEqual(value)
    expect(readJson(type, value, cursor)).toEqual(value)
  }
  expect(readJson(type, { id: 9 }, cursor).code).toBe('invalid-value')
  expect(type.choicesIn(cursor.context)).toContain('Ada Stone Jr')
  expect(type.parse('anyone', new Cursor(new Context({}, true)))).toBe('anyone')
})

test.each([
  [{ type: 'choice', choices: ['start'], nocase: true }, 'start', ['sta', 'START']],
  [{ type: 'boolean' }, 'true', ['t', 'TRUE']],
  [lookup, 'ada', ['ADA', '@ada']],
  [{ type: 'list', items: { type: 'choice', choices: ['start'] } }, 'start', ['sta']],
  [{ type: 'int' }, '1000', ['1,000']],
])('for a real program, %j takes only what is declared', (declaration, exact, loose) => {
  const isRead = (word, isLiteral) =>
    'value' in readStart(declaration, word, { context: { ...context, locale: 'en' }, isChat: false, isLiteral })
  expect(isRead(exact, true)).toBe(true)
  for (const word of loose) expect([isRead(word, false), isRead(word, true)]).toEqual([true, false])
})

test('a union takes the words of the member that it reads, and of no other', () => {
  const union = { type: 'union', of: [{ type: 'duration', max: '1h' }, lookup, { type: 'string', as: 'word' }] }
  expect(readStart(union, '10 minutes x')).toEqual({ value: { as: 'duration', value: 600 }, rest: 'x' })
  expect(readStart(union, '2 days x')).toEqual({
    value: { as: 'word', value: '2' },
    rest: 'days x',
    warning: expect.stringContaining('"2 days"'),
  })
  expect(readStart(union, 'Ada Stone x', { context })).toEqual({ value: { as: 'lookup', value: { id: 1 } }, rest: 'x' })
})

test.each([
  ['10 x', 'int'],
  ['10 minutes x', 'duration'],
  ['2 hours ago x', 'datetime'],
  ['2h ago x', 'datetime'],
  ['5 pm x', 'datetime'],
  ['Ada x', 'word'],
  ['Ada Stone Jr x', 'lookup'],
])('a union reads the longest run of %j, by the first member that fits it', (line, as) => {
  const times = [{ type: 'duration' }, { type: 'datetime' }]
  const of = [{ type: 'int' }, { type: 'string', as: 'word', pattern: '^[A-Z]' }, ...times, lookup]
  expect(readStart({ type: 'union', of }, line, { context })).toEqual({
    value: { as, value: expect.anything() },
    rest: 'x',
  })
})

test('a union warns as the member that it reads does, and as no other', () => {
  const union = { type: 'union', of: [{ type: 'string' }, { type: 'duration' }] }
  expect(readStart(union, '1M x').warning).toBeUndefined()
  expect(readStart(union, '1 M x').warning).toContain('"mo"')
})

test('a union that nothing fits says what came closest, or lists its members', () => {
  const union = { type: 'union', of: [{ type: 'duration', max: '1h' }, lookup] }
  expect(readStart(union, '2 days x')).toMatchObject({ code: 'out-of-range', rest: 'x' })
  expect(readStart(union, 'adda', { context })).toMatchObject({
    message: expect.stringContaining(' or a name'),
    suggestions: ['ada'],
  })
  expect(readStart(union, '7 dyas', { mayPass: true }).warning).toContain('7 dyas')
})

test('a value of a union that an earlier member would claim has no text, but is taken as JSON', () => {
  const type = compiled({ type: 'union', of: [{ type: 'int' }, { type: 'string' }] })
  const value = { as: 'string', value: '3' }
  expect([type.print(value), readJson(type, value), readJson(type, 3)]).toEqual([
    undefined,
    value,
    { as: 'int', value: 3 },
  ])
})

test.each([
  ['(?P<count>\\d+)?d(?P<sides>\\d+)', { sides: { type: 'int' } }, 'd6', { sides: 6 }],
  ['(?P<count>\\d+)?d(?P<sides>\\d+)', { count: { type: 'int', default: 1 } }, 'd6', { count: 1, sides: '6' }],
  ['(?i)^(?P<w>\\d+)\\s*[x×]\\s*(?P<h>\\d+)$', { w: { type: 'double' } }, '3 X 4', { w: 3, h: '4' }],
  ['#(?P<id>\\d+)|(?P<owner>[\\w-]+)/(?P<repo>.+)', {}, 'a/b c', { owner: 'a', repo: 'b c' }],
  ['v\\d{2}\\.(?P<on>yes|no)', { on: { type: 'boolean' } }, 'v12.no', { on: false }],
  ['a|ab', {}, 'ab', {}],
])('the match %s reads its groups, and prints a text that reads the same', (pattern, fields, text, value) => {
  const type = compiled({ type: 'match', pattern, fields })
  expect(type.parse(text)).toEqual(value)
  expect(type.parse(type.print(value))).toEqual(value)
  expect(type.parse(`${text}\n`).code).toBe('invalid-value')
})

test('a group that breaks its constraint is named', () => {
  const { error } = run({ type: 'match', pattern: '(?P<n>\\d+)x', fields: { n: { type: 'int', max: 9 } }, text: '10x' })
  expect(error).toMatchObject({ code: 'out-of-range', message: expect.stringContaining('"n"') })
})

test.each([
  ['emoji', '❤', { text: '❤' }],
  ['emoji', '🏴󠁧󠁢󠁳󠁣󠁴󠁿', { text: '🏴󠁧󠁢󠁳󠁣󠁴󠁿' }],
  ['emoji', '<:ok:5>', { name: 'ok', id: '5', animated: false }],
  ['emoji', ':+1:', { name: '+1' }],
  ['emoji', '👍👍', undefined],
  ['emoji', '1', undefined],
  ['emoji', '🇳', undefined],
  ['mention', '@ada:chat.example:8448,', { kind: 'user', label: 'ada:chat.example:8448' }],
  ['mention', '#room:chat.example', { kind: 'channel', label: 'room:chat.example' }],
  ['mention', '@builder[bot]', { kind: 'user', label: 'builder[bot]' }],
  ['mention', '##topic', { kind: 'channel', label: '#topic' }],
  ['mention', '@org/team', { kind: 'group', label: 'org/team' }],
  ['mention', '<@U1>:', { kind: 'user', id: 'U1' }],
  ['mention', '@everyone,', { kind: 'broadcast', label: 'everyone' }],
  ['mention', '<!room>', { kind: 'broadcast', label: 'room' }],
  ['mention', '@room', { kind: 'user', label: 'room' }],
  ['mention', '<#!a-b_c|Tea>', { kind: 'channel', id: '!a-b_c', label: 'Tea' }],
  ['mention', '<@!a-b_c>', undefined],
  ['mention', '123', undefined],
])('the %s %j is %j', (type, text, value) => {
  const answer = run({ type, text })
  expect(answer.value).toEqual(value)
  if (answer.ok) expect(run({ type, text: answer.text }).value).toEqual(value)
})

test('a mention keeps to its kinds, and a bare id is of the first', () => {
  const mention = { type: 'mention', kinds: ['role', 'user'], bareId: true }
  expect(run({ ...mention, text: '007' }).value).toEqual({ kind: 'role', id: '007' })
  expect(run({ ...mention, text: '@here' }).error.message).toContain('a mention of a role or a person')
})

test.each([
  ['en', '-1,234,567', -1_234_567],
  ['de', '1.000', 1000],
  ['es', '1.000', 1000],
  ['fr', '1\u00a0000', 1000],
  ['de-CH', "1'000", 1000],
  ['ja', '１，０００', 1000],
  ['en', '1.000', undefined],
  ['de', '1,000', undefined],
  ['en', '1,00', undefined],
  ['en', '0,100', undefined],
  [undefined, '1,000', undefined],
])('under %s, the integer %j is %s', (locale, word, value) => {
  expect(readStart({ type: 'int' }, word, { context: { locale } }).value).toBe(value)
  for (const flag of ['isMultiple', 'mayPass']) {
    expect(readStart({ type: 'int' }, word, { context: { locale }, [flag]: true }).code).toBe('invalid-value')
  }
})

test.each([
  [{ type: 'lookup' }, '/list'],
  [{ type: 'union', of: [] }, '/of'],
  [{ type: 'union', of: [{ type: 'int' }, { type: 'int', unit: 's' }] }, '/of/1/unit'],
  [{ type: 'match' }, '/pattern'],
  [{ type: 'match', pattern: '(?P<a>.)', fields: { b: { type: 'int' } } }, '/fields/b'],
  [{ type: 'mention', kinds: [] }, '/kinds'],
  [{ type: 'mention', kinds: ['broadcast'], bareId: true }, '/bareId'],
  [{ type: 'string', list: 'members' }, '/list'],
])('%j is a bad definition', (declaration, pointer) => {
  expect(refusalOf(() => compiled(declaration))).toBe(`definition ${pointer}`)
})
