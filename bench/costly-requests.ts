/** Requests that keep within the limits and ask for as much work, memory or answer as they can. */
export type CostlyRequest = () => readonly [path: string, body: object | string, method?: 'PUT']

const LINE = 65_000
const BODY = 1_000_000
const STORED = 8_300_000

function many<T>(count: number, make: (place: number) => T): T[] {
  return Array.from({ length: count }, (_, place) => make(place))
}

function filled(piece: string, length: number): string {
  return piece.repeat(Math.floor(length / (Buffer.byteLength(JSON.stringify(piece)) - 2)))
}

const times = (count: number, ...words: string[]): string[] => many(count, () => words).flat()
const commands = (prefix: string): object[] => many(5000, (place) => ({ name: `${prefix}${place}` }))
const flags = many(1999, (place) => ({ key: `-${String.fromCodePoint(0x4e00 + place)}`, type: 'flag' }))
const argv = (table: object[], words: string[]): [string, object] => [
  'argv/parse',
  { dialect: 'gnu', table, argv: ['p', ...words] },
]
const command = (grammar: object): object => ({ commands: [{ name: 'a', ...grammar }] })
const batch = (catalog: object, lines: string[], syntax = 'chat'): [string, object] => [
  'commands/batch',
  { catalog, lines, syntax },
]
const words = command({ operands: [{ name: 'words', type: 'string', multiple: true }] })
const file = (format: string, text: string): [string, string] => [`config/read?format=${format}`, text]
const lines = (length: number, make: (place: number) => string): string => many(length / 14, make).join('\n')
const grouped = (first: object, rest: object): object[] => [
  { key: '-a', type: 'string', ...first },
  ...many(1999, (place) => ({ name: `n${place}`, ...rest })),
]
const longPath = many(10, (place) => place).reduce<object[]>(
  (inner) => [{ name: 'x'.repeat(LINE), commands: inner }],
  commands('c').slice(10),
)
const longChoice = { type: 'choice', choices: ['x'.repeat(LINE)] }
const manyChoices = { type: 'choice', choices: many(10_000, (place) => `${'x'.repeat(40)}${place}`) }
const storedFile = (format: string, text: string): ReturnType<CostlyRequest> => [
  'configs/costly',
  { specs: [], files: [{ format, text }] },
  'PUT',
]

