import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { startApi } from '../support/api.ts'
import { corrected } from './corrections.ts'
import { lossesBetween, withoutGains } from './losses.ts'
import { ADMIN_TOKEN, outlineOf, play, readLines } from './recording.ts'

// That what a release stored still opens is tested in test/store/formats.ts.
const RELEASES = readdirSync('test/fixtures').filter((name) => name.startsWith('release-'))
const exchangesOf = (release: string) => readLines(`test/fixtures/${release}/exchanges.jsonl`)

describe.each(RELEASES)('a program written against %s', async (release) => {
  const api = await startApi({ adminTokens: [ADMIN_TOKEN] })
  const recorded = exchangesOf(release).map(corrected)
  const outline = readLines(`test/fixtures/${release}/openapi.jsonl`)

  test('gets the answers that it got, which may have gained fields', async () => {
    const exchanges = await play(api.url, recorded)
    for (const [place, exchange] of recorded.entries()) {
      expect.soft(withoutGains(exchanges[place], exchange), `line ${place + 1}`).toEqual(exchange)
    }
  })

  test('may use every operation, since each was recorded from it or from an earlier release', () => {
    const soFar = RELEASES.slice(0, RELEASES.indexOf(release) + 1).flatMap(exchangesOf)
    const isRecorded = ({ operation }) => {
      const pattern = new RegExp(`^${operation.replace(/\{\w+\}/g, '[^/?]+')}(?:\\?|$)`, 'i')
      return soFar.some(({ method, path, status }) => status < 300 && pattern.test(`${method} ${path}`))
    }
    expect(outline.filter((line) => line.operation && !isRecorded(line))).toEqual([])
  })

  test('finds all that it knew in the OpenAPI document', () => {
    expect(lossesBetween(outline, outlineOf(api.document))).toEqual([])
  })

  test.each([
    ['an operation', '"post /v1/text/find"', '"post /v1/text/search"'],
    ['a field of a request', '"noAbbrev":', '"exact":'],
    ['a field of an answer', '"leftovers":', '"others":'],
    ['a choice', '"minc",', ''],
    ['an optional field', '"required":["table"]', '"required":["table","dialect"]'],
    ['room', '"maxLength":256', '"maxLength":255'],
  ])('would be seen to lose %s', (_, before, after) => {
    expect(lossesBetween(outline, JSON.parse(JSON.stringify(outline).replace(before, after)))).not.toEqual([])
  })
})
