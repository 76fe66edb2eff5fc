import { expect, test } from 'vitest'
import { botOf, TALLY } from './bot.ts'

const { scan } = botOf()
const F = '```'
const linesOf = (text) => scan(text).results.map(({ line }) => line)

test.each([
  ['any line end', '/ping\r\n/ping\r/ping\ntalk\n\n  /ping', [1, 2, 3, 6]],
  ['talk', 'so /ping it\n/usr/bin is full\n/tmp is too\n!!!\n- /ping\n# /ping\n`/ping`', []],
  ['a near miss', '/pign', [1]],
  ['a quotation', '> /ping\n/ping\n  > /ping', [2]],
  ['fences', `${F}\n/ping\n${F}\n/ping\n~~~\n/ping\n${F}\n/ping\n~~~\n/ping`, [4, 10]],
  ['a longer fence', `${F}\`\n${F}\n/ping\n${F}\n${F}\`\n/ping`, [6]],
  ['an open fence', `/ping\n${F}js\n/ping\n\n/ping`, [1]],
  ['a fence in a list', `- a\n\n  ${F}\n  /ping\n  ${F}\n  /ping`, [6]],
  ['a fence that ends with its quotation', `> ${F}\n/ping`, [2]],
  ['indented code', 'a\n\n    /ping\n\n\t/ping\n\n/ping', [7]],
  ['comments', '<!--\n/ping\n\n/ping\n-->\n/ping\na <!--\n/ping\n-->\n/ping', [6, 10]],
  ['an open comment', '/ping\n<!--\n/ping\n\n/ping', [1]],
  ['marks of a comment in code', `\`<!--\`\n/ping\n${F}\n<!--\n${F}\n/ping\n\\<!--\n/ping\n-->`, [2, 6, 8]],
  ['code in HTML', '<pre>\n/ping\n</pre>\n<details>\n/ping\n</details>', [5]],
  ['a code span over lines', 'type `\n/ping\n` here\n/ping', [4]],
  ['backticks in commands', '/say it`s\n/say it`s', [1, 2]],
  ['the title of a link', '[a]: b "\n/ping\n"\n/ping', [4]],
  ['an underline', '/ping\n---', [1]],
  ["a command's fence", `/say ${F}js\n/ping\n\n${F}\n/ping\n${F}\n/ping\n${F}\n/ping`, [1, 5, 9]],
  ["a command's open fence", `/say ${F}\n/ping`, [1]],
  ['marks of a fence in quotes', `/say "${F}"\n/ping`, [1, 2]],
  ["a command's fence in code", `~~~\n/say ${F}\n~~~\n/ping`, [4]],
])('%s', (_, text, lines) => {
  expect(linesOf(text)).toEqual(lines)
})

test('a fence belongs to the command on whose line it opens', () => {
  const { results } = scan(`/list a ${F}js\r\n> b <!--\r\n${F} c ${F}\nd\n${F}\n/seek 2`)
  expect(results.map(({ values }) => values)).toEqual([{ words: ['a', '> b <!--', 'c', 'd'] }, { by: 2 }])
})

test('spans count code points in the whole text, and a comment gives no words', () => {
  const text = `${'😀'.repeat(300)}\n/seek <!-- 😀 --> far <!-- and\nmore -->`
  const { span } = scan(text).results[0].error
  expect([...text].slice(span.start, span.end).join('')).toBe('far')
  expect(scan('/list a <!-- b --> c').results[0].values).toEqual({ words: ['a', 'c'] })
})

test('a forbidden command is refused, and is no near miss', () => {
  expect(scan('/admin::stock tea\n/admin::stokc tea').results.map(({ error }) => error.code)).toEqual(['forbidden'])
})

test('without prefixes, any line may be a command', () => {
  const { results } = botOf({ ...TALLY, prefixes: [] }).scan('Thanks a lot\nseek 3')
  expect(results).toMatchObject([{ line: 2, values: { by: 3 } }])
})

test('a thousand commands fit the budget, and Markdown that takes quadratic time does not', () => {
  expect(linesOf(`/say ${F}\nx\n${F}\n`.repeat(1000))).toHaveLength(1000)
  expect(linesOf(`${'[a]('.repeat(15_000)}\n/ping`)).toEqual([2])
  expect(scan(`${'- '.repeat(30_000)}x`).error.code).toBe('limit')
})
