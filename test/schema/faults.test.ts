import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { namedSchemas } from '../../schemas/build.ts'
import { DispatchRequests } from '../../schemas/commands.ts'
import { ConfigureRequest } from '../../schemas/config.ts'
import { CommandPatch } from '../../schemas/stored.ts'
import { faultsIn } from '../../src/schema/faults.ts'
import { example } from '../support/answers.ts'

const inCatalog = (catalog) => faultsIn({ catalog, line: '' }, DispatchRequests.inline, namedSchemas)

test('every fault is listed, in the order of the request', () => {
  const faults = inCatalog({
    commands: [{ name: '' }, { summary: 5 }, { name: 'c', table: [{ key: '-a', type: 'integer' }] }],
  })
  expect(faults.map((fault) => fault.pointer)).toEqual([
    '/catalog/commands/0/name',
    '/catalog/commands/1/summary',
    '/catalog/commands/1/name',
    '/catalog/commands/2/table/0/type',
  ])
  expect(faults[3].message).toContain('did you mean "int"?')
})

test('the list ends at 100', () => {
  expect(inCatalog({ commands: Array(5000).fill({ nmae: 'a' }) })).toHaveLength(100)
})

test.each([
  [{ operands: [{ name: 'a', type: 'int', required: true }] }, 'unless it has "optional"'],
  [{ table: [{ key: '-a', type: 'int', optional: true }] }, 'unless it has "required"'],
  [{ prefixes: ['!'] }, 'goes on the catalog'],
])('a field that belongs elsewhere gets a hint: %j', (command, hint) => {
  expect(inCatalog({ commands: [{ name: 'a', ...command }] })[0].message).toContain(hint)
})

test('a field of the context at the top of a request is sent there', () => {
  expect(faultsIn({ line: '', locale: 'de' }, DispatchRequests.stored, namedSchemas)[0].message).toContain(
    'goes in "context"',
  )
})

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return []
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
}

test.each([
  [
    'a dispatch',
    DispatchRequests.inline,
    { catalog: example('bot-catalog'), line: '', context: { lists: { a: ['b'] } } },
  ],
  ['a configuration', ConfigureRequest, example('web-service-config')],
  ['a patch', CommandPatch, { summary: 'a', hidden: null, operands: [{ name: 'a', type: 'int' }] }],
])('it finds a fault in %s exactly when Ajv does', (_, schema, sound) => {
  const validate = new Ajv({ allowUnionTypes: true, schemas: [...namedSchemas] }).compile(schema)
  const damage = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(undefined, '', -1, 0.5, 1e6, []))
  fc.assert(
    fc.property(fc.nat(), damage, (place, value) => {
      const body = structuredClone(sound)
      const places = placesIn(body)
      const [holder, key] = places[place % places.length]
      holder[key] = value
      const sent = JSON.parse(JSON.stringify(body))
      expect(faultsIn(sent, schema, namedSchemas).length === 0).toBe(validate(sent))
    }),
    { numRuns: 500 },
  )
})

test('the schemas use no keyword that it does not know', () => {
  const known =
    '$id $ref type enum anyOf properties required additionalProperties items minItems maxItems minLength maxLength pattern minimum maximum description examples'
  const keywordsOf = (schema) =>
    typeof schema !== 'object'
      ? []
      : [
          ...Object.keys(schema),
          ...[
            ...Object.values(schema.properties ?? {}),
            ...(schema.anyOf ?? []),
            schema.items,
            schema.additionalProperties,
          ].flatMap(keywordsOf),
        ]
  expect(namedSchemas.flatMap(keywordsOf).filter((keyword) => !known.split(' ').includes(keyword))).toEqual([])
})
