import fc from 'fast-check'
import { textOf } from './seed.ts'

export const SYNTAXES = ['shell', 'tcl', 'chat', 'slack'] as const

export const TRICKY_NAMES = ['__proto__', 'constructor', 'valueOf', 'toString', 'hasOwnProperty']

const MARKS = [
  ...' \t\n\r"\'`\\{}[]<>$#;&|=-@:,.*!?%“”‘’„«»「」—–\u00a0\u200b\u2800\u0000é😀aB0',
  ...['--', '--force', '```', '&amp;', '&lt;', '<@U1|a b>', '<http://a.b|a.b>', '</a b:1>', '@everyone', '__proto__'],
]

/** Text that is rich in whatever any syntax treats specially. */
export const awkwardText = fc.oneof(
  { weight: 5, arbitrary: textOf(MARKS) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 8 }) },
)

/** Whether values are free of the characters that no script may have, which `render` refuses in the syntax `shell`. */
export const suitsPrograms = (values: unknown) => !/\\u000[01]|\x7f/.test(JSON.stringify(values))

const integerText = fc.oneof(
  fc.integer({ min: -130, max: 260 }).map(String),
  fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }).map(String),
  fc.nat().map((number) => `0x${number.toString(16)}`),
)
const doubleText = fc.oneof(integerText, fc.double().map(String), fc.float().map(String))
const colorText = fc.constantFrom('red', 'Light Blue', '#f80', '#123456789', 'rgb:f/80/123')
const distanceText = fc
  .tuple(fc.integer({ min: -999, max: 9999 }), textOf(['.5', 'c', 'i', 'm', 'p'], 2))
  .map((parts) => parts.join(''))
const cursorText = fc.constantFrom('arrow', 'watch red', 'hand2 red {light blue}', '@my.xbm red', '@a b red blue')
const integers = 'int long int8 uint8 int16 uint16 int32 uint32 int64 uint64 bigint'.split(' ')

/** For each value type, text that it mostly accepts. */
export const TEXT_BY_TYPE = {
  ...Object.fromEntries(integers.map((type) => [type, integerText])),
  string: awkwardText,
  uid: awkwardText,
  double: doubleText,
  float: doubleText,
  float32: doubleText,
  boolean: fc.constantFrom('yes', 'N', 'tr', 'off', '1', '0', '7'),
  choice: fc.constantFrom('red', 'gr', 'dark blue', '-1', '--x'),
  list: awkwardText,
  dict: fc.tuple(awkwardText, awkwardText).map(([key, value]) => `{${key}} {${value}}`),
  object: fc
    .record({ host: awkwardText, tags: fc.array(awkwardText) }, { requiredKeys: ['host'] })
    .map((value) => JSON.stringify(value)),
  size: fc.tuple(fc.nat(5000), fc.constantFrom('', 'k', '.5 MiB', 'GB', 'Ti')).map((parts) => parts.join('')),
  bytes: awkwardText,
  expr: fc.oneof(
    fc.tuple(doubleText, fc.constantFrom('+', '*', '/', '<'), integerText).map((parts) => parts.join('')),
    fc.constant('{a $b}'),
  ),
  duration: textOf(['1h', '30m', '1.5d', '0.001ms', '2w', '7s', '0s', '250ms'], 4, 1),
  url: textOf(['a', '/', '?x=1', '&y', '#z', 'é', "'", '"']).map((tail) => `https://example.org/${tail}`),
  hostname: fc.constantFrom('Example.ORG', 'bücher.example', '10.0.0.1', 'a-b.c.'),
  mention: fc.constantFrom(
    '<@U1>',
    '<@W2|sam lee>',
    '<@!80351110224678912>',
    '<@&5>',
    '<#C1|a&b>',
    '<!subteam^S1>',
    '<!here>',
    '@sam',
    '#general',
  ),
  datetime: fc.oneof(
    fc.date({ min: new Date('1950'), max: new Date('2100'), noInvalidDate: true }).map((date) => date.toISOString()),
    fc.constantFrom('tomorrow at 9', 'in 2 hours', 'April 1', '<t:1773230400:R>', 'friday 5pm'),
  ),
  union: fc.oneof(integerText, awkwardText, fc.constantFrom('90s', '<@U1>', '#general')),
  match: fc
    .tuple(fc.constantFrom('', '2', '10'), fc.nat(100), fc.constantFrom('', '+3', ' ! x y'))
    .map(([count, sides, tail]) => `${count}d${sides}${tail}`),
  emoji: fc.constantFrom('👍🏽', '🇳🇴', '1️⃣', '👩‍👩‍👧', '<a:wave:123>', '<:ok:5>', ':+1:', ':wave::skin-tone-3:'),
  color: colorText,
  border: colorText,
  pixels: distanceText,
  mm: distanceText,
  anchor: fc.constantFrom('n', 'ne', 'cen'),
  justify: fc.constantFrom('l', 'center'),
  relief: fc.constantFrom('ra', 'sunken'),
  capStyle: fc.constantFrom('b', 'round'),
  joinStyle: fc.constantFrom('m', 'bevel'),
  font: fc.constantFrom(
    'Courier',
    '{DejaVu Sans} -12 {bold italic}',
    '-family a-b -size 9',
    'TkFixedFont',
    '-*-times-bold-i-*-*-*-120-*',
  ),
  cursor: cursorText,
  activeCursor: cursorText,
  bitmap: fc.constantFrom('info', '@my file.xbm'),
  window: fc.constantFrom('.', '.a.b'),
}

const FIELDS_BY_TYPE = {
  choice: { choices: ['red', 'green', 'dark blue', '-1', '--x'] },
  lookup: { list: 'members' },
  union: { of: [{ type: 'int', as: 'page' }, { type: 'duration' }, { type: 'mention' }, { type: 'string' }] },
  match: {
    pattern: '(?P<count>\\d+)?d(?P<sides>\\d+)(?:\\+(?P<bonus>\\d)|\\s+!\\s(?P<why>.+))?',
    fields: { count: { type: 'int' }, sides: { type: 'uint8' }, bonus: { type: 'double' } },
  },
  object: {
    fields: {
      host: { type: 'string', required: true },
      port: { type: 'uint16', default: 80 },
      tags: { type: 'list', separator: ',' },
    },
  },
}

export function declarationOf(type: string) {
  return { type, ...FIELDS_BY_TYPE[type] }
}

/** A declaration of any type with text for it. */
export const typedText = fc
  .constantFrom(...Object.keys(TEXT_BY_TYPE))
  .chain((type) => fc.record({ declaration: fc.constant(declarationOf(type)), text: TEXT_BY_TYPE[type] }))
