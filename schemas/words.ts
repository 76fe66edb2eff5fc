import { type Static, Type } from 'typebox'
import { field, named, optional, strict } from './build.ts'
import { answer, Count, Flag, Span, Syntax, Text, Texts, Word, Words } from './common.ts'

const syntax = optional(Syntax, 'The default is `shell`.')

export const SplitRequest = named(
  'SplitRequest',
  strict('A line to split.', { line: field(Word, 'The line.'), syntax }),
)

export const SplitAnswer = named(
  'SplitAnswer',
  answer('The words of a line.', {
    words: optional(Texts, 'The words, without their quotes.'),
    spans: optional(Type.Array(Span), 'Where each word stands, quotes included.'),
  }),
)

export const JoinRequest = named('JoinRequest', strict('Words to join.', { words: field(Words, 'The words.'), syntax }))

export const JoinAnswer = named(
  'JoinAnswer',
  answer('A line.', { line: optional(Text, 'A line that splits back to the same words.') }),
)

export const KeywordRequest = named(
  'KeywordRequest',
  strict('A word and the keywords that it may stand for.', {
    word: field(Word, 'The word as typed.'),
    keywords: field(Words, 'The keywords.'),
    what: optional(Word, 'What the message calls a keyword. The default is `option`.'),
    exact: optional(Flag, 'Refuse abbreviations.'),
  }),
)
export type KeywordRequest = Static<typeof KeywordRequest>

export const KeywordAnswer = named(
  'KeywordAnswer',
  answer('The keyword that a word stands for.', {
    index: optional(Count, 'Its place in `keywords`.'),
    keyword: optional(Text, 'The keyword in full.'),
  }),
)

export const WrongArgsRequest = named(
  'WrongArgsRequest',
  strict('The parts of a "wrong # args" message.', {
    words: field(Words, 'The leading words of the command.'),
    message: optional(Word, 'The arguments that should follow them.'),
  }),
)
