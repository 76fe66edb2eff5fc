import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fileWith, readAs } from '../support/one-setting.ts'
import { scratchFolder } from '../support/processes.ts'
import { sample, textOf } from '../support/seed.ts'

/** What a program prints; undefined if it refuses. */
function outputOf(command: string, args: string[], input?: string) {
  const { status, stdout, error } = spawnSync(command, args, { input, encoding: 'utf8' })
  expect(error).toBeUndefined()
  return status === 0 ? stdout.trimEnd() : undefined
}

const distinct = (arbitrary, count: number) => [...new Set(sample(arbitrary, count))]
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))

const GIT_VALUES = fc.oneof(
  {
    weight: 9,
    arbitrary: joined(
      fc.constantFrom('', '', '-', '+'),
      fc.constantFrom('', '', '0', '00', '0x', '0X'),
      textOf([...'00112345677', '9', 'f'], 4),
      fc.constantFrom('', '', '', ...'kKmMgG'),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.mixedCase(fc.constantFrom('', '""', 'true', 'false', 'yes', 'no', 'on', 'off', '" 010"')),
  },
)

test.each([
  ['bool', 'boolean'],
  ['int', 'int64'],
])('what git config --type=%s takes has the same value', (kind, type) => {
  const path = join(scratchFolder(), 'config')
  let compared = 0
  for (const written of distinct(GIT_VALUES, 1000)) {
    writeFileSync(path, fileWith('gitconfig', written).text)
    const theirs = outputOf('git', ['config', '--file', path, `--type=${kind}`, 's.x'])
    if (theirs === undefined) continue
    expect(readAs('gitconfig', written, { type }).map(String), written).toEqual([theirs])
    compared++
  }
  expect(compared).toBeGreaterThan(300)
})

const UNITS = `usec us µs μs msec ms seconds second sec s minutes minute min m hours hour hr h days day d weeks week w
  months month M years year y`.split(/\s+/)
const SPAN_PART = joined(
  fc.constantFrom('', '', '', '', '+'),
  textOf([...'0123456789'], 3),
  fc.oneof(
    fc.constant(''),
    textOf([...'0123456789'], 9, 1).map((digits) => `.${digits}`),
  ),
  fc.constantFrom('', ' '),
  fc.constantFrom('', '', '', ...UNITS),
  fc.constantFrom('', ' '),
)

test('what systemd-analyze timespan takes has the same value', () => {
  const spans = fc.array(SPAN_PART, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('').trim())
  let compared = 0
  for (const written of ['infinity', ...distinct(spans, 1000)]) {
    const microseconds = outputOf('systemd-analyze', ['timespan', '--', written])?.match(/^\s*[uμ]s: (\d+)$/m)?.[1]
    if (microseconds === undefined) continue
    expect(readAs('systemd', written, { type: 'duration' }), written).toEqual([Number(`${microseconds}e-6`)])
    compared++
  }
  expect(compared).toBeGreaterThan(300)
})

const PYTHON = `
import configparser, json, sys
def read(text):
    parser = configparser.ConfigParser({'a': 'filled'})
    try:
        parser.read_string(text)
        return parser['s']['x']
    except configparser.Error:
        return None
print(json.dumps([read(text) for text in json.load(sys.stdin)]))`

test("a value has a warning just where Python's configparser would change it", () => {
  const values = distinct(textOf(['%(a)s', '%(A)s', '%%', '%', '(a)', 's', 'b', ' ', '\n  '], 5, 1), 1000)
  const files = values.map((written) => fileWith('configparser', written).text)
  const answers = JSON.parse(outputOf('python3', ['-c', PYTHON], JSON.stringify(files)))
  values.forEach((written, place) => {
    const [ours, warning] = readAs('configparser', written, { type: 'string' })
    if (answers[place] !== null) expect(warning, written).toBe(ours === answers[place] ? undefined : 'placeholder')
  })
  expect(answers.filter((answer) => answer !== null).length).toBeGreaterThan(300)
})
