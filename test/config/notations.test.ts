// A number, a boolean or a duration gets the value that the tool of its file gives it, or a warning.
import { describe, expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { compileConfig, loadConfig, resolveRecord } from '../../src/config/records.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { fileWith, readAs } from '../support/one-setting.ts'

const run = answering(answerRequest)
const [boolean, int, size, duration, string] = ['boolean', 'int', 'size', 'duration', 'string'].map((type) => ({
  type,
}))
const union = (...of) => ({ type: 'union', of })

describe('gitconfig', () => {
  test.each([
    ['', { ...boolean, default: true }, false],
    ['""', boolean, false],
    ['2', boolean, true],
    ['0k', boolean, false],
    ['', { ...int, default: 3 }, 3],
    ['010', int, 8],
    ['-010', { type: 'int64' }, '-8'],
    ['010', { ...int, octal: false }, 10],
    ['0x10k', int, 16384],
    ['1M', int, 2 ** 20],
    ['2g', int, 'error out-of-range'],
    ['512m', size, 2 ** 29],
    ['512m', { ...size, binary: false }, 512e6],
    ['512MB', size, 512e6],
    ['010', string, '010'],
    ['010\nx = 1k', { type: 'list', items: int }, [8, 1024]],
    ['a=010,b=2', { type: 'dict', separator: ',', items: int }, { a: 8, b: 2 }],
    ['5', union(boolean, int), { as: 'int', value: 5 }],
    ['010', union(boolean, int), { as: 'int', value: 8 }],
    ['', union(int, boolean), { as: 'boolean', value: false }],
  ])('%j for %j is %j', (written, spec, value) => {
    expect(readAs('gitconfig', written, spec)).toEqual([value])
  })

  test('the fields of an object are read so too, and no other layer is', () => {
    const specs = [
      { key: '--core', type: 'object', fields: { bare: { ...boolean, default: true }, mode: int } },
      { key: '--n', env: 'N', ...int },
    ]
    const files = [{ format: 'gitconfig', text: '[core]\nbare =\nmode = 0660' }]
    expect(run({ specs, files, env: { N: '010' } }).values).toEqual({ core: { bare: false, mode: 0o660 }, n: 10 })
  })
})

describe('systemd', () => {
  test.each([
    ['1M', duration, 2_629_800],
    ['1m', duration, 60],
    ['1y 2months', duration, 31_557_600 + 2 * 2_629_800],
    ['1us', duration, 1e-6],
    ['90', duration, 90],
    ['90', { ...duration, unit: 'ms' }, 0.09],
    ['5min 20', duration, 320],
    ['infinity', duration, 18_446_744_073_709.55],
    ['infinity', { ...duration, max: '100y' }, 'error out-of-range'],
    ['infinity', union(duration, string), { as: 'string', value: 'infinity' }],
    ['1M\nx=2s', { type: 'list', items: duration }, [2_629_800, 2]],
    ['0027', int, 0o27],
    ['512M', { ...size, binary: true }, 2 ** 29],
    ['512M', { ...size, binary: false }, 512e6],
  ])('%j for %j is %j', (written, spec, value) => {
    expect(readAs('systemd', written, spec)).toEqual([value])
  })

  test('a size whose base depends on its key has a warning', () => {
    expect(readAs('systemd', '512M', size)).toEqual([512e6, 'near-miss'])
  })

  test.each(['1M', 'infinity', '1us', '1y 1us'])('the record of %s gives the same value', (written) => {
    const specs = [{ key: '--s.x', ...duration }]
    const { values, record } = run({ specs, files: [fileWith('systemd', written)] })
    expect(run({ specs, record })).toMatchObject({ values, warnings: [] })
  })
})

describe.each(['yaml', 'ini'])('a leading zero in %s', (format) => {
  test.each([
    ['0644', int, [644, 'leading-zero']],
    ['-010', { type: 'long' }, [-10, 'leading-zero']],
    ['0644', { type: 'double' }, [644, 'leading-zero']],
    ['1 010 011', { type: 'list', items: int }, [[1, 10, 11], 'leading-zero']],
    ['0644', union(int, string), [{ as: 'int', value: 644 }, 'leading-zero']],
    ['0644', { ...int, octal: true }, [0o644]],
    ['0644', { ...int, octal: false }, [644]],
    ['0644', { ...int, key: '-s.x' }, [0o644]],
    ['0644', string, ['0644']],
    ['007', int, [7]],
    ['089', int, [89]],
    ['0o644', int, [0o644]],
  ])('%j for %j gives %j', (written, spec, outcome) => {
    expect(readAs(format, written, spec)).toEqual(outcome)
  })
})

test('a doubt names the setting and the line of its item', () => {
  const specs = [{ key: '--modes', type: 'dict', items: int }]
  const { warnings } = run({ specs, files: [{ format: 'yaml', text: 'modes:\n  a: 1\n  b: 0644' }] })
  expect(warnings).toMatchObject([{ code: 'leading-zero', name: 'modes', source: { line: 3 } }])
})

test.each([
  ['yaml', '0644', int],
  ['yaml', '6M', duration],
  ['systemd', '1G', size],
])('a doubt in %s about the secret %s does not say what it is', (format, written, spec) => {
  const { warnings } = run({ specs: [{ key: '--s.x', secret: true, ...spec }], files: [fileWith(format, written)] })
  expect(warnings).toMatchObject([{ code: 'near-miss', message: expect.stringContaining('holds a secret') }])
})

test.each([
  { line: '--x 6M' },
  { env: { X: '1y6M' } },
  { record: { x: '6 M' } },
  { files: [{ format: 'toml', text: 'x = "6M"' }] },
  { database: [{ pattern: '*x', value: '6M' }] },
])('a capital M in %j has a warning', (layers) => {
  const { warnings } = run({ specs: [{ key: '--x', env: 'X', dbName: 'x', ...duration }], ...layers })
  expect(warnings).toMatchObject([{ code: 'near-miss', name: 'x', message: expect.stringContaining('"mo"') }])
})

describe('a stored config', () => {
  const stored = (format, written, spec) => ({
    specs: [{ key: '--s.x', ...spec }],
    files: [fileWith(format, written)],
  })
  const resolved = answering((definition) => resolveRecord(loadConfig(definition), { path: 'app', texts: {} }))

  test.each([
    ['gitconfig', '010', { ...int, min: 10 }, 10],
    ['gitconfig', '1m', { ...size, max: '1MB' }, 1e6],
    ['gitconfig', '', { ...boolean, default: true, check: '$value' }, true],
    ['systemd', '1M', { ...duration, max: '1h' }, 60],
    ['ini', '`ab`', { ...string, minLength: 4 }, '`ab`'],
    ['ini', '1\n"x" = one', int, 1],
  ])('whose %s value %j fits %j only as it was once read still resolves', (format, written, spec, value) => {
    const definition = stored(format, written, spec)
    const { values, warnings } = resolved(definition)
    expect([values['s.x'], warnings[0].code]).toEqual([value, 'former-reading'])
    expect(refusalOf(() => compileConfig(definition))).toBe('definition /files/0')
  })

  test.each([
    ['ini', 'a=`x\nb=1\n; end`', [{ key: '--b', ...int, required: true }], {}, { b: 1 }],
    ['ini', '"a"=1', [{ key: '--a', name: '"a"', ...int, required: true }], {}, { '"a"': 1 }],
    [
      'gitconfig',
      '[s "a"]\nx=010',
      [
        {
          key: '--s.a',
          type: 'object',
          merge: true,
          fields: { h: { ...string, required: true }, x: { ...int, min: 9 } },
        },
      ],
      { 's.a': '{"h":"x"}' },
      { 's.a': { h: 'x', x: 10 } },
    ],
  ])('has records that resolve only as %s %j was once read', (format, text, specs, texts, values) => {
    const config = loadConfig({ specs, files: [{ format, text }] })
    const answer = answering(() => resolveRecord(config, { path: 'app', texts }))()
    expect([answer.values, answer.warnings[0].code]).toEqual([values, 'former-reading'])
  })

  test("gets the tool's value where that fits", () => {
    expect(resolved(stored('gitconfig', '010', int))).toMatchObject({ values: { 's.x': 8 }, warnings: [] })
  })
})
