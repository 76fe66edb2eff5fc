// biome-ignore-all lint/suspicious/noTemplateCurlyInString: files spell their variables so
import { describe, expect, test } from 'vitest'
import { answerConfigure, answerRequest, prepareConfig } from '../../src/config/configure.ts'
import { describeOptions, getValue } from '../../src/config/info.ts'
import { compileConfig, loadConfig, misfitOf, patchRecord, resolveRecord } from '../../src/config/records.ts'
import { answering, refusalOf } from '../support/answers.ts'

const run = answering(answerRequest)
const file = (format, text, more = {}) => ({ format, text, ...more })
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
const one = (spec, layers) => run({ specs: [{ key: '--x', env: 'X', ...spec }], ...layers })
const server = {
  type: 'object',
  fields: { host: { type: 'hostname', required: true }, port: { type: 'uint16', default: 80 } },
}

function pointersOf(work) {
  try {
    work()
  } catch ({ faults }) {
    return faults.map(({ pointer }) => pointer)
  }
}

describe('lists and mappings', () => {
  test.each([
    [{ type: 'list', separator: ',' }, file('yaml', 'x: ["a,b", c]'), ['a,b', 'c']],
    [{ type: 'list' }, file('yaml', 'x: !!set {a, b}'), ['a', 'b']],
    [{ type: 'dict' }, file('yaml', 'x: !!omap [a: 1, b: [2, 3]]'), { a: '1', b: '2 3' }],
    [{ type: 'dict' }, file('json', '{"x.a.b": 1, "x": {"c": 2}, "x.d": 3}'), { 'a.b': '1', c: '2', d: '3' }],
    [
      { type: 'dict', items: server },
      file('properties', 'x.a.example.host=h\nx.a.example.port=1'),
      { 'a.example': { host: 'h', port: 1 } },
    ],
    [server, file('ini', '[x]\nhost = h\nport ='), { host: 'h', port: 80 }],
    [{ type: 'list', items: { type: 'int' } }, file('toml', 'x = [1_000, 2.0]'), [1000, 2]],
    [{ type: 'list', items: server }, file('toml', '[[x]]\nhost = "h"'), [{ host: 'h', port: 80 }]],
    [{ type: 'list' }, file('gitconfig', 'x = a b\nx = c'), ['a b', 'c']],
    [{ type: 'dict' }, file('dotenv', 'X={"a": 1.10}'), { a: '1.10' }],
    [{ type: 'list', separator: ',', items: { type: 'int' } }, file('dotenv', 'X=1.0,2e+03'), [1, 2000]],
    [{ type: 'list' }, file('ini', 'x = a,b'), ['a,b'], ['list-syntax']],
    [{ type: 'list' }, file('dotenv', 'X=C:\\temp'), ['C:\temp'], ['list-syntax']],
    [{ type: 'list', separator: ';' }, file('dotenv', "X=['a']"), ["['a']"], ['list-syntax']],
  ])('%j from %j', (spec, given, value, codes = []) => {
    const answer = one(spec, { files: [given] })
    expect([answer.values.x, codesOf(answer)]).toEqual([value, codes])
    expect(one(spec, { record: answer.record }).values).toEqual(answer.values)
  })

  test('an empty line of systemd drops the items before it', () => {
    const files = [file('systemd', '[S]\nx=a\nx=\nx=b c\nx=d')]
    expect(one({ type: 'list', name: 'S.x' }, { files })).toMatchObject({
      values: { 'S.x': ['b c', 'd'] },
      warnings: [],
    })
  })

  test('a mapping fills both a dict and a spec below it', () => {
    const specs = [
      { key: '--pool', type: 'dict' },
      { key: '--pool.size', type: 'int' },
    ]
    for (const text of ['pool: {size: 2, mode: a}', 'pool.size: 2\npool.mode: a']) {
      const files = [file('yaml', text)]
      expect(run({ specs, files })).toMatchObject({
        values: { pool: { size: '2', mode: 'a' }, 'pool.size': 2 },
        warnings: [],
      })
      expect(run({ specs, files, nested: true }).values).toEqual({ pool: { size: 2, mode: 'a' } })
    }
  })

  test('layers merge before defaults and required fields apply', () => {
    const spec = { type: 'dict', merge: true, items: server, default: { a: { port: 1 } } }
    const files = [file('yaml', 'x:\n  a: {host: h}\n  b:\n    host: i\n    port: 2')]
    expect(one(spec, { files, env: { X: '{"b": {"port": 3}}' } }).values.x).toEqual({
      a: { host: 'h', port: 1 },
      b: { host: 'i', port: 3 },
    })
    expect(one(spec, {}).error.message).toContain('"host" is missing')
    const bad = [file('yaml', files[0].text.replace('port: 2', 'port: no'))]
    expect(one(spec, { files: bad, env: { X: '{"b": {"host": "j"}}' } }).error.source).toMatchObject({
      layer: 'file',
      line: 5,
    })
  })

  test('an empty value clears what merges below it', () => {
    const spec = { type: 'dict', separator: ',', merge: true, allowEmpty: true, default: 'a=1' }
    expect(one(spec, { env: { X: '' } }).values.x).toEqual({})
    expect(one(spec, { env: { X: '' }, line: '--x b=2 --x c=3' }).values.x).toEqual({ b: '2', c: '3' })
    expect(one(spec, { line: '--x b' }).error).toMatchObject({ index: 1, source: { layer: 'argv' } })
  })
})

