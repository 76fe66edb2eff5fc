// What an error advises can be done where it is given.
import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { readFile } from '../../src/config/files/read.ts'
import { describeOptions, getValue } from '../../src/config/info.ts'
import { loadConfig, patchRecord } from '../../src/config/records.ts'
import { config } from '../../src/index.ts'
import { answering, refusalOf } from '../support/answers.ts'

const run = answering(answerRequest)
const day = { key: '--day', env: 'DAY', dbName: 'day', type: 'datetime' }
const specs = [day]
const context = { locale: 'en-GB', timeZone: 'Europe/London' }
const APRIL = '2026-04-03T00:00:00+01:00'

test.each([
  { line: '--day 03/04/2026' },
  { env: { DAY: '03/04/2026' } },
  { record: { day: '03/04/2026' } },
  { files: [{ format: 'yaml', text: 'day: 03/04/2026' }] },
  { database: [{ pattern: '*day', value: '03/04/2026' }] },
])('a locale settles the date of %j', (layers) => {
  expect(run({ specs, ...layers }).error.message).toContain('send a locale')
  expect(run({ specs, ...layers, context }).values.day).toBe(APRIL)
  expect(run({ specs, ...layers, context: { locale: 'en-US' } }).values.day).toBe('2026-03-04T00:00:00+00:00')
  expect(config({ specs }).configure({ ...layers, context }).values.day).toBe(APRIL)
})

test('get and info take it too', () => {
  const request = { specs, record: { day: '03/04/2026' }, option: '--day', context }
  expect([getValue(request).value, describeOptions(request).options[0].value]).toEqual([APRIL, APRIL])
})

test('it reaches items, words of time and lists, and the record needs no locale', () => {
  const request = {
    specs: [
      { key: '--days', type: 'list', items: { type: 'datetime' } },
      { key: '--wait', type: 'duration' },
      { key: '--owner', type: 'lookup', list: 'people' },
    ],
    argv: ['--days', '03.04.2026', '--wait', '2 Stunden', '--owner', 'ada'],
  }
  const lists = { people: ['Ada'] }
  const { values, record } = run({ ...request, context: { locale: 'de-DE', lists } })
  expect(values).toEqual({ days: ['2026-04-03T00:00:00+00:00'], wait: 7200, owner: 'Ada' })
  expect(run({ specs: request.specs, record, context: { lists } }).values).toEqual(values)
})

test('it changes no default and no number, and gives a setting no present', () => {
  const fixed = [
    { ...day, default: '2026-04-03' },
    { key: '--n', type: 'int', env: 'N' },
  ]
  const german = { locale: 'de-DE', timeZone: 'Europe/Berlin', now: '2026-03-10T12:00:00Z' }
  expect(run({ specs: fixed, env: { N: '1.000' }, context: german }).values).toEqual({
    day: '2026-04-03T00:00:00+00:00',
    n: 1,
  })
  expect(run({ specs, line: '--day tomorrow', context: german }).error.message).toContain('depends on the present')
})

test('variables in the context are refused, and not passed over', () => {
  expect(refusalOf(() => run({ specs, context: { env: { DAY: '2026-04-03' } } }))).toBe('definition /context/env')
})

test('where no locale can be sent, none is advised', () => {
  const { message } = patchRecord(loadConfig({ specs }), { path: 'app', texts: {} }, { line: '--day 03/04/2026' })
  expect(message).toContain('write it as in')
  expect(() => run({ specs: [{ ...day, default: '03/04/2026' }], context })).toThrow('write it as in')
})

test('config/read selects among documents', () => {
  const text = 'a: 1\n---\nprofile: dev\na: 2\n---\nprofile: prod\na: 3\n'
  const read = answering((format, select?) => readFile(Buffer.from(text), { format, select }))
  expect(read('yaml').error.message).toContain('"select"')
  expect(read('yaml', 'profile=dev')).toMatchObject({ entries: [{ value: '1' }, { value: 'dev' }, { value: '2' }] })
  expect(refusalOf(() => read('yaml', 'dev'))).toBe('malformed /select')
  expect(refusalOf(() => read('ini', 'profile=dev'))).toBe('malformed /select')
})
