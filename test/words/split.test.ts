import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { joinWords, splitLine } from '../../src/words/syntaxes.ts'
import { awkwardText, SYNTAXES } from '../support/arbitraries.ts'

test.each([
  ['shell', `a 'b c'"d \\"e" f\\ g`, ['a', 'b cd "e', 'f g']],
  ['shell', '#a ;b $c |d ""', ['#a', ';b', '$c', '|d', '']],
  ['tcl', 'a {b {c d}} "e\\tf" g\\ h {}', ['a', 'b {c d}', 'e\tf', 'g h', '']],
  ['chat', "it's the dogs' dinner", ["it's", 'the', "dogs'", 'dinner']],
  ['chat', '\'tis a 5" nail', ["'tis", 'a', '5"', 'nail']],
  ['chat', '“a b” „c d“ «e f» 「g h」 “i j"', ['a b', 'c d', 'e f', 'g h', 'i j']],
  ['chat', 'key="a b" C:\\dir\\', ['key=a b', 'C:\\dir\\']],
  ['chat', '"say \\"hi\\" now"', ['say "hi" now']],
  ['chat', 'a\u00a0b\u3000c \u{e0000}', ['a', 'b', 'c']],
  ['chat', 'run `a b` ```py\nx = 1\n```', ['run', 'a b', 'x = 1']],
  ['chat', '<@U1|sam lee> </role add:12>', ['<@U1|sam lee>', '</role add:12>']],
  ['slack', '<http://a.example|a.example> <https://b.example/x|here>', ['a.example', 'https://b.example/x']],
  [
    'slack',
    '<http://xn--bcher-kva.example|Bücher.example> <http://a.b/|a.b> <http://a.b|c.d>',
    ['Bücher.example', 'a.b', 'http://a.b'],
  ],
  ['slack', '<!date^1^{date} at {time}|Feb 18>', ['<!date^1^{date} at {time}|Feb 18>']],
  ['slack', '<mailto:a@b.example|a@b.example> &amp;lt; a&gt;b', ['a@b.example', '&lt;', 'a>b']],
])('%s splits %j', (syntax, line, words) => {
  expect(splitLine(line, syntax).words).toEqual(words)
})

test.each([
  ['shell', '😀 "b', 'unmatched open quote "', 2],
  ['shell', 'a b\\', 'a backslash ends the line', 3],
  ['tcl', 'a {b', 'unmatched open brace in list', 2],
  ['tcl', 'a {b}c', 'list element in braces followed by "c" instead of space', 5],
])('%s refuses %j', (syntax, line, message, start) => {
  expect(splitLine(line, syntax)).toMatchObject({ code: 'syntax', message, facts: { index: 1, span: { start } } })
})

test('spans count code points and include quotes', () => {
  expect(splitLine('😀 “a b”', 'chat').spans).toEqual([
    { start: 0, end: 1 },
    { start: 2, end: 7 },
  ])
})

describe.each(SYNTAXES)('%s', (syntax) => {
  test('join then split is the identity', () => {
    fc.assert(
      fc.property(fc.array(awkwardText, { maxLength: 5 }), (words) => {
        expect(splitLine(joinWords(words, syntax), syntax).words).toEqual(words)
      }),
    )
  })
})

/** A line that counts how many of its characters are looked at one by one. */
function watched(text: string) {
  const line = Object.assign(new String(text), { looks: 0 })
  for (const method of ['charAt', 'charCodeAt']) {
    line[method] = (offset) => {
      line.looks++
      return text[method](offset)
    }
  }
  line.indexOf = (needle, from) => {
    const found = text.indexOf(needle, from)
    line.looks += (found < 0 ? text.length : found) - from
    return found
  }
  return line
}

test.each([
  '"a ',
  "'a “b «c ",
  'a="b ',
  '`a ',
  '``a `b',
  '<@a|b ',
  '"\\',
  'a```',
  '"a"x ',
  '"a "b" ',
  '„„a" ',
  '„ a\\" ',
  '"a "b\\" ',
  '"a",b ',
  '”a “ ',
])('chat splits many of %j with a bounded number of looks at each character', (piece) => {
  const line = watched(piece.repeat(3000))
  expect(splitLine(line, 'chat').words.length).toBeGreaterThan(0)
  expect(line.looks).toBeGreaterThan(line.length / 2)
  expect(line.looks).toBeLessThan(line.length * 12)
})
