import { expect, test } from 'vitest'
import { shell } from '../../src/words/shell.ts'
import { guardOf, TOOLS } from '../support/guard.ts'
import { SCALE } from '../support/seed.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const check = guardOf(TOOLS)
const corpus = corpusOf('script').map((text) => text.replace(/^a\b/, 'ls'))

test('a script gets an answer whose spans are its own, and whose words mean the same when they are quoted', async () => {
  let accepted = 0
  for (let count = 0; count < 8000 * SCALE; count++) {
    const script = mutated(pick(corpus), corpus)
    const allow = ['globs', 'assignments', 'redirects'].filter(() => below(2))
    await attempt([script, allow], () => {
      const { ok, error, results } = check(script, { allow })
      expect(ok).toBe(error === undefined && results.every((result) => result.ok))
      for (const { start, end } of [...results, error].flatMap((each) => each?.span ?? [])) {
        expect(0 <= start && start <= end && end <= [...script].length).toBe(true)
      }
      for (const { values } of ok ? results.filter(({ command }) => command[0] === 'ls') : []) {
        const files = values.files ?? []
        const again = check(`ls -- ${files.map(shell.quote).join(' ')}`)
        expect(again.results[0].values?.files ?? []).toEqual(files)
        accepted++
      }
    })
  }
  expect(accepted).toBeGreaterThan(100)
})
