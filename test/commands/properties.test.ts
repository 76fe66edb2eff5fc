import { Ajv } from 'ajv'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { convert } from '../../src/values/convert.ts'
import { answering } from '../support/answers.ts'
import { awkwardText, SYNTAXES, suitsPrograms, typedText } from '../support/arbitraries.ts'
import { verbsOf } from '../support/commands.ts'

const NAMES = ['a', 'all', 'also', 'b', 'Big', 'constructor', '__proto__', 'é', 'no-a', 'x.y']
const names = (count: number) => fc.shuffledSubarray(NAMES, { minLength: count, maxLength: count })

const typed = typedText
  .map(({ declaration, text }) => ({
    declaration,
    text,
    ...answering(convert)({ ...declaration, octal: false, text }),
  }))
  .filter(({ ok }) => ok)

const option = fc.oneof(
  typed,
  typed.map((each) => ({
    declaration: { ...each.declaration, multiple: true },
    value: [each.value, each.value],
    text: [each.text, each.text],
  })),
  typed.map((each) => ({
    declaration: { ...each.declaration, count: 2 },
    value: [each.value, each.value],
    text: [each.text, each.text],
  })),
  fc.boolean().map((value) => ({ declaration: { type: 'flag', default: !value }, value, text: value })),
  fc.nat(3).map((value) => ({ declaration: { type: 'counter' }, value, text: value })),
)
const lastOperand = fc.oneof(
  typed,
  awkwardText.map((text) => ({ declaration: { type: 'string', rest: true }, value: text, text })),
  typed.map((each) => ({
    declaration: { ...each.declaration, multiple: true },
    value: [each.value],
    text: [each.text],
  })),
)

const tableCommand = fc
  .tuple(names(6), fc.array(option, { maxLength: 3 }), fc.array(typed, { maxLength: 2 }), lastOperand)
  .map(([chosen, options, operands, last]) => {
    const all = [...options, ...operands, last].map((each, place) => ({ ...each, name: chosen[place] }))
    const table = all.slice(0, options.length).map(({ name, declaration }) => ({ key: `--${name}`, ...declaration }))
    return {
      all,
      grammar: {
        table,
        operands: all.slice(options.length).map(({ name, declaration }) => ({ name, ...declaration })),
      },
    }
  })

const slot = fc.oneof(
  awkwardText.map((value) => ({ mark: '/S', value })),
  fc.tuple(fc.integer(), fc.constantFrom(...NAMES)).map((value) => ({ mark: '+9S', value })),
  fc.boolean().map((value) => ({ mark: '/B', value })),
  fc.boolean().map((value) => ({ mark: '', value })),
)
const templateCommand = fc.tuple(names(3), fc.array(slot, { minLength: 1, maxLength: 3 })).map(([chosen, slots]) => {
  const all = slots.map((each, place) => ({ ...each, name: chosen[place], text: each.value }))
  return { all, grammar: { template: all.map(({ name, mark }) => name + mark).join(',') } }
})

/** A catalog, one command of it, and values for that command, both typed and as text. */
const scenes = fc
  .tuple(
    names(4),
    fc.boolean(),
    fc.constantFrom([], ['/'], ['!!', 'bot']),
    fc.oneof(tableCommand, tableCommand, templateCommand),
  )
  .map(([[first, second, ...others], isNested, prefixes, { all, grammar }]) => {
    const siblings = others.map((name) => ({ name }))
    const own = isNested ? { commands: [{ name: second, ...grammar }, ...siblings] } : grammar
    const by = (field) => Object.fromEntries(all.map((each) => [each.name, each[field]]))
    const catalog = { prefixes, commands: [...siblings, { name: first, ...own }] }
    return { catalog, command: isNested ? [first, second] : [first], values: by('value'), texts: by('text') }
  })

/** The second word of a value cannot be attached, so for a real program it may have no safe spelling. */
const isForPrograms = ({ catalog, texts }) => suitsPrograms(texts) && !JSON.stringify(catalog).includes('"count"')

describe.each(SYNTAXES)('in %s', (syntax) => {
  const scene = syntax === 'shell' ? scenes.filter(isForPrograms) : scenes

  test('render then dispatch returns the values', () => {
    fc.assert(
      fc.property(scene, ({ catalog, command, values }) => {
        const { render, dispatch } = verbsOf({ ...catalog, syntax })
        const { line, argv, error } = render({ command, values })
        expect(error).toBeUndefined()
        for (const input of [{ line }, { argv }]) {
          const answer = dispatch(input)
          expect([answer.command, answer.values]).toEqual([command, values])
        }
      }),
    )
  })

  test('a completion, once accepted, is never an unknown word', () => {
    let accepted = 0
    fc.assert(
      fc.property(scene, fc.nat(), ({ catalog, command, values }, place) => {
        const { render, complete, dispatch } = verbsOf({ ...catalog, syntax })
        const characters = [...render({ command, values }).line]
        const line = characters.slice(0, place % (characters.length + 1)).join('')
        const { span, completions } = complete({ line })
        for (const { text } of completions) {
          const { error } = dispatch({ line: characters.slice(0, span.start).join('') + text })
          const isBlamed = error?.span !== undefined && error.span.end > span.start
          expect(isBlamed ? error.code : '').not.toMatch(/^unknown|^ambiguous|^invalid|^syntax|^unexpected/)
          accepted++
        }
      }),
    )
    expect(accepted).toBeGreaterThan(100)
  })
})

/** A value as a model would send it under a schema: the text where a string is asked for, else the value. */
function argumentFor(schema, value, text) {
  if (schema.type === 'array' && Array.isArray(text))
    return text.map((item, place) => argumentFor(schema.items, value[place], item))
  return schema.type === 'string' && !schema.enum && !schema.pattern ? text : value
}

test('an MCP schema compiles, accepts a call that invoke takes, and requires just what invoke needs', () => {
  const ajv = new Ajv({ strictTypes: false, ownProperties: true })
  const renamed = new Map([
    ['é', '_'],
    ['__proto__', '_proto_'],
  ])
  fc.assert(
    fc.property(scenes, ({ catalog, command, values, texts }) => {
      // JSON has no infinite number, and a schema's integers are the safe ones.
      fc.pre(!/"(?:-?Inf|NaN|-?\d{16,})"/.test(JSON.stringify(values)))
      const { exportCatalog, invoke } = verbsOf(catalog)
      const tools = exportCatalog({ format: 'mcp' }).definitions
      const { name, inputSchema } = tools.find((tool) => Object.keys(tool.inputSchema.properties).length > 0)
      expect(name).toMatch(/^[\w-]{1,64}$/)
      const call = Object.keys(values).map((own) => {
        const key = renamed.get(own) ?? own
        return [key, argumentFor(inputSchema.properties[key], values[own], texts[own])]
      })
      const invoked = (pairs) => invoke({ format: 'mcp', command: [name], values: Object.fromEntries(pairs) })
      const answer = invoked(call)
      expect([answer.command, answer.values]).toEqual([command, values])
      for (const pairs of [call, ...call.map((_, place) => call.toSpliced(place, 1))]) {
        expect(ajv.validate(inputSchema, Object.fromEntries(pairs))).toBe(invoked(pairs).ok)
      }
    }),
    { numRuns: 100 },
  )
})
