import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { openCatalog } from '../../src/commands/compile.ts'
import { verbsOf } from '../support/commands.ts'
import { sample } from '../support/seed.ts'
import { GRANT, SECRET, trees } from '../support/trees.ts'

const SCENES = sample(trees, 200)
const context = { grants: [GRANT] }

/** Runs a check on each line that dispatches, and names the line where it fails. */
function forAccepted(check, scenes = SCENES) {
  let count = 0
  for (const { catalog, lines } of scenes) {
    const verbs = verbsOf(catalog)
    for (const { line } of lines) {
      const answer = verbs.dispatch({ line, context })
      if (!answer.ok) continue
      count++
      check(verbs, answer, line, JSON.stringify({ line, catalog }), catalog)
    }
  }
  expect(count).toBeGreaterThan(scenes.length * 2)
  return count
}

/** A request to each verb, about a line. */
function requestsFor({ line, path }, values = {}) {
  return [
    ['dispatch', { line, allErrors: true, explain: true }],
    ['dispatch', { line: `${line} --help` }],
    ['dispatch', { line: line.slice(0, -1) }],
    ...['', ' ', ' -', ' --z', ' z'].map((end) => ['complete', { line: line + end }]),
    ...path.map((_, depth) => ['help', { command: path.slice(0, depth) }]),
    ['help', { command: [...path, 'zrun'] }],
    ['help', { command: path, format: 'markdown' }],
    ['render', { command: path, values }],
    ['invoke', { command: path, values, allErrors: true }],
    ['invoke', { command: path, values: { zrkey1x: 1 } }],
  ]
}

test('render then dispatch returns what dispatch gave, and render seldom finds no line', () => {
  let refused = 0
  const count = forAccepted(({ render, dispatch }, { command, values }, _, scene, { syntax }) => {
    const { ok, line, argv } = render({ command, values, context })
    // Some values need an unusual spelling, such as a boolean that must not be taken for a number before it.
    // What is refused for the sake of a real program is counted in test/script/properties.test.ts.
    refused += Number(!ok && syntax !== 'shell')
    for (const input of [{ line }, { argv }].filter((each) => each.line ?? each.argv)) {
      const answer = dispatch({ ...input, context })
      expect([answer.command, answer.values], scene).toEqual([command, values])
    }
  })
  expect(refused).toBeLessThan(count / 100)
})

test('invoke accepts what dispatch gave', () => {
  forAccepted(({ invoke }, { command, values }, _, scene) => {
    const answer = invoke({ command, values, context })
    expect([answer.error, answer.command, answer.values], scene).toEqual([undefined, command, values])
  })
})

test('what was given fits the exported schema, and what that requires is needed', () => {
  const ajv = new Ajv({ strict: false })
  const check = ({ exportCatalog, invoke }, { command, values, specified }, _, scene) => {
    const name = command.join('_')
    const { inputSchema } = exportCatalog({ format: 'mcp' }).definitions.find((tool) => tool.name === name)
    // A hidden entry is in no export.
    if (specified.some((each) => !(each in inputSchema.properties))) return
    const asSent = (value, schema) =>
      Array.isArray(value)
        ? value.map((item) => asSent(item, schema.items))
        : schema.type === 'string' && typeof value === 'number'
          ? `${value}s`
          : value
    const sent = Object.fromEntries(specified.map((each) => [each, asSent(values[each], inputSchema.properties[each])]))
    const invoked = (given) => invoke({ format: 'mcp', command: [name], values: given, context })
    expect([ajv.validate(inputSchema, sent), invoked(sent).values], scene).toEqual([true, values])
    for (const needed of inputSchema.required ?? []) expect(invoked({ ...sent, [needed]: null }).ok, scene).toBe(false)
  }
  forAccepted(check, SCENES.slice(0, SCENES.length / 4))
})

test('allErrors and explain change no verdict, and the uses are what was specified', () => {
  for (const { catalog, lines } of SCENES) {
    const { dispatch } = verbsOf(catalog)
    for (const { line } of lines) {
      const scene = JSON.stringify({ line, catalog })
      const plain = dispatch({ line, context })
      const { uses, errors, ...full } = dispatch({ line, context, allErrors: true, explain: true })
      if (plain.ok)
        expect([full, new Set(uses.map((use) => use.name))], scene).toEqual([plain, new Set(plain.specified)])
      else
        expect(
          errors.map((error) => error.code),
          scene,
        ).toContain(plain.error.code)
    }
  }
})

test('completion offers the key or the name that comes next, and nothing that is then unknown', () => {
  forAccepted(({ complete, dispatch }, _, line, scene) => {
    for (const { index } of line.matchAll(/(?<= |^!)|^(?!!)/g)) {
      const { completions, span } = complete({ line: line.slice(0, index), context })
      for (const { text } of completions) {
        const { error } = dispatch({ line: line.slice(0, span.start) + text, context })
        const isBlamed = error?.span !== undefined && error.span.end > span.start
        expect(isBlamed ? error.code : '', `${index} ${text} ${scene}`).not.toMatch(/^unknown|^ambiguous|^syntax/)
      }
    }
    const { command } = dispatch({ line, context })
    const last = line.search(new RegExp(`(?<= |^!?)${command.at(-1)}$`))
    if (last < 0 || dispatch({ line: line.slice(0, last), context }).ok) return
    const { completions } = complete({ line: line.slice(0, -1), context })
    if (dispatch({ line, context, explain: true }).uses.every((use) => use.span.end < line.length))
      expect(
        completions.map(({ text }) => text),
        scene,
      ).toContain(command.at(-1))
  })
})

test('a catalog that is opened lazily answers as one that was compiled', () => {
  for (const { catalog, lines } of SCENES) {
    const whole = verbsOf(catalog)
    for (const [verb, request] of lines.slice(0, 2).flatMap((line) => requestsFor(line))) {
      expect(verbsOf(catalog, openCatalog)[verb]({ ...request, context })).toEqual(whole[verb]({ ...request, context }))
    }
  }
})

test('nothing forbidden is in any answer, even after someone who may use it filled the caches', () => {
  let shown = 0
  for (const { catalog, lines } of SCENES) {
    const [shared, own] = [verbsOf(catalog), verbsOf(catalog)]
    const exports = ['mcp', 'discord', 'telegram'].map((format) => ['exportCatalog', { format }])
    const requests = lines
      .slice(0, 4)
      .flatMap((line) => requestsFor(line))
      .concat(exports)
    for (const [verb, request] of requests.filter((each) => !JSON.stringify(each).includes(SECRET))) {
      const locale = request.format === undefined ? undefined : 'de'
      shown += Number(JSON.stringify(shared[verb]({ ...request, context: { ...context, locale } })).includes(SECRET))
      const asMember = { ...request, context: { grants: [], locale } }
      const answer = shared[verb](asMember)
      const scene = JSON.stringify({ verb, request, catalog })
      expect(answer, scene).toEqual(own[verb](asMember))
      // A program still needs the defaults of options that this person may not set.
      expect(JSON.stringify({ ...answer, values: undefined }), scene).not.toContain(SECRET)
    }
  }
  expect(shown).toBeGreaterThan(SCENES.length)
})
