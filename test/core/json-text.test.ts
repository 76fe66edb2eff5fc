import fc from 'fast-check'
import { expect, test } from 'vitest'
import { jsonText } from '../../src/core/json-text.ts'
import { awkwardText } from '../support/arbitraries.ts'

test('writes what JSON.stringify writes', () => {
  const text = fc.oneof(awkwardText, fc.constantFrom('\ud800', 'a\udc00'))
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), text, fc.array(text)), (value) => {
      expect(jsonText(value)).toBe(JSON.stringify(value))
    }),
  )
})
