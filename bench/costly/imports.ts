import { type CostlyRequest, filled, many, STORED } from './parts.ts'

type Request = ReturnType<CostlyRequest>

/** As much text as the budget lets the readers of help and KDL start on. */
const PAGE = 1_500_000
const SPEC = 120_000

const from = (format: string, source: unknown): Request => ['commands/import', { format, source }]
const fig = (grammar: object): Request => from('fig', { name: 'p', ...grammar })
const usage = (text: string): Request => ['commands/import', { format: 'usage', text: `bin "p"\n${text}` }]
const page = (text: string): Request => ['commands/import', { format: 'help', pages: [{ command: ['p'], text }] }]
const longLines = (start: string, piece: string, end = ''): Request =>
  page(`Usage: p\n${filled(`${start}${filled(piece, 3900)}${end}\n`, PAGE)}`)
const tool = (properties: object, more = {}): object => ({ name: 't', inputSchema: { properties, ...more } })
const keyed = (count: number, value: (place: number) => unknown): object =>
  Object.fromEntries(many(count, (place) => [`k${place}`, value(place)]))
const commands = (count: number, grammar: object): object[] =>
  many(count, (place) => ({ name: `c${place}`, ...grammar }))
const options = (count: number, fields = {}): object[] => many(count, (place) => ({ name: `--o${place}`, ...fields }))

export const IMPORTS: Record<string, CostlyRequest> = {
  'a Fig spec of many options': () => fig({ subcommands: commands(150, { options: options(2000) }) }),
  'a Fig spec of defaults': () =>
    fig({ subcommands: commands(90, { options: options(2000, { args: { default: 'x' } }) }) }),
  'a Fig spec of one name': () => fig({ args: many(300_000, () => ({ name: 'a' })) }),
  'a Fig spec of unknown fields': () =>
    fig({
      subcommands: commands(
        4000,
        keyed(150, () => 1),
      ),
    }),
  'a Fig spec of suggestions': () => fig({ args: { suggestions: many(800_000, String) } }),
  'a Fig spec of spaces': () => fig({ description: filled(' x', STORED) }),
  'KDL of many nodes': () => usage(filled('a;', SPEC)),
  'KDL of many faults': () => usage(filled('a "\\q";', SPEC)),
  'deep KDL': () => usage(filled('a{', SPEC)),
  'a flag of open brackets': () => usage(`flag "-a ${filled('<[', SPEC / 2)}"`),
  'flagsets that multiply': () =>
    usage(
      `use "s0"\n${many(15, (n) => `flagset "s${n}" { use${` "s${n + 1}"`.repeat(9)}; }\n`).join('')}flagset "s15"`,
    ),
  'a flagset with a long text': () =>
    usage(
      `flagset "s" { flag "-a" help="${filled('a ', 60_000)}"; }\n${many(4000, (n) => `cmd c${n} { use s; }\n`).join('')}`,
    ),
  'exclusive flags': () => usage(many(2000, (place) => `flag "--o${place}" exclusive=#true\n`).join('')),
  'a page of many rows': () => page(filled('  -a, --all=X  x\n', PAGE)),
  'a page of empty lines': () => page(filled('\n', PAGE)),
  'a page of tabs': () => longLines(' -a', '\t'),
  'a page of keys': () => longLines(' ', '-a '),
  'a page of commas': () => longLines(' -a X', ',X'),
  'a page of capitals': () => longLines(' -a ', 'A', 'a'),
  'a page of open choices': () => page(`Options:\n -a X  x\n${filled('        [possible values: \n', PAGE)}`),
  'a usage of nested brackets': () => longLines('       ', '[[[[[[[[[a]]]]]]]]]'),
  'a usage of many lines': () => page(`Usage: p\n${filled('       [a]\n', PAGE / 2)}`),
  'a row of many lines': () => page(`Usage: p\n${filled(' -a,\n', PAGE / 4)}`),
  'a long flag': () => usage(`flag "-${filled('a', 3_000_000)}"`),
  'a usage of many keys': () => longLines('       ', '[-a | -b] '),
  'a page of many commands': () => page(`Commands:\n${many(100_000, (place) => `  c${place}  x\n`).join('')}`),
  'Discord commands in many languages': () =>
    from(
      'discord',
      commands(4000, { name_localizations: Object.fromEntries(many(100, (n) => [`de-${100 + n}`, 'x'])) }),
    ),
  'Discord options with bad bounds': () =>
    from('discord', commands(60, { options: options(2000, { type: 4, min_value: 2, max_value: 1 }) })),
  'MCP references that multiply': () => from('mcp', [tool(keyed(1000, () => ({ $ref: '#' })))]),
  'MCP schemas that merge themselves': () =>
    from('mcp', [
      { name: 'a', inputSchema: { allOf: [{ $ref: '#' }, { properties: keyed(1000, () => ({ $ref: '#' })) }] } },
    ]),
  'MCP references to a long text': () =>
    from('mcp', [
      tool(
        keyed(2000, () => ({ $ref: '#/a' })),
        { a: { type: 'string', enum: [filled('x', 4_000_000)] } },
      ),
    ]),
  'MCP patterns': () =>
    from('mcp', [tool(keyed(2000, (place) => ({ type: 'string', pattern: `\\p{L}{900}${place}` })))]),
}

/** For `measureGrowth`: grammars that import whole at the size 10. */
export const GROWING_IMPORTS: Record<string, (size: number) => Request> = {
  'a Fig spec': (size) => fig({ subcommands: commands(size * 100, { options: options(10) }) }),
  'a usage spec': (size) => usage(many(size * 100, (place) => `cmd "c${place}" { flag "-a --all"; }\n`).join('')),
  'a help page': (size) => page(many(size * 190, (place) => `  --o${place}=X  Some words\n`).join('')),
  'Discord commands': (size) => from('discord', commands(size * 100, { options: options(10, { type: 3 }) })),
  'MCP tools': (size) =>
    from('mcp', commands(size * 100, { inputSchema: { properties: keyed(10, () => ({ type: 'string' })) } })),
}
