import fc from 'fast-check'
import { expect, test } from 'vitest'
import { catalog, table } from '../../src/index.ts'
import { convert } from '../../src/values/convert.ts'
import { answering } from '../support/answers.ts'
import '../support/seed.ts'

const run = answering(convert)
const duration = (text) => run({ type: 'duration', text })

test.each([
  ['500us', 0.0005],
  ['1.5µs', 1.5e-6],
  ['1.5μs', 1.5e-6],
  ['300ns', 3e-7],
  ['1h2m3s4ms5us6ns', 3723.004005006],
  ['2000000 microseconds', 2],
])("%s, in Go's units, is %d seconds", (text, seconds) => {
  expect(duration(text).value).toBe(seconds)
})

test('any count of nanoseconds is exact, and its text converts back', () => {
  fc.assert(
    fc.property(fc.maxSafeNat(), (count) => {
      const { value, text } = duration(`${count}ns`)
      expect([value, duration(text).value]).toEqual([Number(`${count}e-9`), Number(`${count}e-9`)])
    }),
  )
})

test('in chat, "us" after a number is a word', () => {
  const operands = [
    { name: 'time', type: 'duration', optional: true, passOver: true },
    { name: 'text', type: 'string', rest: true },
  ]
  const { values } = catalog({ syntax: 'chat', commands: [{ name: 'note', operands }] }).dispatch({
    line: 'note 5 us dollars',
  })
  expect(values).toEqual({ text: '5 us dollars' })
})

const entries = [{ key: '--keep', type: 'duration', env: 'KEEP' }]
const shell = catalog({ syntax: 'shell', commands: [{ name: 'prune', table: entries }] })

test.each(
  Object.entries({
    convert: duration,
    'an item': (text) => run({ type: 'list', items: { type: 'duration' }, text }),
    'a datetime': (text) => run({ type: 'datetime', tense: 'future', text }),
    'a table': (text) => table({ dialect: 'gnu', table: entries }).parse({ argv: ['prune', '--keep', text] }),
    'a shell line': (text) => shell.dispatch({ line: `prune --keep ${text}` }),
    'a variable': (KEEP) => shell.dispatch({ line: 'prune', context: { env: { KEEP } } }),
    invoke: (keep) => shell.invoke({ command: ['prune'], values: { keep } }),
  }),
)('a capital M has a warning in %s, and no clear unit has', (_, answerTo) => {
  for (const text of ['6M', '1y6M'])
    expect(answerTo(text)).toMatchObject({ ok: true, warnings: [{ code: 'near-miss' }] })
  for (const text of ['6m', '6MIN', '6mo', 'PT6M', 'P6M', '1H30M'])
    expect(answerTo(text).warnings, text).toBeUndefined()
})
