import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkedBulk } from '../../src/core/json-bulk.ts'
import { awkwardText } from '../support/arbitraries.ts'

test('what stands inside a string counts for nothing', () => {
  fc.assert(
    fc.property(awkwardText, awkwardText, (key, value) => {
      expect(checkedBulk(JSON.stringify([{ [key]: value }, []]))).toBe(checkedBulk('[{"":""},[]]'))
    }),
  )
})

test('many different keys are too bulky where as many values are not', () => {
  const words = Array.from({ length: 200_000 }, (_, place) => `"k${place}"`)
  expect(checkedBulk(`[${words}]`)).toBeLessThan(250_000)
  expect(() => checkedBulk(`{${words.map((word) => `${word} :1`)}}`)).toThrow('too many values')
})
