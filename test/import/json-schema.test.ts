import { Ajv } from 'ajv'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { imported } from './support.ts'

const ajv = new Ajv({ strict: false })

/** A tool with one required property, and whether its catalog takes a value for that. */
function toolWith(x, $defs = {}) {
  const inputSchema = { type: 'object', properties: { x }, required: ['x'], $defs }
  const { invoke, warnings, program } = imported({ format: 'mcp', source: [{ name: 'a', inputSchema }] })
  const takes = (value) => invoke({ format: 'mcp', command: ['a'], values: { x: value } }).ok
  return { inputSchema, warnings, takes, entry: program.table[0] }
}

describe('schemas that hold together', () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [] })
  const bound = fc.integer({ min: 0, max: 4 })
  const numeric = some({
    type: fc.constantFrom('integer', 'number', ['integer', 'null']),
    minimum: bound,
    maximum: bound.map((each) => each + 3),
    exclusiveMinimum: bound,
    exclusiveMaximum: bound.map((each) => each + 3),
  })
  const textual = some({
    minLength: fc.nat(2),
    maxLength: fc.integer({ min: 2, max: 4 }),
    enum: fc.subarray(['a', 'ab', 'abc', 'b', null], { minLength: 3 }),
  })
  const KINDS = {
    number: [numeric, [null, 0, 1, 1.5, 2, 3, 4, 4.5, 5, 6, 7, 8]],
    string: [
      fc.oneof(textual, fc.constantFrom({ const: 'ab' }, { pattern: 'a' }, { pattern: 'b' })),
      [null, 'a', 'b', 'ab', 'abc', 'bcdef'],
    ],
    array: [
      some({
        minItems: fc.nat(2),
        maxItems: fc.integer({ min: 2, max: 3 }),
        items: numeric.map((each) => ({ ...each, type: 'integer' })),
      }),
      [[1], [3], [3, 3], [3, 7], [3, 3, 3], [3, 3, 3, 3]],
    ],
    object: [
      fc.record(
        {
          properties: fc.record({
            n: numeric.map((each) => ({ ...each, type: 'integer' })),
            m: fc.constant({ type: 'integer' }),
          }),
          required: fc.subarray(['n', 'm']),
          additionalProperties: fc.constant(false),
        },
        { requiredKeys: ['properties'] },
      ),
      [{}, { n: 1 }, { n: 3 }, { m: 1 }, { n: 3, m: 1 }, { n: 7, m: 1 }],
    ],
  }
  const WRAPPINGS = [
    (outer, inner) => ({ ...outer, allOf: [inner] }),
    (outer, inner) => ({ allOf: [outer, true, inner] }),
    (outer, inner) => ({ ...outer, anyOf: [inner, { type: 'null' }] }),
    (outer, inner) => ({ anyOf: [{ type: 'null' }, { allOf: [inner, outer] }] }),
    (outer) => ({ ...outer, $ref: '#/$defs/inner' }),
    (outer) => ({ oneOf: [outer], $ref: '#/$defs/wrapped' }),
  ]

  test.each(Object.entries(KINDS))('for the type %s take what a validator takes, or warn', (type, [part, values]) => {
    let compared = 0
    fc.assert(
      fc.property(part, part, fc.constantFrom(...WRAPPINGS), (outer, inner, wrap) => {
        const schema = wrap({ type, ...outer }, inner)
        const { inputSchema, warnings, takes } = toolWith(schema, { inner, wrapped: { oneOf: [inner] } })
        if (warnings.length > 0) return
        const holds = ajv.compile(inputSchema)
        expect(values.filter(takes)).toEqual(values.filter((x) => holds({ x })))
        compared++
      }),
      { numRuns: 120 },
    )
    expect(compared).toBeGreaterThan(50)
  })

  test("may be the tool's own", () => {
    const allOf = ['n', 'm'].map((name) => ({ properties: { [name]: { type: 'integer' } }, required: [name] }))
    const { given, warnings } = imported({ format: 'mcp', source: [{ name: 'a', inputSchema: { allOf } }] })
    expect([given('a --n 1 --m 2'), given('a --n 1'), warnings]).toEqual([{ n: 1, m: 2 }, 'missing-required', []])
  })

  test.each([
    [{ type: 'string', pattern: 'a', allOf: [{ pattern: 'b' }] }, 'pattern'],
    [{ type: 'string', allOf: [{ type: 'integer' }] }, 'type'],
    [{ allOf: [{ type: 'integer' }, { type: 'null' }] }, 'type'],
    [{ enum: ['a'], allOf: [{ enum: ['b'] }] }, 'enum'],
    [{ enum: ['a'], const: 'b' }, 'enum'],
    [{ type: 'string', enum: [] }, 'enum'],
    [{ type: 'string', const: null }, 'const'],
    [{ type: 'integer', allOf: [{ multipleOf: 2 }, { multipleOf: 3 }] }, 'multipleOf'],
    [{ type: 'integer', allOf: [false] }, 'allOf'],
    [{ type: 'integer', allOf: Array(40).fill({ minimum: 1 }) }, 'allOf'],
    [{ type: 'integer', anyOf: [{ minimum: 3 }, { maximum: 1 }] }, 'anyOf'],
    [
      { properties: { n: { type: 'integer' } }, allOf: [{ properties: {}, additionalProperties: false }] },
      'additionalProperties',
    ],
  ])('%j warns of its %s', (schema, keyword) => {
    expect(toolWith(schema).warnings).toEqual([`a: "${keyword}" is left out of "x"`])
  })

  test.each([
    [{ type: 'object', additionalProperties: false }, {}, { n: 'a' }],
    [{ properties: { n: { type: 'integer' }, m: false } }, { n: 1 }, { m: 'a' }],
    [{ nullable: true, allOf: [{ type: 'integer' }] }, null, 'a'],
  ])('%j takes %j and not %j', (schema, good, bad) => {
    const { takes, warnings } = toolWith(schema)
    expect([takes(good), takes(bad), warnings]).toEqual([true, false, []])
  })
})

