import { expect, test } from 'vitest'
import { example } from '../support/answers.ts'
import { addressOf, exampleOf, handlesFor, operationsOf, startApi } from '../support/api.ts'
import { SCALE } from '../support/seed.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const api = await startApi({ adminTokens: ['root'] })
const call = (method, address, body) => api.call(method, address, body, { authorization: 'Bearer root' })
const operations = operationsOf(api.document)
const corpus = corpusOf('commands', 'config', 'expr', 'table', 'template', 'text', 'values')
/** Few enough that the fields of one request often name each other. */
const COMMON = [
  '',
  'a',
  'b',
  '-a',
  '--a',
  '--b',
  '1',
  '0',
  'remind',
  'when',
  'port',
  '--port',
  '__proto__',
  '*a',
  '$value',
]
const NUMBERS = [0, 1, 1, 2, 3, -1, 0.5, 255, 10_000, 2 ** 31, 2 ** 53 - 1, 1e308]
const RICHER = {
  Catalog: ['bot-catalog', 'git-catalog'].map(example),
  ConfigureRequest: ['tk-button', 'web-service-config'].map(example),
}

const nameOf = (schema) => schema.$ref?.split('/').at(-1)
const resolved = (schema) => api.document.components.schemas[nameOf(schema)] ?? schema
const several = (make) => Array.from({ length: pick([0, 1, 1, 2, 3]) }, make)
const text = () => (below(3) ? pick(COMMON) : mutated(pick(corpus), corpus))

function generated(declared, depth = 0) {
  const schema = resolved(declared)
  if (schema.anyOf) return generated(pick(schema.anyOf), depth)
  if (schema.enum) return pick(schema.enum)
  const fields = Object.entries(schema.properties ?? {})
  const makers = {
    string: text,
    integer: () => Math.max(Math.trunc(pick(NUMBERS)), schema.minimum ?? -1),
    number: () => pick(NUMBERS),
    boolean: () => below(3) > 0,
    null: () => null,
    array: () => (depth > 5 ? [] : several(() => generated(schema.items ?? {}, depth + 1))),
    object: () =>
      Object.fromEntries(
        schema.properties === undefined
          ? several(() => [text(), generated(schema.additionalProperties ?? {}, depth + 1)])
          : fields
              .filter(([name]) => schema.required?.includes(name) || below(fields.length + 2) < 2)
              .map(([name, field]) => [name, generated(field, depth + 1)]),
      ),
  }
  return makers[pick([schema.type ?? ['string', 'string', 'integer', ...Object.keys(makers)]].flat())]()
}

/** A copy with one place changed: mostly as its schema allows, and now and then to any JSON. */
function changed(value, declared) {
  if (nameOf(declared) in RICHER && below(6) === 0) return pick(RICHER[nameOf(declared)])
  const schema = below(60) ? resolved(declared) : {}
  if (typeof value === 'string' && !schema.enum && below(3)) return mutated(value, corpus)
  if (typeof value !== 'object' || value === null || below(10) === 0) return generated(schema)
  if (Array.isArray(value)) {
    const place = below(value.length + 1)
    return value.toSpliced(place, 1, changed(value[place], schema.items ?? {}))
  }
  const field = pick(Object.keys(below(2) ? value : (schema.properties ?? value))) ?? text()
  const own = Object.hasOwn(value, field) ? value[field] : undefined
  return { ...value, [field]: changed(own, schema.properties?.[field] ?? {}) }
}

test.each(operations.filter(({ path }) => path.startsWith('/v1')))('$operationId', async (operation) => {
  const { method, requestBody, parameters = [] } = operation
  const schema = Object.values(requestBody?.content ?? {})[0]?.schema
  let seeds = [exampleOf(operation)]
  let accepted = 0
  const stored = {}
  for (let count = 0; count < (schema ? 250 : 30) * SCALE; count++) {
    for (const id of count % 10 === 0 && parameters.length > 0
      ? ['putCatalog', 'putCommand', 'putConfig', 'patchRecord', 'createKey']
      : []) {
      const setUp = operations.find(({ operationId }) => operationId === id)
      stored[id] = await call(setUp.method, addressOf(setUp), exampleOf(setUp))
    }
    const odd = parameters
      .filter(() => below(8) === 0)
      .map(({ name }) => [name, encodeURIComponent(`x${text().toWellFormed().slice(0, 300).toWellFormed()}`)])
    const address = addressOf(operation, { ...handlesFor(operation, stored), ...Object.fromEntries(odd) })
    const body = schema && changed(pick(seeds), schema)
    await attempt([method, address, body], async () => {
      const { status } = await call(method, address, schema?.$ref ? JSON.stringify(body) : body)
      expect(status).toBeLessThan(500)
      // What got past the checks is a good start for the next change.
      if (status < 300 && ++accepted) seeds = [exampleOf(operation), ...seeds.slice(1).slice(-20), body]
    })
  }
  expect(accepted).toBeGreaterThan(0)
})