describe('what tools do to values', () => {
  test.each([
    [{ type: 'int' }, '8080.0', 8080],
    [{ type: 'int64' }, '1.234567890123456789e+18', '1234567890123456789'],
    [{ type: 'int', octal: true }, '010.0', 10],
    [{ type: 'duration' }, '1m\r\n', 60],
    [{ type: 'url' }, 'http://a.example/\n\n', 'http://a.example/'],
    [{ type: 'int', default: '1' }, '\n', 1],
    [{ type: 'string' }, 'token\n', 'token\n', ['line-end']],
    [{ type: 'int', nullOk: true, allowEmpty: true, default: '1' }, '', null],
  ])('%j from the variable %j', (spec, text, value, codes = []) => {
    const answer = one(spec, { env: { X: text } })
    expect([answer.values.x, codesOf(answer)]).toEqual([value, codes])
  })

  test.each([{ env: { X: '1.5' } }, { env: { X: '1e-1' } }, { line: '--x 2.0' }, { record: { x: '2.0' } }])(
    '%j is no integer',
    (layers) => {
      expect(one({ type: 'int' }, layers).error.code).toBe('invalid-value')
    },
  )

  test.each([
    [{ type: 'string' }, file('toml', 'x = 1_000'), '1_000'],
    [{ type: 'double' }, file('yaml', 'x: -.Inf'), '-Inf'],
    [{ type: 'string' }, file('yaml', 'x: .inf'), '.inf'],
    [{ type: 'bytes' }, file('yaml', 'x: !!binary aGk='), 'aGk='],
    [{ type: 'boolean' }, file('json', '{"x": "yes "}'), true],
    [{ type: 'duration', default: '1s' }, file('json', '{"x": " "}'), 1],
    [{ type: 'int', default: '1', nullOk: true }, file('ini', 'x ='), null],
    [{ type: 'int' }, file('yaml', '---\n---\nx: 1\n---\n'), 1],
    [{ type: 'int' }, file('json', '{"$schema": "a", "x": 1}'), 1],
    [{ type: 'int', default: '1' }, file('ini', 'x = 2\nx ='), 1, ['repeated-key']],
    [{ type: 'string', default: 'a' }, file('dotenv', 'X=b\nX='), 'a', ['repeated-key']],
    [{ type: 'int' }, file('json', '{"x": 1, "x": 2}'), 2, ['repeated-key']],
    [{ type: 'dict' }, file('properties', 'x.a=1\nx.a=2'), { a: '2' }, ['repeated-key']],
    ...['json', 'yaml'].map((format) => [
      { type: 'string' },
      file(format, '{"x": "D:\\new"}'),
      'D:\new',
      ['windows-path'],
    ]),
    ...['toml', 'gitconfig'].map((format) => [
      { type: 'string' },
      file(format, 'x = "D:\\new"'),
      'D:\new',
      ['windows-path'],
    ]),
    [{ type: 'string' }, file('toml', 'x = "D:\\\\new"'), 'D:\\new'],
  ])('%j from %j', (spec, given, value, codes = []) => {
    const answer = one(spec, { files: [given] })
    expect([answer.values.x, codesOf(answer)]).toEqual([value, codes])
  })

  test('a resource text has empty and padded numbers too', () => {
    const spec = { type: 'boolean', dbName: 'x' }
    expect(one(spec, { database: [{ text: '*x: yes \napp.x:\n' }] }).values.x).toBe(true)
    expect(one(spec, { database: [{ pattern: '*x', value: '' }] }).ok).toBe(false)
  })

  test.each([
    [file('ini', 'x'), 'expected "key = value"'],
    [file('ini', 'y'), 'expected "key = value"'],
    [file('gitconfig', 'x'), 'no boolean'],
    [file('dotenv', 'Y'), 'NAME=value'],
    [file('json', '{// a\n}'), 'jsonc'],
    ...['json', 'yaml', 'toml', 'ini'].map((format) => [file(format, '```text\nx: 1\n```\n'), 'Markdown']),
    [file('toml', 'x\u200b = 1'), 'U+200B'],
    [file('yaml', '--- !app\nx: 1'), '!app'],
  ])('%j is refused for its cause', (given, cause) => {
    expect(one({ type: 'string' }, { files: [given] }).error).toMatchObject({
      code: 'syntax',
      message: expect.stringContaining(cause),
    })
  })
})

