import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chat, forceQuotes, slack } from '../../src/words/chat.ts'

const wordsOf = (line: string) => chat.split(line, 0).words

test.each([...',.;:!?'])('a closing quote may be followed by %s', (mark) => {
  const { words, places } = chat.split(`"a b"${mark} «c d»${mark} k='e f'${mark}`, 0)
  expect(words).toEqual(['a b', 'c d', 'k=e f'])
  expect(places[0]).toMatchObject({ start: 0, end: 6, quoted: true, punctuated: true })
})

test.each([
  ['"a b",c', ['"a', 'b",c']],
  ['"a.b"."c d"', ['a.b"."c d']],
  ['"she said "no" twice"', ['she said "no" twice']],
  ['"she said "no""', ['she said "no"']],
  ['""no", she said"', ['"no", she said']],
  ['"a "b "c" d" e" f', ['a "b "c" d" e', 'f']],
  ['"er sagte „nein“ dazu"', ['er sagte „nein“ dazu']],
  ['« a « b » c »', [' a « b » c ']],
  ["'she said 'it's ok' twice'", ["she said 'it's ok' twice"]],
  ['"{"a": "b", "c": ""}"', ['{"a": "b", "c": ""}']],
  ['"a " "b"', ['a ', 'b']],
  ['"a \'b" c\'', ["a 'b", "c'"]],
  ['"open and "shut"', ['"open', 'and', 'shut']],
  ["'tis the 'high season'", ["'tis", 'the', 'high season']],
  ['"open "a b" and "c d"', ['"open', 'a b', 'and', 'c d']],
])('quotes pair up in %s', (line, words) => {
  expect(wordsOf(line)).toEqual(words)
})

test.each([
  ['"C:\\my files\\" x', ['C:\\my files\\', 'x']],
  ['"C:\\a b\\" "D:\\c d\\"', ['C:\\a b\\', 'D:\\c d\\']],
  ['"C:\\a b\\", to="D:\\c d"', ['C:\\a b\\', 'to=D:\\c d']],
  ['"open "C:\\a b\\"', ['"open', 'C:\\a b\\']],
  ['"say \\"hi\\", now" "x y"', ['say "hi", now', 'x y']],
  ['"a 5\\" nail"', ['a 5" nail']],
  ['"a b\\\\" c', ['a b\\', 'c']],
])('a backslash before a quote in %s', (line, words) => {
  expect(wordsOf(line)).toEqual(words)
})

test('a quote opens after a colon only when asked to', () => {
  expect(wordsOf('why:"a b"')).toEqual(['why:"a', 'b"'])
  for (const syntax of [chat, slack]) {
    const { words, places } = syntax.split('why:"a b" code:`c d`', 0, false, true)
    expect(words).toEqual(['why:a b', 'code:c d'])
    expect(places[0]).toMatchObject({ quoted: false, quotedFrom: 4 })
  }
})

test('an unfinished quote runs to the end of the line', () => {
  expect(chat.split('x "a "b" c', 0, true).words).toEqual(['x', 'a "b" c'])
})

test.each([
  ['```first\nsecond```', 'first\nsecond', 'second'],
  ['```Python\nx = 1\n```', 'x = 1', 'x = 1'],
  ['```\nx\n```', 'x', 'x'],
  ['```json\n```', 'json', 'json'],
])('the fence %j loses its first word in Slack only if that is a language', (line, inSlack, inChat) => {
  expect([slack.split(line, 0).words, wordsOf(line)]).toEqual([[inSlack], [inChat]])
})

test.each([
  ['<https://a.example/x?a&amp;b|a.example/x?a&amp;b>', 'a.example/x?a&b', 'https://a.example/x?a&b'],
  ['--to=<http://a.example|a.example>', '--to=a.example', '--to=http://a.example'],
  ['<https://a.example|here>', 'https://a.example', undefined],
  ['<@U1|sam>', '<@U1|sam>', undefined],
])('%s keeps the address that Slack gave it', (line, word, link) => {
  const { words, places } = slack.split(line, 0)
  expect([words[0], places[0].link]).toEqual([word, link])
})

test('words full of quotes, backslashes and punctuation are quoted so that they come back', () => {
  const word = fc.string({ unit: fc.constantFrom(...'"“”„\'‘’«»\\,.:= a{`'), maxLength: 8 })
  fc.assert(
    fc.property(fc.array(word, { maxLength: 4 }), (words) => {
      expect(wordsOf(words.map((each) => chat.quote(each, false)).join(' '))).toEqual(words)
      expect(chat.split(words.map(forceQuotes).join(' '), 0, false, true).words).toEqual(words)
    }),
    { numRuns: 5000, seed: 1 },
  )
})
