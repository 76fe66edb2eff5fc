import { type CostlyRequest, command, filled, LINE, many, STORED, storedFile, times } from './parts.ts'

export const STORING: Record<string, CostlyRequest> = {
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
  'a catalog of choices': () => [
    'catalogs/costly',
    {
      commands: many(120, (n) => ({
        name: `c${n}`,
        operands: [{ name: 'o', type: 'choice', choices: many(9000, String) }],
      })),
    },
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
