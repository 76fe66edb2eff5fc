import { type Static, Type } from 'typebox'
import { field, named, oneOf, optional, strict } from './build.ts'
import { answer, Count, Flag, Text } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'

const text = field(Text, 'The text.')
const nocase = optional(Flag, 'Ignore letter case.')
const Parts = Type.Array(Text, { maxItems: REQUEST_LIMITS.words })
const Index = Type.Integer()

export const FormatRequest = named(
  'FormatRequest',
  strict('A format and its arguments.', {
    format: field(Text, "A format of Tcl's `format` command."),
    args: field(Parts, 'The arguments, as text.'),
  }),
)

export const ConcatRequest = named(
  'ConcatRequest',
  strict('Parts to trim and join with spaces.', { parts: field(Parts, 'The parts.') }),
)

export const TextRequest = named('TextRequest', strict('A piece of text.', { text }))

export const TruncateRequest = named(
  'TruncateRequest',
  strict('Text to shorten.', {
    text,
    limit: field(Count, 'The most UTF-8 bytes of the result, ellipsis included.'),
    ellipsis: optional(Text, 'What marks the cut. The default is `...`.'),
  }),
)

export const SliceRequest = named(
  'SliceRequest',
  strict('A range to take from text.', {
    text,
    first: field(Index, 'The first character, from 0.'),
    last: field(Index, 'The last character, inclusive.'),
  }),
)

export const FindRequest = named(
  'FindRequest',
  strict('Text to search.', { text, needle: field(Text, 'What to look for.') }),
)

export const FindAnswer = named(
  'FindAnswer',
  answer('Where a needle stands.', {
    first: optional(Index, 'Its first place, or -1.'),
    last: optional(Index, 'Its last place, or -1.'),
  }),
)

export const MatchRequest = named(
  'MatchRequest',
  strict('A glob and the text to try it on.', {
    pattern: field(Text, 'A glob with `*`, `?`, `[a-z]` and backslashes.'),
    text,
    nocase,
  }),
)

export const MatchAnswer = named(
  'MatchAnswer',
  answer('The outcome of a glob.', { matches: optional(Flag, 'Whether the whole text matches.') }),
)

export const CompareRequest = named(
  'CompareRequest',
  strict('Two texts to order by code point.', {
    a: field(Text, 'The first text.'),
    b: field(Text, 'The second text.'),
    nocase,
    length: optional(Index, 'Compare only this many characters. A negative number means all.'),
  }),
)
export type CompareRequest = Static<typeof CompareRequest>

export const CompareAnswer = named(
  'CompareAnswer',
  answer('The order of two texts.', { order: optional(Index, '-1 if `a` comes first, 1 if `b` does, else 0.') }),
)

export const InspectAnswer = named(
  'InspectAnswer',
  answer('The sizes of a text.', {
    characters: optional(Count, 'Its code points.'),
    bytes: optional(Count, 'Its UTF-8 bytes.'),
    codePoints: optional(Type.Array(Count), 'Each code point.'),
  }),
)

export const IdnaRequest = named(
  'IdnaRequest',
  strict('A host name or a label to convert.', {
    text,
    action: field(
      oneOf(['encode', 'decode', 'punyEncode', 'punyDecode']),
      '`encode` and `decode` work on each label of a host name; the others are plain RFC 3492.',
    ),
  }),
)
export type IdnaRequest = Static<typeof IdnaRequest>

const ByteForm = oneOf(['bytes', 'utf8', 'hex', 'base64'])

export const BytesRequest = named(
  'BytesRequest',
  strict('Bytes to write in another form.', {
    data: field(Text, 'The bytes, in the form `from`.'),
    from: field(ByteForm, 'The form of `data`. In `bytes`, each character is one byte.'),
    to: field(ByteForm, 'The form of the answer.'),
    length: optional(Count, 'Cut to this many bytes, or pad with zeros.'),
  }),
)
export type BytesRequest = Static<typeof BytesRequest>

export const BytesAnswer = named(
  'BytesAnswer',
  answer('Converted bytes.', {
    data: optional(Text, 'The bytes, in the form `to`.'),
    length: optional(Count, 'How many bytes there are.'),
  }),
)
