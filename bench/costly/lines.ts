import {
  argv,
  BODY,
  batch,
  type CostlyRequest,
  cjk,
  collector,
  command,
  commands,
  filled,
  flags,
  grouped,
  LINE,
  many,
  manyChoices,
  named,
  times,
  words,
} from './parts.ts'

export const LINES: Record<string, CostlyRequest> = {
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

export const DERIVED: Record<string, CostlyRequest> = {
  'runs of accents': () => batch(words, times(7, `a${'\u0301'.repeat(32_000)}${'\u0316'.repeat(32_000)}`)),
  'a long international host': () => ['values/convert', { type: 'url', text: `http://${cjk(300_000)}` }],
  'an abbreviation of many aliases': () =>
    batch(
      command({ dialect: 'tk', table: [{ key: '-z', type: 'flag', aliases: many(2000, (n) => `-ab${n}`) }] }),
      times(15, `a ${filled('-a ', LINE)}`),
    ),
  'a long key before each completion': () => [
    'commands/complete',
    {
      catalog: command({ table: [{ key: `--${cjk(LINE)}`, type: 'choice', choices: many(1000, (n) => `a ${n}`) }] }),
      line: `a --${cjk(LINE)}=`,
    },
  ],
  'completion of a long word': () => [
    'commands/complete',
    { catalog: command({ operands: [{ name: 'o', ...manyChoices }] }), line: `a ${'Я'.repeat(LINE)}` },
  ],
  'help with a long default': () => [
    'argv/parse',
    { table: [collector('-a', { ...manyChoices, default: times(9000, `${'x'.repeat(40)}1`) })], argv: ['p', '-help'] },
  ],
  'help that is not printed': () =>
    batch(
      command({
        flags: { noPrint: true },
        table: many(15, (n) => ({ key: `-${n}`, type: 'int', help: 'x'.repeat(LINE) })),
      }),
      times(1000, 'a --help'),
    ),
  'a large constant, compared': () =>
    named(
      'invoke',
      [
        collector('-a', {
          type: 'func',
          accept: { type: 'dict' },
          value: Object.fromEntries(many(20_000, (n) => [`k${n}`, 1])),
        }),
      ],
      many(20_000, () => ({})),
    ),
  'a large constant, missed': () =>
    named(
      'render',
      [
        collector('-a', { type: 'constant', value: 'x'.repeat(BODY / 2) }),
        collector('-b', { type: 'constant', value: 1 }),
      ],
      many(9000, () => 1),
    ),
  'long choices, missed': () =>
    named(
      'render',
      [
        collector('-a', { type: 'choice', choices: many(12, (n) => `${n}`.repeat(30_000)) }),
        collector('-b', { type: 'string' }),
      ],
      times(50_000, 'z'),
    ),
  'names that clash in an export': () => [
    'commands/export',
    {
      format: 'discord',
      catalog: {
        commands: many(5000, (n) => ({ name: `${'x'.repeat(31)}${String.fromCodePoint(0x4e00 + (n >> 1))}${n}` })),
      },
    },
  ],
  'text that JSON escapes': () =>
    argv([collector('-a', { type: 'constant', value: `一${'\x01'.repeat(1200)}` })], times(9999, '-a')),
  'settings that JSON escapes': () => [
    'config/configure',
    { specs: grouped({ default: `一${'\x01'.repeat(1900)}` }, { type: 'string' }) },
  ],
}
