import fc from 'fast-check'
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser'
import { expect, test } from 'vitest'
import { readToml } from '../../src/config/files/toml.ts'
import { FileFault, TreeBuilder } from '../../src/config/files/tree.ts'
import { readYaml } from '../../src/config/files/yaml.ts'
import { RANDOM_FILES, RANDOM_YAML } from '../support/random-files.ts'
import { sample } from '../support/seed.ts'

function orRefused(read, kind) {
  try {
    return read()
  } catch (error) {
    if (error instanceof kind) return 'refused'
    throw error
  }
}

/** Our tree as plain data. Where the other reader has a number, a boolean or a date, only its place is compared. */
function plain(node, other) {
  if (node.kind === 'scalar') return typeof other === 'string' ? node.text : other
  if (node.kind === 'sequence') return node.items.map((item, place) => plain(item, other?.[place]))
  return Object.fromEntries(node.pairs.map(({ key, node: child }) => [key, plain(child, other?.[key])]))
}

test('TOML is accepted, refused and understood as toml-eslint-parser does', () => {
  let accepted = 0
  for (const text of sample(RANDOM_FILES.toml, 3000)) {
    const theirs = orRefused(() => getStaticTOMLValue(parseTOML(text, { tomlVersion: 'latest' })), SyntaxError)
    expect(
      orRefused(() => plain(readToml(text, new TreeBuilder()), theirs), FileFault),
      JSON.stringify(text),
    ).toEqual(theirs)
    accepted += Number(theirs !== 'refused')
  }
  expect(accepted).toBeGreaterThan(500)
})

test('YAML reads the same in pieces of any size', () => {
  let accepted = 0
  fc.assert(
    fc.property(RANDOM_YAML, fc.integer({ min: 1, max: 9 }), (text, tokens) => {
      const whole = orRefused(() => readYaml(text, new TreeBuilder(), Number.POSITIVE_INFINITY), FileFault)
      expect(orRefused(() => readYaml(text, new TreeBuilder(), tokens), FileFault)).toEqual(whole)
      accepted += Number(whole !== 'refused')
    }),
  )
  expect(accepted).toBeGreaterThan(30)
})
