import { describe, expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { flag, given, gnu, text } from '../support/lines.ts'

const color = { key: '--color', aliases: ['-c'], type: 'choice', choices: ['always', 'never'], implied: 'always' }
const wait = { key: '--wait', type: 'duration', unit: 's', implied: '5s' }
const level = { key: '--level', type: 'int', max: 9, implied: 1 }

test.each([
  ['--color', { color: 'always' }, []],
  ['--color never', { color: 'never' }, []],
  ['--color a.txt', { color: 'always' }, ['a.txt']],
  ['--color -- never', { color: 'always' }, ['never']],
  ['-cnever', { color: 'never' }, []],
  ['--level -5', { level: -5 }, []],
  ['--name --level', { name: null, level: 1 }, []],
  ['--wait 0', { wait: 0 }, []],
  ['--wait 30 x', { wait: 30 }, ['x']],
  ['--color=a.txt', 'invalid-value', undefined],
  ['--level 10', 'out-of-range', undefined],
])('implied: %s', (line, values, leftovers) => {
  const answer = gnu([color, level, wait, text('--name', { implied: null })])(line)
  expect([given(answer), answer.leftovers?.slice(1)]).toEqual([values, leftovers])
})

test.each([
  ['--color never', { color: 'always' }],
  ['--color=never', { color: 'never' }],
  ['-Ux --unified=', { unified: '' }],
  ['--unified 3', 'missing-value'],
  ['-U 3', 'missing-value'],
])('attached: %s', (line, values) => {
  const parse = gnu([{ ...color, attached: true }, text('--unified', { aliases: ['-U'], attached: true })])
  expect(given(parse(line))).toEqual(values)
})

test('once refuses a second use under any key, and blames that use', () => {
  const parse = gnu([text('--out', { aliases: ['-o'], once: true })])
  expect(given(parse('-o a'))).toEqual({ out: 'a' })
  expect(parse('--out a -o b').error).toMatchObject({ code: 'conflict', index: 3, name: 'out' })
})

test('a repeated genfunc keeps an array for each use, unless it is flattened', () => {
  const entry = { key: '--tag', type: 'genfunc', multiple: true }
  expect(given(gnu([entry])('--tag a b --tag c'))).toEqual({ tag: [['a', 'b'], ['c']] })
  expect(given(gnu([{ ...entry, flatten: true }])('--tag a b --tag c'))).toEqual({ tag: ['a', 'b', 'c'] })
})

test('a constant that resets a name drops what was collected', () => {
  const parse = gnu([text('-I', { multiple: true }), { key: '--none', name: 'I', type: 'constant', value: [] }])
  expect(given(parse('-I a --none -I b'))).toEqual({ I: ['b'] })
  expect(given(parse('-I a --none'))).toEqual({ I: [] })
})

test('a cleared flag meets no requires, and has none', () => {
  const parse = gnu([flag('--sign', { requires: ['tag'] }), flag('--tag')])
  const lines = ['--sign --tag', '--sign --no-tag', '--sign --tag=false', '--no-sign']
  expect(lines.map((line) => parse(line).ok)).toEqual([true, false, false, true])
})

test('a hidden entry answers only to its full key', () => {
  const parse = gnu([flag('--debug', { hidden: true }), flag('--delete')])
  expect(['--debug', '--de'].map((line) => given(parse(line)))).toEqual([{ debug: true }, { delete: true }])
  expect(JSON.stringify([parse('--help'), parse('--debuk')])).not.toContain('debug')
})

describe('env', () => {
  const parse = gnu([
    { key: '--port', type: 'int', env: 'PORT', required: true },
    text('--host', { env: 'HOST', default: 'a' }),
  ])
  const under = (env, line = '') => parse(line, { context: { env } })

  test('beats the default and meets required, but is not specified', () => {
    expect(under({ PORT: '80', HOST: 'b' })).toMatchObject({ values: { port: 80, host: 'b' }, specified: [] })
  })

  test('is not read where a word gave the value', () => {
    expect(under({ PORT: 'x' }, '--port 1').values).toEqual({ port: 1, host: 'a' })
  })

  test('is unset when empty, and named when wrong', () => {
    expect(under({ PORT: '' }).error.code).toBe('missing-required')
    expect(under({ PORT: 'x' }).error).toMatchObject({
      code: 'invalid-value',
      name: 'port',
      source: { variable: 'PORT' },
    })
  })
})

test.each([
  ['stopAtOperand', '-v a -o x -- b', { v: true }, ['a', '-o', 'x', '--', 'b']],
  ['passUnknown', '--zip -vz -v --zip=1', { v: true }, ['--zip', '-vz', '--zip=1']],
  ['shortEquals', '-vo=json', { v: true, out: 'json' }, []],
  ['shortEquals', '-v=false', { v: false }, []],
  ['noAbbrev', '-o=json', { out: '=json' }, []],
  ['oneDash', '-port 80 -out=x --v', { port: 80, out: 'x', v: true }, []],
  ['oneDash', '-vo x', 'unknown-option', undefined],
  ['bareCluster', 'ovp a 80 ov', { out: 'a', v: true, port: 80 }, ['ov']],
  ['bareCluster', '-v ov', { v: true }, ['ov']],
  ['bareCluster', 'vx', 'unknown-option', undefined],
  ['bareCluster', 'op a', 'missing-value', undefined],
])('%s: %s', (name, line, values, leftovers) => {
  const table = [flag('-v'), text('--out', { aliases: ['-o'] }), { key: '--port', aliases: ['-p'], type: 'int' }]
  const answer = gnu(table, { flags: { [name]: true } })(line)
  expect([given(answer), answer.leftovers?.slice(1)]).toEqual([values, leftovers])
})

test.each([
  ['--zip --help', 'help'],
  ['--port x --hel', 'help'],
  ['--all true --help', 'help'],
  ['--zip -- --help', 'unknown-option'],
  ['--wipe --help', 'forbidden'],
])('in gnu, %s is %s, with and without allErrors', (line, code) => {
  const table = [{ key: '--port', type: 'int' }, flag('--all'), flag('--wipe', { needs: ['admin'] })]
  const parse = gnu(table, { flags: { strict: true } })
  expect([given(parse(line)), given(parse(line, { allErrors: true }))]).toEqual([code, code])
})

test('in tk, the first fault beats a later -help', () => {
  expect(given(gnu([{ key: '-n', type: 'int' }], { dialect: 'tk' })('-n x -help'))).toBe('invalid-value')
})

test.each([
  [flag('--a', { implied: true }), {}, '/table/0/implied'],
  [{ ...level, implied: 10 }, {}, '/table/0/implied'],
  [{ ...level, count: 2 }, {}, '/table/0/implied'],
  [text('-a', { attached: true }), { dialect: 'tk' }, '/table/0/attached'],
  [text('-a', { once: true, multiple: true }), {}, '/table/0/once'],
  [text('-a', { flatten: true }), {}, '/table/0/flatten'],
  [text('-a', { greedy: true }), {}, '/table/0/greedy'],
  [text('-a', { inherited: true }), {}, '/table/0/inherited'],
  [flag('-a', { completes: 'file' }), {}, '/table/0/completes'],
  [{ key: '-a', type: 'constant', value: 1, env: 'A' }, {}, '/table/0/env'],
  [{ type: 'help', help: 'For moderators:', needs: ['mod'] }, {}, '/table/0/needs'],
  [text('--from'), { dialect: 'pairs' }, '/table/0/key'],
  [flag('-a'), { dialect: 'tk', flags: { stopAtOperand: true } }, '/flags/stopAtOperand'],
  [flag('-a'), { flags: { bareCluster: true, oneDash: true } }, '/flags/bareCluster'],
  [flag('-a'), { flags: { bareCluster: true, noClusters: true } }, '/flags/bareCluster'],
])('%j with %j makes no sense', (entry, fields, pointer) => {
  expect(refusalOf(() => gnu([entry], fields)(''))).toBe(`definition ${pointer}`)
})
