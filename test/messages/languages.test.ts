import { expect, test } from 'vitest'
import { ENGLISH, LANGUAGES, languageOf } from '../../src/messages/language.ts'
import { readStart } from '../values/chat-cursor.ts'

const OTHERS = [...LANGUAGES].filter(([tag]) => tag !== 'en')
/** What a language rightly has as English does. */
const ALIKE = ['fr help.options', 'pt replies.quoted', 'zh replies.quoted']
const LISTS = /^(?:expected\.(?:oneOf|addressWith)|replies\.didYouMean)$/

function argumentsOf(name: string, phrase) {
  if (name === 'expected.mentionOf') return [['user', 'role']]
  return LISTS.test(name) ? [['71', '83']] : [7, 83].slice(0, phrase.length)
}

function phrasesOf(language) {
  return Object.entries(language).flatMap(([part, phrases]) =>
    Object.entries(phrases).map(([key, phrase]) => {
      const name = `${part}.${key}`
      const given = typeof phrase === 'function' ? argumentsOf(name, phrase) : []
      return { name, given, text: typeof phrase === 'function' ? phrase(...given) : phrase }
    }),
  )
}

test.each(OTHERS)('%s has every phrase in its own words, with all that it is given', (tag, language) => {
  const english = new Map(phrasesOf(ENGLISH).map(({ name, text }) => [name, text]))
  const phrases = phrasesOf(language)
  expect(phrases.map(({ name }) => name).sort()).toEqual([...english.keys()].sort())
  for (const { name, text } of phrases.filter((each) => each.name !== 'replies.gap')) {
    expect(text, name).toMatch(/^(?!.*(?:undefined|NaN|\[object))\S(?:.*\S)?$/)
    expect(text === english.get(name), name).toBe(ALIKE.includes(`${tag} ${name}`))
    for (const number of english.get(name).match(/\b(?:71?|83)\b/g) ?? []) expect(text, name).toContain(number)
  }
})

test.each([...LANGUAGES])('the times that %s gives as examples can be read under it', (locale, { expected, times }) => {
  const advice = [expected.datetime, times.unclear, times.unclearOrder, times.needsClock].join(' ')
  const examples = [...advice.matchAll(/[„“«「]\s?([^„“”«»「」]+?)\s?[“”»」]/g)].map(([, example]) => example)
  expect(examples).toHaveLength(6)
  for (const example of examples) {
    const { value, rest } = readStart({ type: 'datetime' }, example, { context: { locale } })
    expect([example, typeof value, rest]).toEqual([example, 'string', ''])
  }
})

test.each([
  [1, 1, 'ровно 1 символ'],
  [3, 3, 'ровно 3 символа'],
  [undefined, 21, 'не больше 21 символа'],
  [1, 3, 'от 1 до 3 символов'],
])('Russian counts from %s to %s', (least, most, text) => {
  expect(languageOf('ru').expected.characters(least, most)).toBe(text)
})

test('a locale is answered in its language, and any other in English', () => {
  expect(languageOf('pt-BR')).toBe(LANGUAGES.get('pt'))
  for (const locale of ['nl', 'den', 'constructor', undefined]) expect(languageOf(locale)).toBe(ENGLISH)
})