describe('names', () => {
  const specs = [
    { key: '--db-url', name: 'db.url', type: 'string', formerly: ['database', 'DATABASE_URL', '--database'] },
  ]

  test.each([
    [{ line: '--database a' }, '--database', '--db-url'],
    [{ record: { database: 'a' } }, 'database', 'db.url'],
    [{ env: { DATABASE_URL: 'a' }, files: [file('ini', 'db.url = b')] }, 'DATABASE_URL', 'APP_DB_URL'],
    [{ env: { APP_DATABASE: 'a' } }, 'APP_DATABASE', 'APP_DB_URL'],
    [{ line: '--db-url a --database b' }, '--database', '--db-url'],
    [{ files: [file('ini', 'db.url = a\ndatabase = b')] }, 'database', 'db.url'],
    [{ files: [file('dotenv', 'APP_DB_URL=a\nDATABASE_URL=b')] }, 'DATABASE_URL', 'APP_DB_URL'],
  ])('an old one works below the new one, with a warning: %j', (layers, key, current) => {
    expect(run({ specs, envPrefix: 'APP', ...layers })).toMatchObject({
      values: { 'db.url': 'a' },
      warnings: [{ code: 'deprecated', key, suggestions: [current] }],
    })
  })

  test.each([
    ['gitconfig', 'Core.autoCRLF', '[CORE]\nAutoCrlf = 1'],
    ['configparser', 'Jail.maxRetry', '[DEFAULT]\nMaxRetry = 1\n[Jail]\n[Other]'],
  ])('%s ignores case as its tool does', (format, name, text) => {
    const answer = run({ specs: [{ name, keyless: true, type: 'int' }], files: [file(format, text)] })
    expect(answer).toMatchObject({ values: { [name]: 1 }, warnings: [] })
  })

  test.each([
    ['conf/.env.local', 'X=1'],
    ['.env.json', 'X=1'],
    ['C:\\App\\Settings.YML', 'x: 1'],
    ['application.properties', 'x 1'],
  ])('the name %s tells the format', (name, text) => {
    expect(one({ type: 'int' }, { files: [{ name, text }] }).values.x).toBe(1)
  })

  test('a setting without a key is described, and read by its name', () => {
    const request = { specs: [{ name: 'region', keyless: true, type: 'int', default: 3 }], envPrefix: 'A_' }
    expect(answering(describeOptions)(request).options).toMatchObject([{ key: '', env: 'A_REGION', default: '3' }])
    expect(answering(getValue)({ ...request, option: 'region' }).value).toBe(3)
  })

  test('a definition is refused for all its faults at once', () => {
    const faulty = [
      { key: '--a', type: 'int', merge: true },
      { key: '--b', type: 'int', keyless: true },
      { key: '--c', type: 'int', default: 1.5, formerly: ['--d'] },
      { key: '--d', type: 'int', aliases: ['--c'] },
      { key: '--e-f', type: 'int' },
      { key: '--eF', type: 'int' },
      { key: '--c.g', type: 'int' },
      { key: '-s', type: 'synonym', dbName: 'nothing' },
    ]
    expect(pointersOf(() => run({ specs: faulty, envPrefix: 'A_', nested: true })).sort()).toEqual(
      ['0/merge', '1/keyless', '2/default', '2/formerly/0', '3/aliases/0', '5/env', '6/name', '7/dbName'].map(
        (end) => `/specs/${end}`,
      ),
    )
    expect(refusalOf(() => run({ specs, files: [{ name: 'a.conf', text: '' }] }))).toBe('malformed /files/0/format')
    const select = { key: 'a', value: 'b' }
    expect(refusalOf(() => run({ specs, files: [file('ini', '', { select })] }))).toBe('definition /files/0/select')
  })
})

