import { expect, test } from 'vitest'
import { convert } from '../../src/values/convert.ts'
import { answering } from '../support/answers.ts'
import { compiled, readStart } from './chat-cursor.ts'

const duration = { type: 'duration' }
const read = (line, options?) => readStart(duration, line, options)

test.each([
  ['0', undefined, 0],
  ['2mo', undefined, 5_184_000],
  ['1y', undefined, 31_536_000],
  ['5m2h', undefined, 7500],
  ['P1DT0.5H', undefined, 88_200],
  ['P1M', undefined, 2_592_000],
  ['1:02:03', undefined, 3723],
  ['45', 'm', 2700],
  ['1:30', 's', 90],
  ['1:30', 'm', 5400],
  ['1 hour and 30 minutes', undefined, 5400],
  ['half an hour', undefined, 1800],
  ['1:30', undefined, undefined],
  ['1:30', 'h', undefined],
  ['1:75', 's', undefined],
  ['P', undefined, undefined],
  ['P1DT', undefined, undefined],
  ['1,500s', undefined, undefined],
  ['10 minutes tea', undefined, undefined],
  ['1h,', undefined, undefined],
  ['', 's', undefined],
])('%j alone, with the unit %s, is %s', (text, unit, value) => {
  expect(answering(convert)({ ...duration, unit, text }).value).toBe(value)
})

test.each([
  ['10 minutes tea', 600, 'tea'],
  ['1h 30m tea', 5400, 'tea'],
  ['1h30m 10s', 5410, ''],
  ['1 hour 30m tea', 5400, 'tea'],
  ['2 days, 3 hours, tea', 183_600, 'tea'],
  ['1 hour and tea', 3600, 'and tea'],
  ['an hour and a half tea', 5400, 'tea'],
  ['2 and a half hours', 9000, ''],
  ['a day and half an hour', 88_200, ''],
  ['twenty-five minutes', 1500, ''],
  ['1,5h tea', 5400, 'tea'],
  ['７ｄ tea', 604_800, 'tea'],
  ['2d, spam', 172_800, 'spam'],
  ['5m 2h walk', 300, '2h walk'],
  ['1h 1h', 3600, '1h'],
  ['5m2h 1s', 7500, '1s'],
  ['1h 5 minutes of yoga', 3600, '5 minutes of yoga'],
  ['1 day a second time', 86_400, 'a second time'],
  ['1h 30m-run', 3600, '30m-run'],
])('in chat, %j is %d and leaves %j', (line, value, rest) => {
  expect(read(line)).toEqual({ value, rest })
})

test.each([
  ['de', '1 Stunde und 30 Minuten x', 5400],
  ['de', '2 Std. 5 Min. x', 7500],
  ['de', 'eine halbe Stunde x', 1800],
  ['es', 'una hora y media x', 5400],
  ['fr', '2 jours x', 172_800],
  ['fr', '2j x', 172_800],
  ['pt-BR', '3 semanas x', 1_814_400],
  ['ru', '5 минут x', 300],
  ['ru', 'полчаса x', 1800],
  ['ja', '1時間30分 x', 5400],
  ['ja', '1時間半 x', 5400],
  ['zh-TW', '10分鐘 x', 600],
  ['zh', '半小时 x', 1800],
  ['pl', '5 godzin x', 18_000],
  ['de', '1m x', 60],
  ['de', '10 minutes x', 600],
])('under %s, %j is %d', (locale, line, value) => {
  expect(read(line, { context: { locale } })).toEqual({ value, rest: 'x' })
})

test.each([
  ['de', '1.000 Sekunden'],
  ['es', '2 a 3'],
  ['ru', '5 с Васей'],
  [undefined, '10 Minuten'],
])('under %s, %j is refused', (locale, line) => {
  expect(read(line, { context: { locale } }).code).toBe('invalid-value')
})

test.each([{ isMultiple: true }, { nextType: compiled(duration) }])('parts stay apart with %#', (flags) => {
  expect(read('1h 30m', flags)).toEqual({ value: 3600, rest: '30m' })
  expect(read('1 hour 30 minutes', flags)).toEqual({ value: 3600, rest: '30 minutes' })
})

test.each([
  '7 dyas',
  '7dyas',
  '10 mintues',
  '2 huors',
  '1 dya',
  '10mn',
  'an hour of insults',
  'two days',
  '1h30',
  '2-3 days',
  'for 2 days',
  '(2d)',
  '1,000 days',
  '1:00:00',
])('%j is passed over with a warning', (line) => {
  expect(read(line, { mayPass: true })).toMatchObject({ code: 'invalid-value', warning: expect.any(String) })
})

test.each(['3 strikes', '2nd', '1st warning', '0', '2 men', '3 mutes', '2 ways', '4 times', 'a troll', '5'])(
  '%j is passed over in silence',
  (line) => {
    expect(readStart({ ...duration, unit: 'm' }, line, { mayPass: true })).toMatchObject({
      code: 'invalid-value',
      warning: undefined,
    })
  },
)

test('a capital M, and a mistyped unit after a good part, each warn', () => {
  expect(read('1M rent')).toMatchObject({ value: 60, warning: expect.stringContaining('"mo"') })
  expect(read('1MO')).toEqual({ value: 2_592_000, rest: '' })
  expect(read('1 hour 30 mintues').warning).toContain('30 mintues')
  expect(readStart({ ...duration, unit: 'm' }, '7 dyas')).toMatchObject({ value: 420, warning: expect.any(String) })
})
