import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NearMisses } from '../../src/core/near-misses.ts'
import { KeywordTable } from '../../src/words/keyword-table.ts'
import { textOf } from '../support/seed.ts'

test.each([
  ['start', {}, 0],
  ['sto', {}, 2],
  ['starte', {}, 1],
  ['STO', { nocase: true }, 2],
  ['st', {}, 'ambiguous verb "st": must be start, started, or stop'],
  ['sto', { exact: true }, 'bad verb "sto": must be start, started, or stop'],
  ['constructor', {}, 'bad verb "constructor": must be start, started, or stop'],
])('looks up %j with %j', (word, rules, expected) => {
  const found = new KeywordTable(['start', 'started', 'stop'], { what: 'verb', ...rules }).find(word)
  expect(found.message ?? found).toBe(expected)
})

function editDistance(a: string, b: string) {
  const rows = [...Array(a.length + 1)].map((_, i) => [...Array(b.length + 1)].map((_, j) => i + j))
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Number.POSITIVE_INFINITY
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swap,
      )
    }
  }
  return rows[a.length][b.length]
}

test('near misses are those that a plain comparison with every key finds', () => {
  const word = textOf([...'abc'], 8, 1)
  fc.assert(
    fc.property(fc.uniqueArray(word, { maxLength: 60, size: 'max' }), word, (keys, typed) => {
      const edits = typed.length < 2 ? 0 : typed.length < 5 ? 1 : 2
      const bySlips = (key) => (editDistance(key, typed) <= edits ? editDistance(key, typed) : 9)
      const score = (key) => Math.min(bySlips(key), key.startsWith(typed) ? 1.5 : 9)
      const near = keys.filter((key) => score(key) < 9)
      expect(new NearMisses(keys).of(typed)).toEqual(near.sort((a, b) => score(a) - score(b)).slice(0, 5))
    }),
  )
})

test('dashes and letter case cost nothing, and a very long word is near nothing', () => {
  const keys = new NearMisses(['--verbose', '--version'])
  expect(keys.of('-VERBOSE')).toEqual(['--verbose'])
  expect(keys.of('v'.repeat(60_000))).toEqual([])
})
