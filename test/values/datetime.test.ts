import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convert } from '../../src/values/convert.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { compiled, readStart } from './chat-cursor.ts'

/** A Tuesday, 13:00 in Berlin. */
const NOW = { now: '2026-03-10T12:00:00Z', timeZone: 'Europe/Berlin' }
const future = { type: 'datetime', tense: 'future', defaultTime: '09:00' }
const read = (line, locale?, declaration = future) => readStart(declaration, line, { context: { ...NOW, locale } })
const at = (text) => `2026-${text.replace(' ', 'T')}:00+0${text >= '03-29' && text < '10-26' ? 2 : 1}:00`

test.each([
  ['tomorrow at 9', '03-11 09:00'],
  ['Tomorrow, at 5 p.m.', '03-11 17:00'],
  ['9am tomorrow', '03-11 09:00'],
  ['tomorrow', '03-11 09:00'],
  ['the day after tomorrow', '03-12 09:00'],
  ['tomorrow at five in the afternoon', '03-11 17:00'],
  ['at 9 tomorrow evening', '03-11 21:00'],
  ['tonight at 9', '03-10 21:00'],
  ['friday 5pm', '03-13 17:00'],
  ['on tuesday 5pm', '03-10 17:00'],
  ['tuesday', '03-17 09:00'],
  ['next monday', '03-16 09:00'],
  ['friday next week', '03-20 09:00'],
  ['April 1', '04-01 09:00'],
  ['on the 1st of April 2026 at 17:30', '04-01 17:30'],
  ['wednesday, April 1 8:00', '04-01 08:00'],
  ['noon', '03-11 12:00'],
  ['midnight', '03-11 00:00'],
  ['12am', '03-11 00:00'],
  ['8:15', '03-11 08:15'],
  ['18:15', '03-10 18:15'],
  ['now', '03-10 13:00'],
  ['in 2 hours', '03-10 15:00'],
  ['1h 30m', '03-10 14:30'],
  ['PT1H', '03-10 14:00'],
  ['in half an hour', '03-10 13:30'],
  ['in 2 days at 9', '03-12 09:00'],
  ['in 1 month', '04-10 13:00'],
  ['in 3 weeks', '03-31 13:00'],
  ['3w', '03-31 14:00'],
  ['2026-04-01 09:00', '04-01 09:00'],
  ['2026-04-01T09:00', '04-01 09:00'],
  ['20260401T0900-05', '04-01 16:00'],
  ['2026-04-01 09:00:00-05:00', '04-01 16:00'],
  ['tomorrow 9:00 UTC', '03-11 10:00'],
  ['2026-10-25 02:30 UTC+2', '10-25 02:30'],
  ['<t:1773230400:R>', '03-11 13:00'],
  ['tomorrow around 5pm', '03-11 17:00'],
  ['20260401', '04-01 09:00'],
  ['2026-04-01T09:00:00+02:00[Europe/Berlin]', '04-01 09:00'],
  ['25/12', '12-25 09:00'],
])('%j is %s, whatever follows', (line, time) => {
  for (const rest of ['', 'get milk', 'a cake', 'to call Sam', "tomorrow's plan", 'for 2 days', 'may I']) {
    expect(read(`${line} ${rest}`.trim())).toEqual({ value: at(time), rest })
  }
})

