import { validateHeaderValue } from 'node:http'
import { expect, test } from 'vitest'
import { selectCookies } from '../../src/cookies/select.ts'
import { answering } from '../support/answers.ts'
import { SCALE } from '../support/seed.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const select = answering(selectCookies)
const corpus = corpusOf('cookies')
const urls = corpus.filter((text) => /^\w+:\/\//.test(text))
const headers = corpus.filter((text) => text.includes('='))
const now = '2026-03-10T12:00:00Z'

test('cookies make a sound header, and a jar that gives it again', async () => {
  let sent = 0
  for (let count = 0; count < 4000 * SCALE; count++) {
    const url = below(2) ? pick(urls) : mutated(pick(urls), urls)
    const received = [0, 1, 2].map(() => ({ url, setCookie: mutated(pick(headers), corpus) }))
    await attempt(received, () => {
      const { ok, header, jar } = select({ now, url, received })
      if (!ok) return
      validateHeaderValue('cookie', header)
      expect(select({ now, url, jar })).toEqual({ ok, header, jar, warnings: [] })
      sent += Number(header !== '')
    })
  }
  expect(sent).toBeGreaterThan(500)
})