describe('a pattern', () => {
  const withPattern = (pattern) => toolWith({ type: 'string', pattern })
  test('is shown in an error as its source wrote it', () => {
    expect(withPattern('^\\S+$').entry.message).toBe('the text does not match the pattern ^\\S+$')
    expect(['^a+$', '(?=\\S)'].map((pattern) => withPattern(pattern).entry.message)).toEqual([undefined, undefined])
  })

  const expectSame = (pattern, flags, texts) => {
    const { takes, warnings } = withPattern(pattern)
    const expression = new RegExp(pattern, flags)
    expect([pattern, warnings, texts.filter(takes)]).toEqual([
      pattern,
      [],
      texts.filter((text) => expression.test(text)),
    ])
  }

  test.each(['\\s', '\\S', '[\\s]', '[\\S]', '[^\\S\\n]', '.'])('%s has the characters of ECMAScript', (set) => {
    const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code))
    const edges = all.filter((_, code) => code < 128 || /\s/.test(all.slice(code - 1, code + 2).join('')))
    expectSame(`^${set}$`, 'u', [...edges, '\u0085', '\u180e', '😀'])
  })

  const TEXTS = ['', ...'aAz0_-.[]^\\ \n\r\v\b\0é\u00a0\u2028α😀', 'aa', 'a\n', 'a b', 'a-', 'a]', '😀😀']
  const escapes =
    String.raw`\s \S \d \D \w \W \b \v \0 \cJ \x41 \u00e9 \u{1F600} \uD83D\uDE00 \. \\ \] \p{Lu} \P{sc=Greek}`.split(
      ' ',
    )
  const members = fc.array(fc.constantFrom(...escapes, ...'az-.[^é'), { maxLength: 4 })
  const atom = fc.oneof(
    fc.constantFrom(...escapes, ...'a.-^$|😀', '(?:a|.)', '(\\S)'),
    members.map((each) => `[${each.join('')}]`),
  )
  const piece = fc.tuple(atom, fc.constantFrom('', '', '', '*', '+?', '{02}', '{0,1}')).map((each) => each.join(''))
  const isValid = (pattern) => {
    try {
      return Boolean(new RegExp(pattern, 'u'))
    } catch {
      return false
    }
  }

  test('finds what ECMAScript finds', () => {
    const patterns = fc.array(piece, { minLength: 1, maxLength: 3 }).map((each) => `^${each.join('')}$`)
    fc.assert(
      fc.property(patterns.filter(isValid), (pattern) => expectSame(pattern, 'u', TEXTS)),
      { numRuns: 300 },
    )
  })

  test.each(['^[\\w-.]$', '^[\\s-a]$', '^[\\d-a-z]$', '^[.-\\s]$', '^\\_|\\é|\\-$', '^a]$'])(
    '%s, which only older engines take, keeps its meaning',
    (pattern) => expectSame(pattern, '', [...TEXTS, 'b']),
  )

  test.each(['\\Aa', 'a\\z', '\\Qa\\E', '(?i)a', '[[:alpha:]]', '\\pL', '\\x{61}', 'a|\\12', `a|${'\\s'.repeat(40)}`])(
    '%s is read as RE2, with a warning',
    (pattern) => {
      const { entry, warnings } = withPattern(pattern)
      expect([entry.pattern, warnings]).toEqual([pattern, [expect.stringContaining('is read as RE2')]])
    },
  )

  test.each(['(?<!a)b', '(a)\\1', '(?<n>a)\\k<n>', '[\\uD800-\\uDBFF]', '\\p{scx=Greek}'])(
    '%s is left out',
    (pattern) => {
      expect(withPattern(pattern).warnings).toContainEqual(expect.stringContaining('"pattern" of "x" is left out'))
    },
  )

  test('costs no more for its escapes', () => {
    const { takes } = withPattern('^.{1,1000}$')
    const list = toolWith({ type: 'array', items: { type: 'string', pattern: '^.{1,1000}$' } })
    expect([takes('a'.repeat(1001)), list.takes(Array(50).fill('a'.repeat(1000)))]).toEqual([false, true])
  })
})