test.each([
  ['en-GB', '03/04', '04-03 09:00'],
  ['en-US', '04/03/26', '04-03 09:00'],
  ['de', 'morgen um 9 Uhr', '03-11 09:00'],
  ['de', 'morgen früh um 8', '03-11 08:00'],
  ['de', 'um 9 am Freitag', '03-13 09:00'],
  ['de', 'am 1. April 17:00 Uhr', '04-01 17:00'],
  ['de', '3.4.', '04-03 09:00'],
  ['de', 'in 2 Tagen', '03-12 13:00'],
  ['de', 'Freitag nächster Woche', '03-20 09:00'],
  ['de', 'tomorrow at 9', '03-11 09:00'],
  ['es', 'el viernes a las 5 de la tarde', '03-13 17:00'],
  ['es', 'mañana a las 9 y media', '03-11 09:30'],
  ['es', 'pasado mañana', '03-12 09:00'],
  ['es', '1 de abril', '04-01 09:00'],
  ['es', 'en 2 horas', '03-10 15:00'],
  ['fr', 'demain à 9h30', '03-11 09:30'],
  ['fr', 'le 1er avril à midi', '04-01 12:00'],
  ['fr', 'vendredi 17h', '03-13 17:00'],
  ['fr', 'dans 2 heures', '03-10 15:00'],
  ['pt', 'amanhã às 9h', '03-11 09:00'],
  ['pt', 'na sexta-feira às 17h30', '03-13 17:30'],
  ['pt', 'daqui a 2 horas', '03-10 15:00'],
  ['ru', 'завтра в 9 вечера', '03-11 21:00'],
  ['ru', 'в пятницу в 17:00', '03-13 17:00'],
  ['ru', '1 апреля', '04-01 09:00'],
  ['ru', 'через 2 часа', '03-10 15:00'],
  ['ru', 'через час', '03-10 14:00'],
  ['ja', '明日の午後3時半に', '03-11 15:30'],
  ['ja', '来週の金曜日 17時', '03-20 17:00'],
  ['ja', '４月１日９時', '04-01 09:00'],
  ['ja', '2時間後', '03-10 15:00'],
  ['zh', '明天下午三点', '03-11 15:00'],
  ['zh', '下周五', '03-20 09:00'],
  ['zh', '明天中午', '03-11 12:00'],
  ['zh', '4月1日晚上8点30分', '04-01 20:30'],
  ['zh-TW', '2小時後', '03-10 15:00'],
])('under %s, %j is %s', (locale, line, time) => {
  expect(read(`${line} xyz`, locale)).toEqual({ value: at(time), rest: 'xyz' })
})

test.each([
  ['03/04', 'ambiguous'],
  ['February 30', 'day does not exist'],
  ['2026-02-30T09:00Z', 'day does not exist'],
  ['31/04', 'day does not exist'],
  ['tomorrow at 25', 'time of day does not exist'],
  ['tomorrow 9:75', 'time of day does not exist'],
  ['2026-03-29 02:30', 'clocks skip'],
  ['2026-10-25 02:30', 'comes twice'],
  ['next friday', '2026-03-13 or 2026-03-20'],
  ['tomorrow at midnight', '2026-03-11 00:00 or 2026-03-12 00:00'],
  ['friday April 1', 'another day of the week'],
  ['5pm EST', 'time zone'],
  ['tomorrow morning', 'needs a time'],
  ['tonight at 12', 'more than one time'],
  ['tomorrow at 1700', 'more than one time'],
  ['tomorrow at 10 past 5', 'more than one time'],
  ['tomorrow 9:30-10:00', 'more than one time'],
  ['5pm next month', 'more than one time'],
  ['5pm on the 15th', 'more than one time'],
  ['5pm in April', 'more than one time'],
  ['friday after next', 'more than one time'],
  ['friday in 2 weeks', 'more than one time'],
  ['5pm every friday', 'more than one time'],
  ['tomorrow at 9 30 pm', 'more than one time'],
  ['tomorrow at nine thirty', 'more than one time'],
  ['tomorrow before 5pm', 'more than one time'],
  ['3 days after tomorrow', 'more than one time'],
  ['call Sam tomorrow', 'expected a time'],
  ['may', 'expected a time'],
  ['9', 'expected a time'],
  ['weekend', 'expected a time'],
])('%j is refused, and the message says %j', (line, message) => {
  expect(read(line)).toMatchObject({ code: 'invalid-value', message: expect.stringContaining(message) })
})

test.each([
  '2026-01-05',
  'yesterday',
  '2 hours ago',
  'today',
  'last friday',
  'in 9000 years',
  `${'9'.repeat(30)}d`,
  `in ${'9'.repeat(30)}d`,
])('%j is out of range for the future', (line) => {
  expect(read(line).code).toBe('out-of-range')
})

test.each([
  ['past', '2h', '03-10 11:00'],
  ['past', '18:00', '03-09 18:00'],
  ['past', 'friday', '03-06 00:00'],
  ['past', 'tuesday', '03-10 00:00'],
  ['past', 'midnight', '03-10 00:00'],
  [undefined, '8:15', '03-10 08:15'],
  [undefined, 'January 5', '01-05 00:00'],
  [undefined, '2 days ago', '03-08 13:00'],
])('with the tense %s, %j is %s', (tense, line, time) => {
  expect(read(line, undefined, { type: 'datetime', tense }).value).toBe(at(time))
})

