import { expect, test } from 'vitest'
import { asField } from '../../routes/verb.ts'
import { VALUE_TYPES } from '../../schemas/values.ts'
import { readFile } from '../../src/config/files/read.ts'
import { evaluate } from '../../src/expr/evaluate.ts'
import { parseTemplate } from '../../src/template/parse.ts'
import { format } from '../../src/text/format.ts'
import { convert } from '../../src/values/convert.ts'
import { joinWords, splitLine } from '../../src/words/syntaxes.ts'
import { answering, example, refusalOf } from '../support/answers.ts'
import { declarationOf, SYNTAXES } from '../support/arbitraries.ts'
import { verbsOf } from '../support/commands.ts'
import { SAMPLE_FILES } from '../support/files.ts'
import { SCALE } from '../support/seed.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const catalogs = ['bot-catalog', 'git-catalog', 'programs/git', 'programs/docker', 'programs/tar'].map((name) =>
  verbsOf(example(name)),
)

function split(line: string, syntax) {
  const answer = answering(splitLine)(line, syntax)
  if (answer.ok) expect(splitLine(joinWords(answer.words, syntax), syntax).words).toEqual(answer.words)
  else expect(syntax).toMatch(/shell|tcl/)
  return answer
}

function template(text: string, line: string) {
  let answer = { ok: false }
  const refusal = refusalOf(() => (answer = answering(parseTemplate)({ template: text, line })))
  expect(refusal).toMatch(/no refusal|definition \/template/)
  return answer
}

/** The folders whose cases seed a parser, and a way to run it on a source of mutated text. */
const TARGETS = {
  ...Object.fromEntries(
    SYNTAXES.map((syntax) => [`the ${syntax} lexer`, [['words', 'commands'], (line) => split(line, syntax)]]),
  ),
  ...Object.fromEntries(
    Object.keys(SAMPLE_FILES).map((name) => [
      `${name} files`,
      [
        ['config', 'support'],
        (text) => answering(readFile)(Buffer.from(text, pick(['utf8', 'utf8', 'latin1', 'utf16le'])), { format: name }),
      ],
    ]),
  ),
  templates: [['template'], template],
  expressions: [
    ['expr'],
    (expression, n) =>
      answering(evaluate)({ expression, variables: { n }, as: pick([undefined, 'long', 'double', 'boolean']) }),
  ],
  formats: [['text'], (text, ...args) => answering(() => asField('text', format(text, args)))()],
  values: [['values', 'support'], (text) => answering(convert)({ ...declarationOf(pick(VALUE_TYPES)), text })],
  dispatch: [
    ['commands'],
    (line) => pick(catalogs).dispatch({ line, syntax: pick(SYNTAXES), allErrors: pick([true, false]), explain: true }),
  ],
  completion: [
    ['commands'],
    (line) => pick(catalogs).complete({ line, cursor: below(line.length + 2), syntax: pick(SYNTAXES) }),
  ],
}

test.each(Object.entries(TARGETS))('%s', async (_, [folders, run]) => {
  const corpus = corpusOf(...folders)
  let accepted = 0
  for (let count = 0; count < 4000 * SCALE; count++) {
    const texts = [0, 1, 2].map(() => mutated(pick(corpus), corpus))
    await attempt(texts, () => {
      const { ok, error, span = error?.span ?? { start: 0, end: 0 } } = run(...texts)
      expect(span.start).toBeLessThanOrEqual(span.end)
      expect(span.end).toBeLessThanOrEqual(Math.max(...texts.map((text) => [...text].length)))
      accepted += Number(ok)
    })
  }
  expect(accepted).toBeGreaterThan(5)
})
