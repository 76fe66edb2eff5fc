import { expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { flag, given, offered, operand, program, text } from '../support/lines.ts'

const many = (name, fields = {}) => operand(name, { multiple: true, ...fields })
const optional = true
const GRAMMARS = {
  counts: [many('a', { minCount: 2, maxCount: 3 }), operand('b', { optional })],
  leaves: [many('a', { optional }), many('b', { minCount: 2, maxCount: 2 })],
  tail: [operand('a'), many('b', { rest: true, optional, maxCount: 3 })],
  dashes: [many('a', { optional, maxCount: 2 }), many('b', { optional, afterDashes: true })],
  middle: [operand('a', { optional }), operand('b'), operand('c', { optional })],
  pair: [many('a', { optional, minCount: 2, maxCount: 2 }), operand('b')],
}
const verbs = (name) => program({ table: [flag('-v')], operands: GRAMMARS[name] })

test.each([
  ['counts', '1', 'wrong-arguments'],
  ['counts', '1 -v 2 3', { v: true, a: ['1', '2', '3'] }],
  ['counts', '1 2 3 4', { a: ['1', '2', '3'], b: '4' }],
  ['counts', '1 2 3 4 5', 'wrong-arguments'],
  ['leaves', '1 2', { b: ['1', '2'] }],
  ['leaves', '1 2 3', { a: ['1'], b: ['2', '3'] }],
  ['tail', "-v 1 2 -v 'x y'", { v: true, a: '1', b: ['2', '-v', 'x y'] }],
  ['tail', '1 -- -v --', { a: '1', b: ['-v', '--'] }],
  ['tail', '1 2 3 4 5', 'wrong-arguments'],
  ['dashes', '1 -v -- 2 -v', { a: ['1'], v: true, b: ['2', '-v'] }],
  ['dashes', '-- 1 --', { b: ['1', '--'] }],
  ['dashes', '1 2 --', { a: ['1', '2'] }],
  ['dashes', '1 2 3', 'wrong-arguments'],
  ['dashes', '1 2 3 -- 4', 'wrong-arguments'],
  ['middle', '1 -v', { v: true, b: '1' }],
  ['middle', '1 -v 2', { a: '1', v: true, b: '2' }],
  ['middle', '1 2 3', { a: '1', b: '2', c: '3' }],
  ['pair', '1 2', 'wrong-arguments'],
  ['pair', '1 2 3', { a: ['1', '2'], b: '3' }],
])('%s: %s', (name, words, expected) => {
  const { dispatch, render, invoke } = verbs(name)
  const answer = dispatch({ line: `p ${words}` })
  expect(given(answer)).toEqual(expected)
  if (!answer.ok) return
  const request = { command: ['p'], values: answer.values }
  expect(dispatch({ line: render(request).line }).values).toEqual(answer.values)
  expect(invoke(request).values).toEqual(answer.values)
})

test.each([[['1']], [['1', '2', '3', '4']]])('invoke and render keep to the counts, and refuse %j', (a) => {
  const { invoke, render } = verbs('counts')
  expect([invoke, render].map((verb) => verb({ command: ['p'], values: { a } }).ok)).toEqual([false, false])
})

test('render leaves out a default that would take the word of a later operand', () => {
  const withDefault = (name) => many(name, { default: 'x', maxCount: 2 })
  const { render } = program({ operands: [withDefault('a'), withDefault('b'), operand('c')] })
  expect(render({ command: ['p'], values: { a: ['x'], b: ['x'], c: '1' } }).line).toBe('p 1')
})

test('specified has the options right after an operand before it', () => {
  expect(verbs('tail').dispatch({ line: 'p 1 -v 2' }).specified).toEqual(['v', 'a', 'b'])
})

test('the words after a rest key fill no operand', () => {
  const { dispatch } = program({ table: [{ key: '-e', type: 'rest' }], operands: [operand('a', { optional })] })
  const { values, rest } = dispatch({ line: 'p -e ls -l' })
  expect([values, rest]).toEqual([{ e: 0 }, ['ls', '-l']])
})

test('a variable gives an operand in every verb, so render writes even the default', () => {
  const { dispatch, invoke, render } = program({
    operands: [operand('a', { env: 'A' }), operand('b', { env: 'B', default: 'b' })],
  })
  const context = { env: { A: '1', B: '2' } }
  for (const answer of [dispatch({ line: 'p', context }), invoke({ command: ['p'], context })]) {
    expect(answer).toMatchObject({ values: { a: '1', b: '2' }, specified: [] })
  }
  expect(render({ command: ['p'], values: { a: '1', b: 'b' }, context }).line).toBe('p 1 b')
  expect(given(dispatch({ line: 'p' }))).toBe('wrong-arguments')
})

const hinted = program({
  table: [
    text('--out', { completes: 'directory', placeholder: 'DIR' }),
    text('--as', { suggestions: ['json', 'yaml'], once: true }),
  ],
  operands: [
    many('colours', { type: 'choice', choices: ['red', 'green'] }),
    many('paths', { afterDashes: true, optional, completes: 'file', suggestions: ['README'], placeholder: 'path' }),
  ],
})

test.each([
  ['p --as j', ['json'], undefined, 7],
  ['p --as=y', ['yaml'], undefined, 7],
  ['p --as x --', ['--out', '--help'], undefined, 9],
  ['p --out a', [], 'directory', 8],
  ['p --out=a', [], 'directory', 8],
  ['p red g', ['green'], undefined, 6],
  ['p red -- ', ['README'], 'file', 9],
])('%j completes to %j and %s', (line, texts, completes, start) => {
  const answer = hinted.complete({ line })
  expect([offered(answer), answer.completes, answer.span.start]).toEqual([texts, completes, start])
})

test('a suggestion is no constraint, and a placeholder stands in the usage', () => {
  expect(hinted.dispatch({ line: 'p --as xml red' }).ok).toBe(true)
  expect(hinted.help({ command: ['p'] }).usage).toBe('p [--out DIR] [--as STRING] colours... [-- path...]')
})

test('completion goes on after a multiple operand, and after a word too many', () => {
  const { complete } = program({ operands: [many('files'), operand('mode', { type: 'choice', choices: ['fast'] })] })
  expect(offered(complete({ line: 'p a b f' }))).toEqual(['fast'])
  expect(offered(complete({ line: 'p f' }))).toEqual([])
  expect(offered(program({ table: [flag('--all')] }).complete({ line: 'p x --a' }))).toEqual(['--all'])
})

test.each([
  [[operand('a', { minCount: 1 })], '/0/minCount'],
  [[many('a', { minCount: 3, maxCount: 2 })], '/0/minCount'],
  [[many('a', { maxCount: 0 })], '/0/maxCount'],
  [[many('a', { maxCount: 1, default: ['x', 'y'] })], '/0/default'],
  [[many('a'), operand('b', { optional })], '/1'],
  [[many('a', { rest: true }), operand('b', { afterDashes: true })], '/1'],
  [[operand('a', { trailingOptions: true })], '/0/trailingOptions'],
  [[operand('a', { rest: true, afterDashes: true, trailingOptions: true })], '/0/trailingOptions'],
  [[operand('a', { rest: true, dispatches: true })], '/0/dispatches'],
  [[operand('a', { lead: [' '] })], '/0/lead'],
])('%j makes no sense', (operands, pointer) => {
  expect(refusalOf(() => program({ operands }))).toBe(`definition /commands/0/operands${pointer}`)
})
