import fc from 'fast-check'
import { expect, test } from 'vitest'
import { VALUE_TYPES } from '../../schemas/values.ts'
import { convert } from '../../src/values/convert.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { declarationOf, TEXT_BY_TYPE } from '../support/arbitraries.ts'

const run = answering(convert)

test.each([
  [{ type: 'int' }, ' -0x10 ', -16],
  [{ type: 'int' }, '010', 8],
  [{ type: 'int', octal: false }, '08', 8],
  [{ type: 'long' }, '9007199254740993', '9007199254740993'],
  [{ type: 'uint64' }, '7', '7'],
  [{ type: 'double' }, '-inf', '-Inf'],
  [{ type: 'float32' }, '0.1', Math.fround(0.1)],
  [{ type: 'boolean' }, 'Of', false],
  [{ type: 'choice', choices: ['Red', 'green'], nocase: true }, 'r', 'Red'],
  [{ type: 'list' }, 'a {b c}', ['a', 'b c']],
  [{ type: 'dict' }, '__proto__ 1', JSON.parse('{"__proto__": "1"}')],
  [{ type: 'bytes' }, 'ÿ\0', '/wA='],
  [{ type: 'expr' }, '4*1024', 4096],
  [{ type: 'duration' }, '1.1h', 3960],
  [{ type: 'duration' }, '1w2d500ms', 777_600.5],
  [{ type: 'url' }, '<https://a.example/x>', 'https://a.example/x'],
  [{ type: 'hostname' }, 'Bücher.example', 'xn--bcher-kva.example'],
  [{ type: 'mention' }, '<@!80351110224678912>', { kind: 'user', id: '80351110224678912' }],
  [{ type: 'mention' }, '<#C1|>', { kind: 'channel', id: 'C1' }],
  [{ type: 'mention' }, '<!here>', { kind: 'broadcast', label: 'here' }],
  [{ type: 'color' }, 'light Blue', '#add8e6'],
  [{ type: 'border' }, '#f80', '#ff8800'],
  [{ type: 'pixels', screen: { dpi: 200 } }, '0.5i', 100],
  [{ type: 'mm' }, '2c', 20],
  [{ type: 'relief' }, 'su', 'sunken'],
  [{ type: 'cursor' }, 'watch red', { name: 'watch', foreground: '#ff0000' }],
  [
    { type: 'font' },
    'Times 9 bold',
    { family: 'Times', size: 9, weight: 'bold', slant: 'roman', underline: false, overstrike: false },
  ],
  [{ type: 'int', nullOk: true, min: 1 }, '', null],
  [{ type: 'string', maxLength: 2 }, '😀😀', '😀😀'],
  [{ type: 'int', check: '$value % 2 == 0' }, '0x10', 16],
])('%j converts %j', (declaration, text, value) => {
  expect(run({ ...declaration, text }).value).toEqual(value)
})

test.each([
  [{ type: 'int' }, '1.0', 'invalid-value'],
  [{ type: 'int' }, '2147483648', 'out-of-range'],
  [{ type: 'uint8' }, '-1', 'out-of-range'],
  [{ type: 'uint64', max: '9007199254740992' }, '9007199254740993', 'out-of-range'],
  [{ type: 'bigint' }, '9'.repeat(30_000), 'limit'],
  [{ type: 'float32' }, '1e39', 'out-of-range'],
  [{ type: 'boolean' }, 'o', 'invalid-value'],
  [{ type: 'duration' }, '90', 'invalid-value'],
  [{ type: 'duration', max: '1h' }, '61m', 'out-of-range'],
  [{ type: 'url' }, 'javascript:alert(1)', 'invalid-value'],
  [{ type: 'hostname' }, 'a.example/path', 'invalid-value'],
  [{ type: 'relief' }, 'r', 'invalid-value'],
  [{ type: 'window', windows: ['.a'] }, '.b', 'invalid-value'],
  [{ type: 'list', minLength: 2 }, 'only', 'invalid-value'],
  [{ type: 'string', pattern: '^(a+)+$' }, `${'a'.repeat(5000)}b`, 'invalid-value'],
])('%j refuses case %#', (declaration, text, code) => {
  expect(run({ ...declaration, text }).error.code).toBe(code)
})

test('a failed check has its own message', () => {
  expect(run({ type: 'int', check: '$value > 2', message: 'too few', text: '1' }).error.message).toBe('too few')
})

test.each([
  [{ type: 'choice' }, '/choices'],
  [{ type: 'int', choices: ['1'] }, '/choices'],
  [{ type: 'int', min: 2, max: 1 }, '/min'],
  [{ type: 'string', max: 1 }, '/max'],
  [{ type: 'string', pattern: '(?=a)' }, '/pattern'],
  [{ type: 'int', check: '$value >' }, '/check'],
  [{ type: 'int', check: '$other' }, '/check'],
])('%j is a bad definition', (declaration, pointer) => {
  expect(refusalOf(() => run({ ...declaration, text: '1' }))).toBe(`definition ${pointer}`)
})

// A lookup needs the lists of a call, and has this test beside its others.
test.each(VALUE_TYPES.filter((type) => type !== 'lookup'))('%s: print then parse is the identity', (type) => {
  fc.assert(
    fc.property(TEXT_BY_TYPE[type], (text) => {
      const first = run({ ...declarationOf(type), text })
      fc.pre(first.ok)
      expect(run({ ...declarationOf(type), text: first.text })).toEqual(first)
    }),
    { numRuns: 100 },
  )
})
