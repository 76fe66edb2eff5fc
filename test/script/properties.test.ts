import { expect, test } from 'vitest'
import { randomBelow } from '../../bench/workloads.ts'
import { shell } from '../../src/words/shell.ts'
import { verbsOf } from '../support/commands.ts'
import { guardOf } from '../support/guard.ts'
import { SEED, sample } from '../support/seed.ts'
import { GRANT, trees } from '../support/trees.ts'

const below = randomBelow(SEED)
const pick = (items) => items[below(items.length)]
const GRANTS = [[GRANT], []]

/** The names and keys along a path of commands, in the spellings that a real program may know. */
function wordsOf(level, [name, ...path]: string[]): string[] {
  const keys = (level.table ?? []).flatMap(({ key, aliases = [] }) => [key, ...aliases])
  const spellings = keys.flatMap((key) => [key, key, key, `${key}=a`, key.slice(0, -1), key.replace('--', '--no-')])
  const next = level.commands?.find((command) => command.name === name)
  const deeper = next === undefined ? ['--', '--', '-', '-5', '-x', './*', '*'] : wordsOf(next, path)
  return [...spellings, ...(level.commands ?? []).map((command) => command.name), ...deeper]
}

/** Puts words in at any place of a line, or in the place of others. */
function changed({ line, words }) {
  const parts = line.split(' ')
  for (let edits = 1 + below(2); edits > 0; edits--) parts.splice(1 + below(parts.length), below(2), pick(words))
  return parts.join(' ')
}

const SCENES = sample(trees, 200).map(({ catalog, lines }, place) => ({
  catalog: { ...catalog, syntax: 'shell', prefixes: undefined, strict: place % 3 > 0 },
  lines: lines.map(({ line, path }) => ({ line: line.replace(/^!/, ''), words: wordsOf(catalog, path) })),
}))

test('fewer grants never turn a no into a yes, nor change what a yes means', () => {
  let approved = 0
  for (const { catalog, lines } of SCENES) {
    const check = guardOf(catalog)
    const variables = JSON.stringify(catalog).match(/VAR_\w+/g) ?? []
    const env = Object.fromEntries(variables.map((name) => [name, pick(['', '7', 'off', 'red'])]))
    for (const script of lines.flatMap((each) => [each.line, ...Array.from({ length: 8 }, () => changed(each))])) {
      const [more, fewer] = GRANTS.map((grants) => check(script, { allow: ['globs'], context: { grants, env } }))
      if (!fewer.ok) continue
      approved++
      const meaning = ({ error, results }) => [
        error,
        results.map(({ command, values, specified }) => [command, specified.map((name) => values[name])]),
      ]
      expect(meaning(more), JSON.stringify({ script, catalog })).toEqual(meaning(fewer))
    }
  }
  expect(approved).toBeGreaterThan(SCENES.length * 3)
})

/** Puts a word in the place of some of the strings among some values. */
function withWord(value, word: string) {
  if (Array.isArray(value)) return value.map((item) => withWord(item, word))
  if (typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withWord(item, word)]))
  return typeof value === 'string' && below(2) === 0 ? word : value
}

test('whatever render gives, script approves with the same values and no doubt', () => {
  const counts = { plain: 0, refused: 0, dashed: 0 }
  for (const { catalog, lines } of SCENES) {
    const [{ dispatch, render, invoke }, check] = [verbsOf(catalog), guardOf(catalog)]
    for (const [{ line, words }, grants] of lines.flatMap((each) => GRANTS.map((grants) => [each, grants]))) {
      const context = { grants }
      const { ok, command, values: found, specified } = dispatch({ line, context })
      if (!ok) continue
      const given = Object.fromEntries(specified.map((name) => [name, found[name]]))
      for (const values of [given, withWord(given, pick(words)), withWord(given, pick(words))]) {
        const { argv, line: written } = render({ command, values, context })
        const isDashed = /[":[,]-/.test(JSON.stringify(values))
        if (values === given && !isDashed) counts[argv === undefined ? 'refused' : 'plain']++
        if (argv === undefined) continue
        counts.dashed += Number(isDashed)
        const scene = JSON.stringify({ argv, values, grants, catalog })
        for (const script of [written, argv.map((word) => shell.quote(word, false)).join(' ')]) {
          const { error, results } = check(script, { context })
          const doubts = results[0].warnings?.filter(({ code }) => code !== 'deprecated') ?? []
          expect([error, doubts, results[0].command], scene).toEqual([undefined, [], command])
          expect(results[0].values, scene).toEqual(invoke({ command, values, context }).values)
        }
      }
    }
  }
  expect(counts.dashed).toBeGreaterThan(SCENES.length)
  expect(counts.refused).toBeLessThan(counts.plain / 100)
})