describe('the gnu dialect', () => {
  const specs = [
    { key: '--debug', aliases: ['-d'], type: 'boolean', formerly: ['--trace'] },
    { key: '--jobs', aliases: ['-j'], type: 'int', help: 'How many' },
    { key: '--port', type: 'list', separator: ',', items: { type: 'uint16' }, minLength: 2, default: '1,2' },
  ]
  const gnu = (line, more = {}) => run({ specs, dialect: 'gnu', line, ...more })

  test.each([
    ['-dj4', { debug: true, jobs: 4 }],
    ['--debug=false --jobs -1 --', { debug: false, jobs: -1 }],
    ['--no-deb', { debug: false }],
    ['--no-trace', { debug: false }],
    ['--port 3 --port=4,5', { port: [3, 4, 5] }],
  ])('reads %s', (line, values) => {
    expect(gnu(line).values).toMatchObject(values)
  })

  test.each([
    ['--debug false', { code: 'unexpected-argument', index: 1 }],
    ['--no-debug=1', { code: 'unexpected-argument' }],
    ['--jobs x --what --help', { code: 'help' }],
    ['--no-jobs', { code: 'unknown-option' }],
    ['--port 1,2 --port x --port 3', { code: 'invalid-value', index: 3 }],
    ['--port 3', { code: 'invalid-value', index: 1 }],
    ['--help', { code: 'help', message: expect.stringMatching(/--jobs, -j <int> +How many/) }],
  ])('refuses %s', (line, error) => {
    expect(gnu(line).error).toMatchObject(error)
  })

  test('leaves --help to a spec that has it', () => {
    expect(gnu('--help', { specs: [{ key: '--help', type: 'boolean' }] }).values).toEqual({ help: true })
  })
})

describe('expansion', () => {
  const env = { A: 'a', EMPTY: '', LOOP: '$A', MOUNTED: '80\n' }
  const expanded = (text, spec = { type: 'string' }) =>
    one(spec, { env, files: [file('json', JSON.stringify({ x: text }), { expand: true })] })

  test.each([
    ['$A.$${A}$ 5$', 'a.${A}$ 5$'],
    ['${B:-${EMPTY:-{$A}}}', '{a}'],
    ['${A:-$B}${A:?no}$EMPTY', 'aa'],
    ['$LOOP', '$A'],
  ])('%s is %s', (text, value) => {
    expect(expanded(text).values.x).toBe(value)
  })

  test.each([
    ['$B', 'unknown-variable', 'B is not set'],
    ['${EMPTY:?set it first}', 'unknown-variable', 'set it first'],
    ['${A', 'syntax', '"$$"'],
    ['${A-b}', 'syntax', '":-"'],
    ['${B:-'.repeat(300), 'limit', 'nest'],
  ])('%s is refused', (text, code, cause) => {
    expect(expanded(text).error).toMatchObject({ code, message: expect.stringContaining(cause) })
  })

  test('the line end of a variable is dropped, or kept with a warning', () => {
    expect(expanded('http://h:$MOUNTED/', { type: 'url' }).values.x).toBe('http://h:80/')
    expect(codesOf(expanded('$MOUNTED'))).toEqual(['line-end'])
  })

  test('the environment wins over dotenv, whose helpers are no unknown keys', () => {
    const files = [
      file('dotenv', 'A=lost\nB=b\nC="\\$B"', { expand: true }),
      file('yaml', 'y: &y $A$B$C\nx: *y', { expand: true }),
    ]
    expect(one({ type: 'string' }, { env, files })).toMatchObject({ values: { x: 'ab$B' }, warnings: [{ key: 'y' }] })
  })
})

