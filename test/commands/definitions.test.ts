import { afterEach, expect, test, vi } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { flag, operand, program } from '../support/lines.ts'

afterEach(() => {
  vi.useRealTimers()
})

const withExample = (tense, line) =>
  program(
    {
      table: [flag('--everyone', { needs: ['admin'] })],
      operands: [operand('when', { type: 'datetime', tense })],
      examples: [`p ${line}`],
    },
    { syntax: 'chat' },
  )

test.each([
  ['future', 'today at 17:00'],
  ['future', 'next friday'],
  ['future', '2027-01-01'],
  ['past', 'today at 9:00'],
  ['past', 'last monday'],
  ['past', '2027-01-01'],
])('an example of a %s time, %j, holds whatever the clock says', (tense, line) => {
  for (const now of ['2026-03-10T01:00Z', '2026-03-14T20:00Z', '2028-03-08T23:00Z']) {
    vi.setSystemTime(now)
    expect(withExample(tense, line).help({ command: ['p'] }).text).toContain(line)
    expect(withExample(tense, `${line} --everyone`).help({ command: ['p'] }).text).not.toContain('everyone')
  }
})

test('an example of a time that never suits is refused', () => {
  expect(refusalOf(() => withExample('future', 'yesterday'))).toBe('definition /commands/0/examples/0')
})

const withRule = (check) => () =>
  program({
    table: ['--dry-run', '--dry', '--no-op', '--log.level', '--größe', '--max', '--max-1'].map((key) => flag(key)),
    rules: [{ check }],
  })

test.each([
  ['!$dry-run', 'dry-run'],
  ['$dry || $no-op', 'no-op'],
  ['$log.level > 1', 'log.level'],
  ['$größe', 'größe'],
  ['$max-1 > 0', 'max-1'],
])('the rule %s is told to put braces round its name', (check, name) => {
  expect(withRule(check)).toThrow(`\${${name}}`)
})

test.each(['$max-2 > 0', '$max - 1 > 0', '$max-$dry', 'given("dry-run")'])('the rule %s needs no braces', (check) => {
  expect(withRule(check)).not.toThrow()
})
