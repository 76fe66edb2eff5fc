import { batch, type CostlyRequest, command, commands, filled, LINE, many, times } from './parts.ts'

const options = (count: number, fields: (place: number) => object = () => ({})): object[] =>
  many(count, (place) => ({ key: `--o${place}`, type: 'flag', ...fields(place) }))
const grants = many(2000, (place) => `g${place}`)
const guarded = options(2000, (place) => ({ needs: [`g${place}`] }))
const text = { name: 'text', type: 'string', rest: true }
const wrapper = { operands: [{ ...text, multiple: true, dispatches: true }] }
const ask = (verb: string, catalog: object, request: object): [string, object] => [
  `commands/${verb}`,
  { catalog, ...request },
]

/** What the tree of commands can multiply. */
export const TREES: Record<string, CostlyRequest> = {
  'inherited options times commands': () => batch({ table: options(2000), commands: commands('c') }, ['c1']),
  'help for all that inherit options': () => ask('help', { table: options(120), commands: commands('c') }, {}),
  'help for all that inherit grants': () =>
    ask('help', { table: [{ key: '-a', type: 'flag', needs: grants }], commands: commands('c') }, {}),
  'inherited defaults in a batch': () => batch({ table: options(2000), commands: [{ name: 'a' }] }, times(1000, 'a')),
  'long leads': () =>
    batch(
      command({ operands: [{ ...text, lead: many(2000, (place) => `${'a '.repeat(100)}${place}`) }] }),
      times(1000, 'a '.repeat(150)),
    ),
  'leads against a long word': () =>
    batch(command({ operands: [{ ...text, lead: grants }] }), times(14, `a ${'Я'.repeat(LINE / 2)} b`)),
  'leads of many operands': () =>
    batch(
      command({ operands: many(2000, (n) => ({ name: `o${n}`, type: 'int', optional: true, lead: ['a b'] })) }),
      times(1000, 'a'),
    ),
  'trailing options that take all that follows': () =>
    batch(
      command({ table: [{ key: '-g', type: 'genfunc', until: ';' }], operands: [{ ...text, trailingOptions: true }] }),
      times(15, `a x ${filled('-g ', LINE)}`),
    ),
  'trailing options that are unknown': () =>
    batch(
      command({ table: options(2000), operands: [{ ...text, trailingOptions: true }] }),
      times(14, `a x ${filled('--zz ', LINE)}`),
    ),
  'a trailing cluster': () =>
    batch(
      command({ table: [{ key: '-v', type: 'counter' }], operands: [{ ...text, trailingOptions: true }] }),
      times(15, `a x -${'v'.repeat(LINE)}`),
    ),
  'commands inside commands': () => batch(command(wrapper), times(15, filled('a ', LINE)), 'shell'),
  'an inner command among forbidden keys': () =>
    batch(
      {
        commands: [
          { name: 'a', ...wrapper },
          { name: 'b', table: guarded, operands: [{ ...text, multiple: true }] },
        ],
      },
      times(13, `a b ${filled('x ', LINE)}`),
      'shell',
    ),
  'many rules': () =>
    batch(
      command({ table: options(1), rules: many(2000, () => ({ check: '$o0 || given("o0") || 1' })) }),
      times(1000, 'a'),
    ),
  'rules over a large value': () =>
    batch(
      command({ operands: [{ ...text, multiple: true }], rules: many(2000, () => ({ check: '$text ne ""' })) }),
      times(12, filled('a ', LINE)),
    ),
  'rules that are never run': () =>
    ask('batch', command({ table: [{ key: '-n', type: 'int' }], rules: many(2000, () => ({ check: '$n' })) }), {
      lines: times(1000, 'a -n x'),
      allErrors: true,
    }),
  'inherited rules times commands': () =>
    batch(command({ rules: many(2000, () => ({ check: '1' })), commands: commands('c').slice(1) }), ['a c1']),
  'every letter of a cluster, explained': () =>
    ask('batch', command({ table: [{ key: '-v', type: 'counter' }] }), {
      lines: times(15, `a -${'v'.repeat(LINE)}`),
      explain: true,
    }),
  'spans past many emoji, explained': () =>
    ask('batch', command({ operands: [{ ...text, multiple: true }] }), {
      lines: times(15, `a ${filled('😀 ', LINE)}`),
      explain: true,
    }),
  'all errors, with suggestions': () =>
    ask('batch', command({ table: options(2000) }), {
      lines: times(1000, `a ${'--oo1 '.repeat(100)}`),
      allErrors: true,
    }),
  'all errors, each with a long usage': () =>
    ask('dispatch', command({ table: options(1), usage: 'x'.repeat(LINE) }), {
      line: `a ${'-z '.repeat(100)}`,
      allErrors: true,
    }),
  'warnings past many emoji': () =>
    batch(command({ table: [{ key: '-m', type: 'string' }] }), times(14, `a -m 😀 ${filled('-m -m ', LINE)}`)),
  'faults before a request for help': () =>
    batch(command({ table: options(2000) }), times(1000, `a ${'--oo1 '.repeat(100)} --help`)),
  'many grants, asked for each word': () =>
    ask('batch', command({ table: [...guarded.slice(1), { key: '--zebra', type: 'counter' }] }), {
      lines: times(12, `a ${filled('--ze ', LINE)}`),
      context: { grants },
    }),
  'an option that needs many grants': () =>
    ask('batch', command({ table: [{ key: '-v', type: 'counter', needs: grants }] }), {
      lines: times(14, `a -${'v'.repeat(LINE)}`),
      context: { grants },
    }),
  'many variables': () =>
    ask('batch', command({ table: options(2000, () => ({ name: 'n', env: 'A' })) }), { lines: times(1000, 'a') }),
  'examples that fill a long line': () =>
    batch(
      command({ operands: [{ ...text, multiple: true }], examples: many(2000, () => 'a '.repeat(200)) }),
      times(1000, 'a'),
    ),
  'translations of a name in many languages': () =>
    ask(
      'batch',
      command({
        translations: Object.fromEntries(many(100, (n) => [`de-x${n}`, { name: `b${n}` }])),
        table: options(1),
      }),
      { lines: times(1000, 'a --help'), context: { locale: 'de-Latn-AT' } },
    ),
}
