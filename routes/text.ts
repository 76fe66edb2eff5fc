import { TextAnswer } from '../schemas/common.ts'
import * as schemas from '../schemas/text.ts'
import { convertBytes } from '../src/text/bytes.ts'
import { compare, concat, find, inspect, slice, truncate } from '../src/text/characters.ts'
import { format } from '../src/text/format.ts'
import { matchGlob } from '../src/text/glob.ts'
import { idna } from '../src/text/idna.ts'
import { unescapeBackslashes } from '../src/words/backslash.ts'
import type { Verb } from './verb.ts'
import { asField, verb } from './verb.ts'

const tag = 'text'

export const TEXT_VERBS: readonly Verb[] = [
  verb('text/format', {
    id: 'formatText',
    tag,
    summary: "Format arguments as Tcl's format does",
    body: schemas.FormatRequest,
    answer: TextAnswer,
    example: { format: '%-6s %6.2f', args: ['tea', '2.675'] },
    run: (body) => asField('text', format(body.format, body.args)),
  }),
  verb('text/concat', {
    id: 'concatText',
    tag,
    summary: 'Trim parts and join them with spaces',
    body: schemas.ConcatRequest,
    answer: TextAnswer,
    example: { parts: [' green ', '', 'tea'] },
    run: ({ parts }) => ({ text: concat(parts) }),
  }),
  verb('text/unescape', {
    id: 'unescapeText',
    tag,
    summary: "Replace Tcl's backslash sequences",
    body: schemas.TextRequest,
    answer: TextAnswer,
    example: { text: 'caf\\u00e9\\n' },
    run: ({ text }) => ({ text: unescapeBackslashes(text) }),
  }),
  verb('text/truncate', {
    id: 'truncateText',
    tag,
    summary: 'Cut text to a number of UTF-8 bytes',
    body: schemas.TruncateRequest,
    answer: TextAnswer,
    example: { text: 'a rather long line', limit: 11 },
    run: ({ text, limit, ellipsis }) => ({ text: truncate(text, limit, ellipsis) }),
  }),
  verb('text/slice', {
    id: 'sliceText',
    tag,
    summary: 'Take a range of characters',
    body: schemas.SliceRequest,
    answer: TextAnswer,
    example: { text: 'a😀b', first: 1, last: 1 },
    run: ({ text, first, last }) => ({ text: slice(text, first, last) }),
  }),
  verb('text/find', {
    id: 'findText',
    tag,
    summary: 'Find the first and last place of a needle',
    body: schemas.FindRequest,
    answer: schemas.FindAnswer,
    example: { text: 'banana', needle: 'an' },
    run: ({ text, needle }) => find(text, needle),
  }),
  verb('text/match', {
    id: 'matchText',
    tag,
    summary: 'Match text against a glob',
    body: schemas.MatchRequest,
    answer: schemas.MatchAnswer,
    example: { pattern: '*.[ch]', text: 'MAIN.C', nocase: true },
    run: ({ pattern, text, nocase }) => asField('matches', matchGlob(pattern, text, nocase)),
  }),
  verb('text/compare', {
    id: 'compareText',
    tag,
    summary: 'Order two texts by code point',
    body: schemas.CompareRequest,
    answer: schemas.CompareAnswer,
    example: { a: 'apple', b: 'Apricot', nocase: true },
    run: (body) => ({ order: compare(body) }),
  }),
  verb('text/inspect', {
    id: 'inspectText',
    tag,
    summary: 'Count characters and bytes',
    body: schemas.TextRequest,
    answer: schemas.InspectAnswer,
    example: { text: 'é😀' },
    run: ({ text }) => inspect(text),
  }),
  verb('text/idna', {
    id: 'convertIdna',
    tag,
    summary: 'Convert to or from punycode',
    body: schemas.IdnaRequest,
    answer: TextAnswer,
    example: { text: 'bücher.example', action: 'encode' },
    run: (body) => asField('text', idna(body)),
  }),
  verb('bytes/convert', {
    id: 'convertBytes',
    tag,
    summary: 'Write bytes in another form',
    body: schemas.BytesRequest,
    answer: schemas.BytesAnswer,
    example: { data: 'tea', from: 'utf8', to: 'hex', length: 4 },
    run: convertBytes,
  }),
]
