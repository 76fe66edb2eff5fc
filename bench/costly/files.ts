import { BODY, type CostlyRequest, file, filled, grouped, lines, many, times } from './parts.ts'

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
  'many files, explained': () => [
    'config/configure',
    {
      specs: grouped({}, { type: 'string' }),
      files: many(2000, () => ({ format: 'yaml', text: 'a: 1' })),
      explain: true,
    },
  ],
}
