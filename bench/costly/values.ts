import { argv, BODY, batch, type CostlyRequest, command, filled, grouped, LINE, many, times } from './parts.ts'

export const MATCHING: Record<string, CostlyRequest> = {
  'a glob': () => ['text/match', { pattern: `*${'a'.repeat(BODY / 4)}b`, text: 'a'.repeat(BODY / 2), nocase: true }],
  'a needle': () => [
    'text/find',
    { needle: `${'a'.repeat(BODY / 8)}b${'a'.repeat(BODY / 8)}`, text: 'a'.repeat(BODY / 2) },
  ],
  punycode: () => [
    'text/idna',
    { action: 'punyEncode', text: many(200_000, (place) => String.fromCodePoint(0x10000 + place)).join('') },
  ],
  'a pattern on long text': () => [
    'values/convert',
    { type: 'string', pattern: '(a|aa){500}b', text: 'a'.repeat(BODY) },
  ],
  'many patterns': () =>
    argv(
      many(2000, (place) => ({ key: `-${place}`, type: 'string', pattern: `(?i)[\\pL${place}]{900}` })),
      [],
    ),
  'many plain patterns': () =>
    argv(
      many(2000, (place) => ({ key: `-${place}`, type: 'string', pattern: `${filled('(a|[b-y]+z)', 400)}${place}` })),
      [],
    ),
  'a counted run, many times': () =>
    batch(
      command({ operands: [{ name: 'o', type: 'string', multiple: true, pattern: '^.{1,1000}$' }] }),
      times(15, filled('a ', LINE)),
    ),
  'case-folded ranges': () =>
    argv(
      many(2000, (place) => ({ key: `-${place}`, type: 'string', pattern: `(?i)[B-\u{1e900}]${place}` })),
      [],
    ),
  'wildcards in the option database': () => [
    'config/lookup',
    {
      database: many(12, () => ({ pattern: `*${filled('a.', 10_000)}b.x`, value: '' })),
      widget: { path: `${filled('a.', LINE)}a` },
      name: 'x',
    },
  ],
}

export const NUMBERS: Record<string, CostlyRequest> = {
  'a tower of powers': () => ['expr/evaluate', { expression: '9**9**9' }],
  'large powers in every word': () =>
    argv([{ key: '-a', type: 'expr', count: 9000 }], ['-a', ...times(9000, '3**41000')]),
  'large square roots': () => [
    'expr/evaluate',
    { expression: times(6000, 'isqrt($a)').join('<'), variables: { a: '9'.repeat(19_000) } },
  ],
  'a long list, searched many times': () => [
    'expr/evaluate',
    { expression: times(6000, '(1 in $a)').join('+'), variables: { a: filled('a ', 900_000) } },
  ],
  'a long check on every word': () =>
    argv(
      [{ key: '-a', type: 'int', count: 9000, check: times(9000, '$value').join('+') }],
      ['-a', ...times(9000, '1')],
    ),
  'many long checks': () =>
    argv(
      many(15, (place) => ({ key: `-${place}`, type: 'int', check: `${filled('1+', LINE)}1` })),
      [],
    ),
  'a million digits': () => ['values/convert', { type: 'bigint', text: '9'.repeat(BODY) }],
  'a million decimals': () => ['values/convert', { type: 'double', text: `0.${'9'.repeat(BODY)}x` }],
  'one default for many specs': () => [
    'config/configure',
    { specs: grouped({ default: 'x'.repeat(800_000) }, { type: 'string', minLength: 1 }) },
  ],
  'one integer for many specs': () => [
    'config/configure',
    { specs: grouped({}, { type: 'bigint' }), argv: ['-a', '9'.repeat(19_000)] },
  ],
  'one duration for many specs': () => [
    'config/configure',
    { specs: grouped({}, { type: 'duration' }), argv: times(1000, '-a', filled('1.1s', 400)) },
  ],
  'one host for many specs': () => [
    'config/configure',
    { specs: grouped({}, { type: 'hostname' }), argv: times(5000, '-a', 'é') },
  ],
}
