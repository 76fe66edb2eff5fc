import { TextAnswer } from '../schemas/common.ts'
import {
  JoinAnswer,
  JoinRequest,
  KeywordAnswer,
  KeywordRequest,
  SplitAnswer,
  SplitRequest,
  WrongArgsRequest,
} from '../schemas/words.ts'
import { wrongArgsMessage } from '../src/messages/commands.ts'
import { Failure } from '../src/messages/failure.ts'
import { limitedText } from '../src/messages/limits.ts'
import { KeywordTable } from '../src/words/keyword-table.ts'
import { joinWords, splitLine } from '../src/words/syntaxes.ts'
import { shownCall } from '../src/words/tcl-join.ts'
import type { Verb } from './verb.ts'
import { asField, verb } from './verb.ts'

export const WORD_VERBS: readonly Verb[] = [
  verb('words/split', {
    id: 'splitLine',
    tag: 'words',
    summary: 'Split a line into words',
    body: SplitRequest,
    answer: SplitAnswer,
    example: { line: 'it’s “green tea” time', syntax: 'chat' },
    run: ({ line, syntax }) => splitLine(line, syntax),
  }),
  verb('words/join', {
    id: 'joinWords',
    tag: 'words',
    summary: 'Join words into a line that splits back to them',
    body: JoinRequest,
    answer: JoinAnswer,
    example: { words: ['echo', "it's", 'tea time'] },
    run: ({ words, syntax }) => asField('line', joinWords(words, syntax)),
  }),
  verb('keywords/lookup', {
    id: 'lookUpKeyword',
    tag: 'words',
    summary: 'Find the keyword that a word spells or abbreviates',
    body: KeywordRequest,
    answer: KeywordAnswer,
    example: { word: 'sta', keywords: ['start', 'stop'] },
    run({ word, keywords, what = 'option', exact }) {
      const index = new KeywordTable(keywords, { what, exact }).find(word)
      return index instanceof Failure ? index : { index, keyword: keywords[index] }
    },
  }),
  verb('usage/wrong-args', {
    id: 'wordWrongArgs',
    tag: 'words',
    summary: 'Word a "wrong # args" message',
    body: WrongArgsRequest,
    answer: TextAnswer,
    example: { words: ['file', 'copy'], message: 'source target' },
    run: ({ words, message }) => asField('text', limitedText(wrongArgsMessage(shownCall(words, message)))),
  }),
]
