import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { botOf } from '../events/bot.ts'
import { TRICKY_NAMES, typedText } from '../support/arbitraries.ts'
import { verbsOf } from '../support/commands.ts'
import { DISCORD_COMMANDS, MCP_TOOLS } from './samples.ts'
import { imported, importing } from './support.ts'

describe('Discord', () => {
  const discord = (source) => imported({ format: 'discord', source })
  const withOption = (option) => [{ name: 'a', options: [{ name: 'x', ...option }] }]

  test.each([
    ['to:<@12> count: 2 note:handle with care', { to: { kind: 'user', id: '12' }, count: 2, note: 'handle with care' }],
    ['count:2', 'missing-required'],
    ['to:<#12>', 'invalid-value'],
    ['to:<@12> count:6', 'out-of-range'],
    ['to:<@12> mode:a', 'invalid-value'],
  ])('reads %s', (words, values) => {
    expect(discord(DISCORD_COMMANDS).given(`/parcel send ${words}`)).toEqual(values)
  })

  test('keeps the names in other languages', () => {
    const { dispatch, warnings } = discord(DISCORD_COMMANDS)
    expect(dispatch('/paket send to:<@1>', { context: { locale: 'de' } }).command).toEqual(['parcel', 'send'])
    expect(warnings).toEqual([])
  })

  test('holds a number to its choices', () => {
    const { given } = discord(withOption({ type: 4, choices: [{ name: 'one', value: 1 }] }))
    expect([given('/a x:1'), given('/a x:2')]).toEqual([{ x: 1 }, 'invalid-value'])
  })

  test.each([
    [[{ type: 2, name: 'High five' }], ': "High five" is picked from a menu'],
    [[{ name: 'a', default_member_permissions: '8' }], 'a: who may use it is left out'],
    [[{ name: 'a' }, { name: 'A' }], ': "A" is declared twice'],
    [withOption({ type: 11 }), 'a: "x" has a type that a catalog lacks'],
    [withOption({ type: 7, channel_types: [0] }), 'a: "channel_types" is left out of "x"'],
    [withOption({ type: 3, choices: [{ name: 'By air', value: 'air' }] }), 'a: the labels of the choices of "x"'],
    [withOption({ type: 4, min_value: 2, max_value: 1 }), 'a: "min" of "x" is left out'],
  ])('%j is a warning', (source, warning) => {
    expect(discord(source).warnings).toEqual([expect.stringContaining(warning)])
  })

  test('refuses an unknown type with its place', () => {
    expect(importing({ format: 'discord', source: withOption({ type: 12 }) }).error.message).toContain(
      '(at /source/0/options/0/type)',
    )
  })
})

describe('MCP', () => {
  const mcp = (source) => imported({ format: 'mcp', source })
  const withProperty = (x) => [{ name: 'a', inputSchema: { type: 'object', properties: { x } } }]
  const to = `--to '{"city": "Ulm", "zip": 1}'`

  test.each([
    [
      `${to} --fast --tags a --tags b --weight 0.5`,
      { to: { city: 'Ulm', zip: 1 }, fast: true, tags: ['a', 'b'], weight: 0.5 },
    ],
    ['--fast', 'missing-required'],
    [`--to '{"zip": 1}'`, 'invalid-value'],
    [`${to} ${to}`, 'conflict'],
    [`${to} --count 0`, 'out-of-range'],
    [`${to} --weight 0`, 'invalid-value'],
    [`${to} --tags A`, 'invalid-value'],
    [`${to} --mode ai`, 'invalid-value'],
  ])('reads %s', (words, values) => {
    expect(mcp(MCP_TOOLS).given(`send ${words}`)).toEqual(values)
  })

  test('gives the arguments of a call as the schema has them, and adds only defaults', () => {
    const values = { to: { city: 'Ulm' }, weight: null }
    expect(mcp(MCP_TOOLS).invoke({ command: ['send'], values }).values).toEqual({ ...values, count: 1 })
  })

  test('takes the list, its result or its response', () => {
    const { catalog, warnings } = mcp(MCP_TOOLS)
    expect(warnings).toEqual([])
    expect(mcp({ tools: MCP_TOOLS }).catalog).toEqual(catalog)
    expect(mcp({ jsonrpc: '2.0', result: { tools: MCP_TOOLS } }).catalog).toEqual(catalog)
  })

  test.each([
    [{ tools: [], nextCursor: 'x' }, 'further pages'],
    [withProperty({ type: 'string', format: 'email' }), 'a: "format" is left out of "x"'],
    [withProperty({ type: 'string', pattern: '(?=a)' }), 'a: "pattern" of "x" is left out: bad RE2 pattern'],
    [withProperty({ type: ['string', 'number'] }), 'a: "x" has a type that a catalog lacks'],
    [withProperty({ type: 'integer', default: 'many' }), 'a: "default" of "x" is left out'],
    [
      withProperty({ properties: { y: { type: 'string', default: '' } }, required: ['y'] }),
      '"default" is left out of "x.y"',
    ],
    [withProperty({ $ref: '#' }), 'has a type that a catalog lacks'],
    [withProperty({ $ref: '#/properties/x' }), '"$ref" is left out'],
  ])('%j is a warning', (source, warning) => {
    expect(mcp(source).warnings).toContainEqual(expect.stringContaining(warning))
  })

  test('refuses a tool without a name with its place', () => {
    expect(importing({ format: 'mcp', source: { tools: [{}] } }).error.message).toBe(
      'expected a name (at /source/tools/0/name)',
    )
  })
})

