import { expect, test } from 'vitest'
import { compiled, readStart } from './chat-cursor.ts'

const duration = { type: 'duration' }
const future = { type: 'datetime', tense: 'future', defaultTime: '09:00' }
/** A Tuesday. */
const now = '2026-03-10T12:00:00Z'
const read = (type, locale, line, flags = {}) => readStart(type, line, { context: { now, locale }, ...flags })
const each = (rows) => rows.flatMap(([locale, lines]) => lines.split('|').map((line) => [locale, line]))

test.each([
  ['en', 'a quarter of an hour', 900],
  ['en', '1 hour thirty minutes', 5400],
  ['en', 'two hours, twenty five minutes', 8700],
  ['en', 'one day one hour', 90_000],
  ['de', 'eine Stunde dreißig Minuten', 5400],
  ['zh', '一小时 三十分钟', 5400],
  ['de', 'zwei Stunden', 7200],
  ['de', 'anderthalb Stunden', 5400],
  ['de', 'eine Viertelstunde', 900],
  ['es', 'dos horas y media', 9000],
  ['fr', "un quart d'heure", 900],
  ['fr', '1h30', 5400],
  ['pt', 'duas horas', 7200],
  ['ru', 'полтора часа', 5400],
  ['ru', '1ч 30м', 5400],
  ['ja', '一時間', 3600],
  ['zh', '一个半小时', 5400],
  ['zh', '两小时四十五分钟', 9900],
])('under %s, the duration %j is %d', (locale, line, value) => {
  expect(read(duration, locale, `${line} xyz`)).toEqual({ value, rest: 'xyz' })
})

test.each([
  ['en', 'tomorrow at half past nine', '11T09:30'],
  ['en', 'quarter to 5pm', '10T16:45'],
  ['en', 'tomorrow at about 5pm', '11T17:00'],
  ['en', '5pm tommorow', '11T17:00'],
  ['de', 'morgen halb 9', '11T08:30'],
  ['de', 'um 8 am Abend', '10T20:00'],
  ['es', 'a las 5 y cuarto de la tarde', '10T17:15'],
  ['es', 'a las 17 manana', '11T17:00'],
  ['fr', 'dans 1h30', '10T13:30'],
  ['fr', '21h30', '10T21:30'],
  ['fr', 'demain à 9h et quart', '11T09:15'],
  ['pt', 'daqui 2 horas', '10T14:00'],
  ['pt', 'amanhã às 9 e meia', '11T09:30'],
  ['pt', 'amanhã às 9h e meia', '11T09:30'],
  ['ru', 'через час 30 минут', '10T13:30'],
  ['ja', '明日 9時 30分', '11T09:30'],
  ['zh', '十分钟后', '10T12:10'],
  ['zh', '大后天下午三点十五分', '13T15:15'],
  ['zh', '明天 下午 3 点一刻', '11T15:15'],
])('under %s, %j is the time %s', (locale, line, time) => {
  expect(read(future, locale, `${line} xyz`)).toEqual({ value: `2026-03-${time}:00+00:00`, rest: 'xyz' })
})

test.each(
  each([
    ['en', 'in 2 weeks on monday|a week on friday|in 1 month friday|at 20 to 9|quarter to 12am|half past 9:15'],
    ['de', 'in 2 Wochen am Montag|Montag in einer Woche|morgen halb neun'],
    ['es', 'en 2 semanas el lunes|a las 9 y diez'],
    ['ru', 'через неделю в пятницу|через минут 10'],
    ['ja', '15日 9時|15日|2週間後 月曜'],
  ]),
)('under %s, %j could mean two times, and is refused', (locale, line) => {
  expect(read(future, locale, `${line} xyz`).code).toBe('invalid-value')
})

test.each(
  each([
    [undefined, '1 hour 30|1 h 30|1h 30|1h 30 minutes|1h + 30m|1 hour or 2|one hour thirty|1 hour and a quarter|2m 30'],
    ['en', '1h thirty minutes|a day or two|1 hour forty-five|1 hour ten'],
    ['es', '2 horas y cuarto|1 hora con 30 minutos'],
    ['fr', '1 heure 30'],
    ['ru', '2 часа 30'],
  ]),
)('under %s, what %j leaves of its duration gets a warning', (locale, line) => {
  for (const type of [duration, future]) {
    for (const rest of ['', ' spam']) expect(read(type, locale, line + rest).warning).toContain('was not read')
  }
})

test.each(
  each([
    ['en', 'in 2 hours tomorrow|in 2 hours at 5pm|tomorrow or friday|friday week|tomorrow by 5|9am firday'],
    ['en', 'tomorrow 930am|tomorrow after lunch|at 9 on mondays|5pm tomorrow PST|in 2 months on the 5th'],
    ['en', 'tomorrow 9-10|friday 14–16|tomorrow 9ish'],
    ['de', 'um 8 Freitagabend|um 9 am 15.|morgen um 3'],
    ['es', 'a las 9 del lunes|mañana sobre las 5|mañana a las 5'],
    ['fr', 'lundi en huit|à 9h le 15'],
    ['pt', 'às 9 do dia 15'],
    ['ru', 'завтра к 9'],
    ['zh', '明天3点'],
  ]),
)('under %s, %j is read with a warning', (locale, line) => {
  expect(read(future, locale, `${line} xyz`)).toMatchObject({ value: expect.any(String), warning: expect.any(String) })
})

test.each(['1h 3 strikes', '7d 30 warnings', '10m 20 messages', '1h or else', '1h sun cream', "2w, friday's rant"])(
  'the text after the time in %j gets no warning',
  (line) => {
    for (const type of [duration, future]) {
      expect(read(type, undefined, line)).toEqual({ value: expect.anything(), rest: line.replace(/^\S+ /, '') })
    }
  },
)

test('what the next operand may take gets no warning', () => {
  const before = (type, line, next) => read(type, undefined, line, { nextType: compiled(next) })
  expect(before(duration, '1 hour 30', { type: 'int' })).toEqual({ value: 3600, rest: '30' })
  expect(before(future, 'in 2 weeks friday', future)).toEqual({ value: '2026-03-24T12:00:00+00:00', rest: 'friday' })
})

test.each(['a few days', 'a couple of hours', '2 to 3 days', '1 mon'])('%j is passed over with a warning', (line) => {
  expect(read(duration, undefined, line, { mayPass: true }).warning).toContain(line)
})

test.each([
  ['fr', '1 000 pommes', {}, true],
  ['ru', '-25 500 000', {}, true],
  ['pl', '１ ０００', {}, true],
  ['fr', '1 000', { nextType: compiled({ type: 'int' }) }, false],
  ['fr', '1 000', { isMultiple: true }, false],
  ['fr', '1 000', { mayPass: true }, false],
  ['fr', '1 00', {}, false],
  ['fr', '1000 000', {}, false],
  ['de', '1 000', {}, false],
])('under %s, the integer of %j with %j gets a warning about its thousands: %s', (locale, line, flags, warns) => {
  expect(read({ type: 'int' }, locale, line, flags).warning !== undefined).toBe(warns)
})
