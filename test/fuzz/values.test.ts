import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convert } from '../../src/values/convert.ts'
import { answering } from '../support/answers.ts'
import { declarationOf, TEXT_BY_TYPE } from '../support/arbitraries.ts'
import { SCALE } from '../support/seed.ts'
import { readStart } from '../values/chat-cursor.ts'
import { attempt, corpusOf, mutated, pick } from './support.ts'

const LOCALES = [undefined, 'en-US', 'de', 'es', 'fr', 'pt-BR', 'ru', 'ja', 'zh', 'ar-EG', 'th-u-ca-buddhist']
const ZONES = ['UTC', 'Europe/Berlin', 'Australia/Lord_Howe', 'Pacific/Apia']
const lists = { members: ['Ada Stone', 'ada', { names: ['kim', 'Kim'], value: 1 }, '__proto__'] }

const TARGETS = [
  ...['duration', 'datetime', 'lookup', 'union', 'match', 'emoji', 'mention', 'size', 'object'].map(declarationOf),
  { type: 'duration', unit: 'm' },
  { type: 'datetime', tense: 'future' },
  { type: 'datetime', tense: 'past' },
  { type: 'list', separator: ',' },
  { type: 'dict', separator: ',' },
  { type: 'url', schemes: ['redis', 'mongodb', 'mailto'] },
]

/** Text that a type takes is rare among all, so each starts from what it accepts half of the time. */
test.each(TARGETS.map((each) => [JSON.stringify(each).slice(0, 40), each]))('%s', async (_, declaration) => {
  const corpus = [...corpusOf('values', 'support'), ...fc.sample(TEXT_BY_TYPE[declaration.type] ?? fc.string(), 50)]
  const sound = corpus.filter((text) => answering(convert)({ ...declaration, text, context: { lists } }).ok)
  let accepted = 0
  for (let count = 0; count < 1500 * SCALE; count++) {
    const text = mutated(pick(pick([corpus, sound])), corpus)
    const context = { lists, now: '2026-03-10T12:00:00Z', locale: pick(LOCALES), timeZone: pick(ZONES) }
    await attempt([text, context], () => {
      readStart(declaration, text, { context, mayPass: pick([true, false]) })
      const answer = answering(convert)({ ...declaration, text, context })
      if (answer.ok)
        expect(answering(convert)({ ...declaration, text: answer.text, context }).value).toEqual(answer.value)
      accepted += Number(answer.ok)
    })
  }
  expect(accepted).toBeGreaterThan(50)
})