test('a weekday and a date are two times where two are wanted', () => {
  const { rest } = readStart(future, 'friday 2026-04-01', { context: NOW, nextType: compiled(future) })
  expect(rest).toBe('2026-04-01')
})

test('words that would move a vague time are text after a whole one', () => {
  expect(read("9am next week's plan").rest).toBe("next week's plan")
  expect(read('tomorrow at 9 the 5th floor')).toEqual({ value: at('03-11 09:00'), rest: 'the 5th floor' })
})

test('a day of the year is the next one that there is', () => {
  expect(read('Feb 29').value).toBe('2028-02-29T09:00:00+01:00')
  expect(read('April 1 20 push-ups')).toMatchObject({ value: at('04-01 09:00'), rest: '20 push-ups' })
})

test.each([
  ['tomorrow at 5', undefined],
  ['tomorrow 9 standup', undefined],
  ['in 1 hour 30 mintues', undefined],
  ['9h', 'fr'],
  ['at 9 30', undefined],
  ['tomorrow 17h', undefined],
  ['5pm Tokyo time', undefined],
])('%j is read with a warning', (line, locale) => {
  expect(read(line, locale)).toMatchObject({ value: expect.any(String), warning: expect.any(String) })
})

test('what is passed over though it looks like a time has a warning', () => {
  const passed = (line) => readStart(future, line, { context: NOW, mayPass: true }).warning
  expect([passed('February 30 x'), passed('spam')]).toEqual([expect.stringContaining('February 30'), undefined])
})

test('a bound is a fixed time, and a definition holds no other', () => {
  const bounded = { type: 'datetime', max: '2026-04-01T00:00Z', context: NOW }
  const run = (text) => answering(convert)({ ...bounded, text })
  expect([run('March 20').ok, run('April 2').error.code]).toEqual([true, 'out-of-range'])
  expect(compiled({ type: 'datetime' }).parse('tomorrow').message).toContain('depends on the present')
  expect(refusalOf(() => compiled({ ...future, defaultTime: '9am' }))).toBe('definition /defaultTime')
})

test('a day whose clocks skip midnight starts at one', () => {
  const context = { timeZone: 'America/Santiago' }
  expect(answering(convert)({ type: 'datetime', text: '2026-09-06', context }).value).toBe('2026-09-06T01:00:00-03:00')
})

test.each([
  ['Europe/Berlin', '2026-03-29T01:00Z', '2026-10-25T01:00Z'],
  ['America/St_Johns', '2026-03-08T05:30Z', '2026-11-01T04:30Z'],
  ['Australia/Lord_Howe', '2026-10-03T15:30Z', '2026-04-04T15:00Z'],
  ['Australia/Adelaide', '2026-10-03T16:30Z', '2026-04-04T16:30Z'],
  ['Pacific/Chatham', '2026-09-26T14:00Z', '2026-04-04T14:00Z'],
])('in %s, the time that the clocks show round a change reads back as its instant', (timeZone, ...changes) => {
  const clocks = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' })
  const QUARTER = 900_000
  let repeats = 0
  fc.assert(
    fc.property(
      fc.constantFrom(...changes),
      fc.oneof(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -200, max: 200 })),
      (change, quarters) => {
        const instant = Date.parse(change) + quarters * QUARTER
        const shown = clocks.format(instant)
        const run = (text) => answering(convert)({ type: 'datetime', text, context: { timeZone } })
        const isRepeated = [-4, -2, 2, 4].some((step) => clocks.format(instant + step * QUARTER) === shown)
        repeats += Number(isRepeated)
        if (isRepeated) expect(run(shown).error.message).toContain('twice')
        else expect(Date.parse(run(shown).value)).toBe(instant)
        const { value } = run(new Date(instant).toISOString())
        expect([Date.parse(value), value.slice(0, 16)]).toEqual([instant, shown.replace(' ', 'T')])
      },
    ),
  )
  expect(repeats).toBeGreaterThan(0)
})
