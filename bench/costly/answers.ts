import {
  argv,
  BODY,
  batch,
  type CostlyRequest,
  command,
  commands,
  filled,
  LINE,
  longChoice,
  longPath,
  many,
  times,
} from './parts.ts'

export const ANSWERS: Record<string, CostlyRequest> = {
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