test('allErrors lists each fault in the order of the input, and none that follows from another', () => {
  const specs = [...'abcdef'].map((name) => ({ key: `--${name}${name}`, type: 'int', required: true, env: name }))
  const files = [file('yaml', 'bb: x\naa: $UNSET', { expand: true })]
  const { error, errors } = run({
    specs,
    line: '--zzzzz 1 --dd x',
    env: { c: 'x' },
    files,
    allErrors: true,
    syntax: 'chat',
  })
  expect(errors.map(({ code, name = '' }) => `${code} ${name}`)).toEqual([
    'unknown-option ',
    'invalid-value dd',
    'invalid-value cc',
    'invalid-value bb',
    'unknown-variable ',
    'missing-required ee',
    'missing-required ff',
  ])
  expect(error).toEqual({ ...errors[0], display: expect.any(String) })
  expect(run({ specs, files: [file('json', '{'), file('toml', '=')], allErrors: true }).errors).toHaveLength(2)
})

test('a prepared config answers as a whole request does, call after call', () => {
  const definition = {
    specs: [
      { key: '--a.b', type: 'int' },
      { key: '--c', type: 'boolean' },
    ],
    dialect: 'gnu',
    files: [file('yaml', 'a: {b: $B}', { expand: true })],
  }
  const config = prepareConfig(definition)
  for (const call of [{}, { env: { B: '1' } }, { env: { B: '2' }, line: '--c', nested: true }, { argvOnly: true }]) {
    expect(answering(answerConfigure)(config, call)).toEqual(run({ ...definition, ...call }))
  }
  expect(answerConfigure(config, { env: { B: '1' }, files: [file('ini', 'a.b = 3')] }).values).toEqual({ 'a.b': 3 })
})

describe('a stored config', () => {
  const limits = { key: '--limit', name: 'q.limits', type: 'dict', separator: ',', merge: true, formerly: ['limits'] }

  test('keeps in a record only what was set, under its new name', () => {
    const config = compileConfig({
      specs: [limits],
      nested: true,
      dialect: 'gnu',
      files: [file('ini', 'q.limits.a = 1')],
    })
    const record = { path: 'app', texts: { limits: 'b=2' } }
    expect(misfitOf(config, record)).toBeUndefined()
    const { texts } = patchRecord(config, record, { line: '--limit c=3' })
    expect(texts).toEqual({ 'q.limits': 'b=2,c=3' })
    expect(resolveRecord(config, { path: 'app', texts }).values).toEqual({ q: { limits: { a: '1', b: '2', c: '3' } } })
  })

  test('has its database checked for every path, unless it is stored already', () => {
    const specs = [{ key: '--n', type: 'int', dbName: 'n' }]
    const database = [
      { pattern: '*n', value: '1' },
      { pattern: 'guild7*n', value: 'x' },
    ]
    expect(refusalOf(() => compileConfig({ specs, database }))).toBe('definition /database/1')
    expect(refusalOf(() => compileConfig({ specs, database: database.toReversed() }))).toBe('no refusal')
    expect(resolveRecord(loadConfig({ specs, database }), { path: 'app', texts: {} }).values).toEqual({ n: 1 })
  })

  test('warns of a spec that has no key and does not say why', () => {
    const specs = [
      { key: '-w', type: 'pixels' },
      { name: 'a', type: 'mm' },
      { name: 'b', type: 'mm', keyless: false },
    ]
    expect(compileConfig({ specs }).specs.warnings).toMatchObject([{ pointer: '/specs/1' }])
  })
})
