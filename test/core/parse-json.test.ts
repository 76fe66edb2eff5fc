import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson } from '../../src/core/parse-json.ts'

const name = fc.oneof(
  fc.string({ unit: fc.constantFrom('a', '"', '\\', '\n', 'é', ':', '\ud800'), maxLength: 3 }),
  fc.constantFrom('__proto__', '7'),
)
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(name, fc.nat(9)),
    fc.array(tie('json'), { maxLength: 2 }),
    fc.dictionary(name, tie('json'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))

test('a name is read as it was written, whatever names were read before', () => {
  fc.assert(
    fc.property(json, fc.boolean(), (value, isAscii) => {
      const text = JSON.stringify(value, undefined, 1)
      const sent = isAscii ? text.replaceAll('é', '\\u00e9').replaceAll('__proto', '\\u005f_proto') : text
      expect(JSON.stringify(parseJson(sent))).toBe(JSON.stringify(value))
    }),
    { numRuns: 1000 },
  )
})

test.each([
  ['caf\\\\', 'caf\\u00e9', 'café'],
  ['f\\\\', 'f\\n', 'f\n'],
  ['\\\\', '\\"', '"'],
])('after the name "%s", "%s" is still itself', (earlier, written, expected) => {
  const after = (name) => parseJson(`{"before ${expected.length}":1,"${name}":2}`)
  const kept = after(earlier)
  expect(Object.keys(after(written))[1]).toBe(expected)
  expect(Object.keys(kept)[1]).toMatch(/\\$/)
})

test('the last of a repeated name wins, however each is written', () => {
  expect(parseJson(String.raw`{"a":1,"\u0061":2,"a":3,"\n" :4,"\u000a":5}`)).toEqual({ a: 3, '\n': 5 })
})

test('a fault keeps its position', () => {
  expect(() => parseJson(String.raw`{"\u0061":1 x}`)).toThrow('position 12')
})