describe('an imported name is called by that name', () => {
  const tool = (name, property = 'x') => ({ name, inputSchema: { properties: { [property]: { type: 'integer' } } } })
  const slash = (name, option = 'x') => ({ name, options: [{ type: 4, name: option }] })

  test.each([
    ['mcp', [tool('admin.tools.list', '$top'), tool('admin_tools_list', 'page[size]'), tool('list', 'a b')]],
    ['mcp', [tool('a'.repeat(128), 'b'.repeat(128)), tool(`${'a'.repeat(127)}b`), tool('files/read', '__proto__')]],
    ['discord', [slash("don't", "who's"), slash('don-t'), slash('don\u02bct', 'größe')]],
  ])('in %s, and by the one that it is exported as', (format, source) => {
    const { catalog, invoke, exportCatalog } = imported({ format, source })
    const { definitions } = exportCatalog({ format })
    expect(catalog.commands).toHaveLength(source.length)
    for (const list of [source, definitions]) {
      list.forEach(({ name, options, inputSchema }, place) => {
        const key = options?.[0].name ?? Object.keys(inputSchema.properties)[0]
        const { command, values } = invoke({ format, command: [name], values: { [key]: 7 } })
        expect([command, Object.values(values)]).toEqual([[source[place].name], [7]])
      })
    }
  })

  test('in an interaction', () => {
    const { catalog } = imported({
      format: 'discord',
      source: [{ name: "don't", options: [{ ...slash("won't", "who's"), type: 1 }] }],
    })
    const data = {
      name: "don't",
      options: [{ type: 1, name: "won't", options: [{ type: 4, name: "who's", value: 7 }] }],
    }
    const { results } = botOf(catalog).hear('discord', { type: 2, user: { id: '1', username: 'ada' }, data })
    expect(results).toMatchObject([{ command: ["don't", "won't"], values: { "who's": 7 } }])
  })

  test('but not by both names at once', () => {
    const { invoke } = imported({ format: 'mcp', source: [tool('a', '$top')] })
    expect(invoke({ format: 'mcp', command: ['a'], values: { $top: 1, _top: 2 } }).error.code).toBe('conflict')
  })

  test.each(['mcp', 'discord'])('but for %s not if it is hidden or a subcommand', (format) => {
    const commands = [
      { name: 'a.b', hidden: true },
      { name: 'g', commands: [{ name: 'c.d' }] },
    ]
    const codes = ['a.b', 'c.d'].map((name) => verbsOf({ commands }).invoke({ format, command: [name] }).error?.code)
    expect(codes).toEqual(['unknown-command', 'unknown-command'])
  })
})

const names = (most: number) =>
  fc.shuffledSubarray(['a', 'b-c', 'Big', 'é', 'x.y', 'help', ...TRICKY_NAMES], { minLength: 1, maxLength: most })
const words = fc.constantFrom(undefined, 'Some words', 'x'.repeat(120))
const declaration = fc.oneof(
  typedText.map((each) => each.declaration),
  fc.constantFrom(
    { type: 'flag' },
    { type: 'counter' },
    { type: 'int', min: 1, max: 9, default: 3 },
    { type: 'double', min: 0.5 },
    { type: 'string', minLength: 2, maxLength: 5 },
    { type: 'string', multiple: true },
    { type: 'int', count: 2 },
    { type: 'mention', kinds: ['user'] },
    { type: 'mention', kinds: ['channel'] },
    { type: 'lookup', list: 'people' },
    { type: 'mention', kinds: ['user', 'role'] },
    { type: 'list', items: { type: 'int' }, maxLength: 3 },
    { type: 'object', fields: { n: { type: 'int', required: true }, on: { type: 'boolean' } } },
  ),
)
const each = (list, make) => list.chain((chosen) => fc.tuple(...chosen.map(make)))
const entry = (name) =>
  fc
    .tuple(declaration, words, fc.boolean())
    .map(([own, help, required]) => ({ key: `--${name}`, ...own, help, required }))
const translations = (name) =>
  fc.constantFrom(undefined, { de: { summary: 'Auf Deutsch' } }, { es: { name: `${name}2`, summary: 'En español' } })
const leaf = (name) =>
  fc.record({ name: fc.constant(name), summary: words, translations: translations(name), table: each(names(4), entry) })
const group = (name) => fc.record({ name: fc.constant(name), summary: words, commands: each(names(2), leaf) })
const catalogs = each(names(3), (name) => fc.oneof(leaf(name), group(name))).map((commands) => ({ commands }))

/** An export adds its notes on ranges and defaults to each description, so those of MCP grow on every round. It leaves a declared `pattern` out. */
const withoutNotes = (definitions) =>
  JSON.parse(JSON.stringify(definitions), function (key, value) {
    return key === 'pattern' || (key === 'description' && !('inputSchema' in this)) ? undefined : value
  })

/** Discord holds that an option is completed, but not from which list. */
const withoutAutocomplete = (definitions) =>
  JSON.parse(JSON.stringify(definitions), (key, value) => (key === 'autocomplete' ? undefined : value))

test.each([
  ['discord', withoutAutocomplete],
  ['mcp', withoutNotes],
])('a catalog that goes to %s and back exports the same again', (format, essence) => {
  fc.assert(
    fc.property(catalogs, (catalog) => {
      const { definitions } = verbsOf(catalog).exportCatalog({ format })
      const again = imported({ format, source: definitions }).exportCatalog({ format })
      expect(essence(again.definitions)).toEqual(essence(definitions))
    }),
  )
})