const LINES: Record<string, CostlyRequest> = {
  'suggestions for a batch': () =>
    batch(
      { commands: commands('x'.repeat(40)) },
      many(1000, (place) => `${'x'.repeat(39)}y${place}`),
    ),
  'suggestions for a long word': () => batch({ commands: commands('c') }, times(12, 'c'.repeat(LINE))),
  'unclosed quotes': () => batch(words, times(15, `a ${filled('"a “b \'c `d ', LINE)}`)),
  'unclosed markup': () => batch(words, times(15, `a ${filled('<@a|b <http:c &lt;', LINE)}`), 'slack'),
  'one unclosed link': () => batch(words, times(15, `a <${'h'.repeat(LINE)}`), 'slack'),
  'runs of backticks': () => batch(words, times(15, `a ${filled('x``` ` ``', LINE)}`)),
  'unclosed braces': () => batch(words, times(15, `a ${'{'.repeat(LINE)}`), 'tcl'),
  'half a million words': () => batch(words, times(15, filled('a ', LINE)), 'shell'),
  'clusters of flags': () =>
    argv(
      [...flags, { key: '-a', type: 'counter' }],
      [...flags.map(({ key }) => key), ...times(13, `-${'a'.repeat(LINE)}`)],
    ),
  'many aliases': () =>
    argv(
      many(60, (row) => ({ key: `--k${row}`, type: 'flag', aliases: many(1500, (place) => `--${row}.${place}`) })),
      ['--zz'],
    ),
  'operands that pass words over': () =>
    batch(
      command({
        operands: many(2000, (place) => ({ name: `o${place}`, type: 'color', optional: true, passOver: true })),
      }),
      times(1000, 'a navvy'),
    ),
  'choices that are missed': () =>
    argv([{ key: '-a', type: 'genfunc', accept: manyChoices }], times(4999, '-a', `${'x'.repeat(39)}y`)),
  'a long template': () => batch(command({ template: many(9000, (place) => `k${place}`).join() }), times(1000, 'a k1')),
  'many prefixes': () =>
    batch({ prefixes: many(100, () => '&'.repeat(256)), commands: [] }, times(1000, 'é'.repeat(400)), 'slack'),
  'a long namespace': () => [
    'commands/batch',
    { catalog: { commands: commands('c') }, namespace: 'n'.repeat(LINE), lines: times(1000, 'x') },
  ],
  'completion among many choices': () => [
    'commands/complete',
    { catalog: command({ operands: [{ name: 'o', ...manyChoices, pattern: '(x*)*y' }] }), line: 'a ' },
  ],
}

const ANSWERS: Record<string, CostlyRequest> = {
  'a large constant, collected': () =>
    argv([{ key: '-a', type: 'constant', value: 'x'.repeat(BODY / 2), multiple: true }], times(9999, '-a')),
  'a large resource, repeated': () =>
    argv([{ key: '-a', type: 'constOption', resource: 'r', value: many(50_000, String) }], times(9999, '-a')),
  'a long choice, abbreviated': () => argv([{ key: '-a', ...longChoice, count: 9000 }], ['-a', ...times(9000, 'x')]),
  'long choices as a default': () =>
    argv([{ key: '-a', ...longChoice, multiple: true, default: times(100_000, 'x') }], []),
  'many fonts': () =>
    batch(command({ operands: [{ name: 'o', type: 'font', multiple: true }] }), times(15, filled('a ', LINE))),
  'large data in a batch': () => batch(command({ data: 'x'.repeat(BODY - 5000) }), times(1000, 'a')),
  'help in a batch': () => batch({ commands: commands('x'.repeat(150)) }, times(1000, '--help')),
  'long names above many commands': () => ['commands/help', { catalog: { commands: longPath } }],
  'an export of many choices': () => [
    'commands/export',
    {
      format: 'mcp',
      catalog: command({
        table: many(2000, (place) => ({
          key: `-${place}`,
          name: 'n',
          type: 'choice',
          choices: many(40, (n) => `${place}.${n}`),
        })),
      }),
    },
  ],
  'a long key, rendered many times': () => [
    'commands/render',
    {
      catalog: command({ table: [{ key: `--${'k'.repeat(LINE)}`, name: 'n', type: 'int', multiple: true }] }),
      command: ['a'],
      values: { n: many(300_000, () => 1) },
    },
  ],
  'many constants, invoked': () => [
    'commands/render',
    {
      catalog: command({
        table: many(2000, (place) => ({ key: `-${place}`, name: 'n', type: 'constant', value: place, multiple: true })),
      }),
      command: ['a'],
      values: { n: many(9000, () => 1999) },
    },
  ],
  'one argument, formatted many times': () => [
    'text/format',
    { format: filled('%1$s', BODY / 2), args: ['x'.repeat(BODY / 2)] },
  ],
  'exact digits, many times': () => ['text/format', { format: filled('%1$.1e', BODY), args: ['5e-324'] }],
  'a large integer, formatted many times': () => [
    'text/format',
    { format: filled('%1$d', BODY - 20_000), args: ['9'.repeat(19_000)] },
  ],
  'a million code points': () => ['text/inspect', { text: 'x'.repeat(BODY) }],
  'a variable, substituted many times': () => [
    'expr/evaluate',
    { expression: `"${filled('$a', LINE)}"`, variables: { a: 'x'.repeat(900_000) } },
  ],
}

const MATCHING: Record<string, CostlyRequest> = {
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

const NUMBERS: Record<string, CostlyRequest> = {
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

const FILES: Record<string, CostlyRequest> = {
  'YAML aliases': () =>
    file('yaml', `a0: &a0 x\n${lines(1400, (n) => `a${n + 1}: &a${n + 1} {a: *a${n}, b: *a${n}}`)}`),
  'YAML merges': () =>
    file('yaml', `a: &a {${many(5000, (n) => `k${n}: 1`)}}\n${lines(70_000, (n) => `b${n}: {<<: *a}`)}`),
  'a large YAML sequence': () => file('yaml', `a: [${filled('1,', BODY)}]`),
  'YAML with a fault in every token': () => file('yaml', filled(']', BODY)),
  'one long YAML scalar': () => file('yaml', `a: "${filled('\\t \n ', BODY)}"`),
  'deep JSON in a file': () => file('json', filled('[', BODY)),
  'deep JSON in the body': () => ['values/convert', `${'['.repeat(BODY / 2)}${']'.repeat(BODY / 2)}`],
  'long integers in the body': () => [
    'values/convert',
    `${'['.repeat(200)}${times(55_000, '10000000000000000')}${']'.repeat(200)}`,
  ],
  'many TOML keys': () =>
    file(
      'toml',
      lines(330_000, (n) => `k${n}=1`),
    ),
  'many TOML tables': () =>
    file(
      'toml',
      lines(330_000, (n) => `[a.k${n}]`),
    ),
  'a long TOML key': () => file('toml', `${filled('a.', 250_000)}a=1`),
  'a large TOML array': () => file('toml', `a=[${filled('1,', 260_000)}]`),
  'a long TOML number': () => file('toml', `a=0x${'f'.repeat(260_000)}`),
  'a long INI section above many keys': () => file('ini', `[${'s'.repeat(BODY / 2)}]\n${filled('a=\n', BODY / 2)}`),
  'spaces in INI': () => file('ini', `a="${' '.repeat(BODY)}x`),
  'spaces in dotenv': () => file('dotenv', `${' '.repeat(BODY / 2)}export${' '.repeat(BODY / 2)}`),
  'many resources': () => file('resources', filled('a:\n', BODY)),
  'many files, explained': () => [
    'config/configure',
    {
      specs: grouped({}, { type: 'string' }),
      files: many(2000, () => ({ format: 'yaml', text: 'a: 1' })),
      explain: true,
    },
  ],
}

const STORING: Record<string, CostlyRequest> = {
  'the largest catalog': () => [
    'catalogs/costly',
    { commands: many(5000, (n) => ({ name: `c${n}`, table: many(38, (k) => ({ key: `-${k}`, type: 'int' })) })) },
    'PUT',
  ],
  'a catalog with one long integer': () => [
    'catalogs/costly',
    {
      commands: many(5000, (n) => ({
        name: `c${n}`,
        table: many(19, (k) => ({ key: `-${k}`, type: 'double', max: n + k ? 1 : 1e20 })),
      })),
    },
    'PUT',
  ],
  'a catalog of empty objects': () => [
    'catalogs/costly',
    `{"commands":[{"name":"a","data":[${filled('{},', 1_290_000)}1]}]}`,
    'PUT',
  ],
  'a catalog of too many objects': () => ['catalogs/costly', `[${filled('{},', STORED)}1]`, 'PUT'],
  'a catalog of different keys': () => [
    'catalogs/costly',
    command({ data: Object.fromEntries(many(140_000, (n) => [`k${n}`, 0])) }),
    'PUT',
  ],
  'a catalog of aliases': () => [
    'catalogs/costly',
    { commands: many(500, (n) => ({ name: `c${n}`, aliases: many(1600, (k) => `${n}.${k}`) })) },
    'PUT',
  ],
  'a catalog of templates': () => [
    'catalogs/costly',
    { commands: many(150, (n) => ({ name: `c${n}`, template: many(9000, (k) => `k${k}`).join() })) },
    'PUT',
  ],
  'a catalog of specifiers': () => [
    'catalogs/costly',
    { commands: many(120, (n) => ({ name: `c${n}`, template: `a/${'S'.repeat(LINE)}` })) },
    'PUT',
  ],
  'a catalog of checks': () => [
    'catalogs/costly',
    {
      commands: many(120, (n) => ({
        name: `c${n}`,
        operands: [{ name: 'a', type: 'int', check: `${filled('1+', LINE)}1` }],
      })),
    },
    'PUT',
  ],
  'a catalog of patterns': () => [
    'catalogs/costly',
    command({ table: many(80, (k) => ({ key: `-${k}`, type: 'string', pattern: `.{1,999}${k}` })) }),
    'PUT',
  ],
  'a catalog with a long default': () => [
    'catalogs/costly',
    command({ table: [{ key: '-a', type: 'font', multiple: true, default: times(1_200_000, 'a') }] }),
    'PUT',
  ],
  'a config of resources': () => [
    'configs/costly',
    { specs: [], database: [{ text: filled('*a.b:\n', STORED) }] },
    'PUT',
  ],
  'a config of long patterns': () => [
    'configs/costly',
    { specs: [], database: many(120, () => ({ pattern: '.'.repeat(LINE), value: '' })) },
    'PUT',
  ],
  'a config of line ends': () => storedFile('ini', filled('\r', STORED)),
  'a config of JSON': () => storedFile('json', `{"a":[${filled('[],', STORED)}1]}`),
  'a config of YAML': () => storedFile('yaml', `a: |\n${filled(' a\n', 3_000_000)}`),
}

export const COSTLY_REQUESTS: Record<string, CostlyRequest> = {
  ...LINES,
  ...ANSWERS,
  ...MATCHING,
  ...NUMBERS,
  ...FILES,
  ...STORING,
}
