import { argv, BODY, batch, type CostlyRequest, command, filled, grouped, LINE, many, times } from './parts.ts'

/** Lines that are nothing but values of one type. */
function linesOf(
  declaration: object,
  piece: string | ((place: number) => string),
  context: object = {},
): [string, object] {
  const catalog = command({ operands: [{ name: 'o', multiple: true, ...declaration }] })
  const word = typeof piece === 'string' ? () => piece : piece
  const count = Math.min(9000, Math.floor(LINE / (Buffer.byteLength(word(99_999)) + 2)))
  const lines = many(10, (line) => `a ${many(count, (place) => word(line * count + place)).join(' ')}`)
  return ['commands/batch', { catalog, lines, syntax: 'chat', context }]
}

const lookup = { type: 'lookup', list: 'l' }

export const MATCHING: Record<string, CostlyRequest> = {
  'names that nearly go on': () => linesOf(lookup, 'x', { lists: { l: ['x', `${filled('x ', LINE)}y`] } }),
  'names that all tie': () => linesOf(lookup, 'x', { lists: { l: times(60_000, 'x') } }),
  'a large value for every name': () =>
    linesOf(lookup, 'x', { lists: { l: [{ names: ['x'], value: 'v'.repeat(BODY / 2) }] } }),
  'a long list and many misses': () =>
    linesOf({ type: 'union', of: [lookup, { type: 'string' }] }, (place) => `nme${place}`, {
      lists: { l: many(15_000, (place) => `name${place}`) },
    }),
  'a wide union': () =>
    linesOf({ type: 'union', of: [...many(1999, () => ({ type: 'size' })), { type: 'string' }] }, 'x'),
  'a match with many groups': () => [
    'values/convert',
    { type: 'match', pattern: many(120, (place) => `(?P<g${place}>a*)`).join(''), text: 'a'.repeat(500) },
  ],
  'many matches': () => linesOf({ type: 'match', pattern: '(?P<n>\\d+)?d(?P<sides>\\d+)' }, '2d20'),
  'joined emoji': () => linesOf({ type: 'emoji' }, `${'👩\u200d'.repeat(60)}👩`),
  'a mention that nearly ends': () => ['values/convert', { type: 'mention', text: `@${filled('a.', BODY)}:!` }],
  'quotes between separators': () => [
    'values/convert',
    { type: 'dict', separator: ',', text: filled('"a,"=",",', BODY) },
  ],
  'hosts without end': () => ['values/convert', { type: 'url', schemes: ['db'], text: `db://${filled('a,', BODY)}` }],
  'a large default for every object': () => [
    'values/convert',
    {
      type: 'list',
      items: { type: 'object', fields: { a: { type: 'string', default: 'x'.repeat(BODY / 2) } } },
      text: `[${times(100_000, '{}')}]`,
    },
  ],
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
  'many sizes': () => [
    'values/convert',
    { type: 'list', separator: ',', items: { type: 'size' }, text: filled('1k,', BODY) },
  ],
  'many durations in words': () => linesOf({ type: 'duration' }, '2 Tage', { locale: 'de' }),
  'many mistyped units': () =>
    linesOf({ type: 'union', of: [{ type: 'duration', unit: 's' }, { type: 'string' }] }, '2 minnuuten', {
      locale: 'de',
    }),
  'dates in many years': () =>
    linesOf({ type: 'datetime' }, (place) => `April ${1 + (place % 28)} ${2000 + (place % 7000)}`, {
      locale: 'ru',
      timeZone: 'Australia/Lord_Howe',
    }),
  'leap days': () => linesOf({ type: 'datetime', tense: 'past' }, 'Feb 29', { timeZone: 'Europe/Berlin' }),
  'times at a change of the clocks': () =>
    linesOf({ type: 'datetime' }, '2026-03-29T05:00', { timeZone: 'Europe/Berlin' }),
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
