import { BODY, type CostlyRequest, file, filled, grouped, lines, many, storedFile, times } from './parts.ts'

const MEBIBYTE = 2 ** 20

/** As many pieces as fit in a body between a start and an end. */
function fullOf(piece: (name: string) => string, start = '', end = '', bytes = MEBIBYTE): string {
  let text = start
  for (
    let place = 0, next = piece('0');
    text.length + next.length + end.length <= bytes;
    next = piece((++place).toString(36))
  ) {
    text += next
  }
  return text + end
}

/** Files that are as dense as their formats allow, for a size. Each must get its result. */
export const LARGE_FILES: Record<string, (bytes?: number) => readonly [format: string, text: string]> =
  Object.fromEntries(
    (
      [
        ['JSON keys', 'json', (name) => `"${name}":1,`, '{', '"_":1}'],
        ['JSON items', 'jsonc', () => '1,', '{"a":[', ']}'],
        ['JSON arrays', 'jsonc', () => '[1],', '{"a":[', ']}'],
        ['YAML keys', 'yaml', (name) => `${name}: 1\n`],
        ['YAML sections', 'yaml', (name) => `${name}:\n a:\n  b: 1\n`],
        ['YAML items', 'yaml', () => '1,', 'a: [', ']'],
        ['YAML arrays', 'yaml', () => '[[1]],', 'a: [', ']'],
        ['YAML blank lines', 'yaml', () => '\n', 'a:\n', ' 1'],
        ['YAML comments', 'yaml', () => '\n #', 'a:\n b:\n  - 1', ''],
        ['YAML tags and anchors', 'yaml', (name) => `!t &${name} 1,`, 'a: [', ']'],
        ['TOML keys', 'toml', (name) => `${name}=1\n`],
        ['TOML tables', 'toml', (name) => `[${name}.a.a.a.a.a.a]\n`],
        ['TOML items', 'toml', () => '1,', 'a=[', ']'],
        ['TOML text', 'toml', () => 'x\\n', 'a="', '"'],
        ['INI keys', 'ini', (name) => `${name}=\n`, '[section]\n'],
        ['one INI key', 'ini', () => 'a=1\n'],
        ['dotenv keys', 'dotenv', (name) => `${name}=1\n`],
        ['properties', 'properties', (name) => `${name}\n`],
        ['continued properties', 'properties', () => 'a\\\n'],
        ['configparser keys', 'configparser', (name) => `${name}=\n`, '[s]\n'],
        ['configparser sections', 'configparser', (name) => `[${name}]\n`],
        ['gitconfig items', 'gitconfig', () => 'a=1\n'],
        ['gitconfig quotes', 'gitconfig', () => '"" x', 'a='],
        ['systemd keys', 'systemd', (name) => `${name}=\n`, '[S]\n'],
        ['systemd stray lines', 'systemd', () => 'a\n'],
      ] satisfies [string, string, (name: string) => string, string?, string?][]
    ).map(([title, format, piece, start, end]) => [title, (bytes) => [format, fullOf(piece, start, end, bytes)]]),
  )

const configure = (specs: object[], files: object[], more = {}): [string, object] => [
  'config/configure',
  { specs, files, ...more },
]
const expanding = (format: string, text: string, env = {}): [string, object] =>
  configure([], [{ format, text, expand: true }], { env })
const dollar = (reference: string): string => `$${reference}`
const deepDicts = (fields: object): object[] =>
  many(150, (depth) => ({ key: `--${'a.'.repeat(depth)}a`, type: 'dict', ...fields }))

export const FILES: Record<string, CostlyRequest> = {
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
  'YAML with a million commas': () => file('yaml', `a: [${filled(',', BODY)}]`),
  'YAML with many anchors on one value': () => file('yaml', `a: ${filled('&a ', BODY)}`),
  'YAML with many directives': () => file('yaml', `${filled('%A\n', BODY / 2)}---\na: [${filled('1,', BODY / 2)}]`),
  'many YAML documents': () =>
    configure([], [{ format: 'yaml', text: filled('---\na:\n', BODY), select: { key: 'a', value: '' } }]),
  'stored YAML of the greatest size': () => storedFile('yaml', `a: [${filled('1,', 3 * BODY)}]`),
  'stored TOML of the greatest size': () =>
    storedFile(
      'toml',
      lines(8 * BODY, (n) => `[${n}.a]`),
    ),
  'stored properties of the greatest size': () => storedFile('properties', filled('a\n', 5 * BODY)),
  'defaults for many sections': () =>
    file('configparser', `[DEFAULT]\n${lines(BODY / 2, (n) => `k${n}=`)}\n${lines(BODY / 2, (n) => `[s${n}]`)}`),
  'spaces in configparser': () => file('configparser', `[s]\na${' '.repeat(BODY)}b=`),
  'a long git subsection above many keys': () =>
    file('gitconfig', `[a "${'s'.repeat(BODY / 2)}"]\n${filled('a\n', BODY / 2)}`),
  'backslashes in systemd': () => file('systemd', `[S]\na=${'\\'.repeat(BODY)}x`),
  'one property many times': () => file('properties', 'a=\n'.repeat(BODY / 3)),
  'variables that double': () => expanding('dotenv', `A=x\n${filled(`A=${dollar('A').repeat(2)}\n`, BODY)}`),
  'empty variables that pile up': () =>
    expanding('dotenv', `V0=\n${lines(BODY / 2, (n) => `V${n + 1}=${dollar(`V${n}`)}`)}`),
  'one long variable many times': () =>
    expanding('ini', `a=${filled(dollar('A'), BODY / 2)}`, { A: 'x'.repeat(BODY / 3) }),
  'a variable of line ends many times': () =>
    expanding('ini', `a=${filled(dollar('{A:-}'), BODY / 3)}`, { A: '\n'.repeat(BODY / 4) }),
  'deep fallbacks': () => expanding('ini', `a=${filled(dollar('{A:-'), BODY)}`),
  'a key that fills many dicts': () =>
    configure(deepDicts({ secret: true }), [
      { format: 'ini', text: lines(30_000, (n) => `${'a.'.repeat(150)}${n}=1`) },
    ]),
  'a mapping that fills many dicts': () =>
    configure(deepDicts({}), [
      { format: 'json', text: `${'{"a":'.repeat(150)}[${times(400_000, '1')}]${'}'.repeat(150)}` },
    ]),
  'many files that merge': () =>
    configure(
      grouped({ type: 'dict', merge: true }, { type: 'dict' }),
      many(2000, (n) => ({ format: 'ini', text: many(30, (k) => `a.${n}x${k}=1\n`).join('') })),
    ),
  'many variables with the prefix': () =>
    configure(
      many(2000, (n) => ({ key: `--s${n}`, type: 'int' })),
      [],
      { envPrefix: 'A', env: Object.fromEntries(many(60_000, (n) => [`A_S${n}X`, ''])) },
    ),
  'many files, explained': () => [
    'config/configure',
    {
      specs: grouped({}, { type: 'string' }),
      files: many(2000, () => ({ format: 'yaml', text: 'a: 1' })),
      explain: true,
    },
  ],
}
