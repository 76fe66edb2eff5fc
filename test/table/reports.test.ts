import { describe, expect, test } from 'vitest'
import { codesOf, flag, given, gnu, operand, program, text } from '../support/lines.ts'

const table = [
  text('--message', { aliases: ['-m'] }),
  text('--grep', { anyWord: true }),
  text('--port', { aliases: ['-p'] }),
  flag('--preview', { aliases: ['-v'] }),
  { key: '--tags', type: 'genfunc', accept: { type: 'string' } },
  flag('--old', { deprecated: 'use --preview' }),
]

describe('warnings', () => {
  test.each([
    [{ line: 'p --message --preview' }, 'option-as-value', 'missing-value', 2],
    [{ line: 'p -m --port=1' }, 'option-as-value', 'missing-value', 2],
    [{ line: 'p -m -- a' }, 'option-as-value', 'missing-value', 2],
    [{ line: 'p --tags a --preview' }, 'option-as-value', 'missing-value', 3],
    [{ line: 'p -port' }, 'near-miss', 'invalid-value', 1],
    [{ line: 'p --preview false' }, 'near-miss', 'invalid-value', 2],
    [{ line: '-m4 app' }, 'program-name', 'unexpected-argument', 0],
    [{ line: '--preview' }, 'program-name', 'unexpected-argument', 0],
    [{ line: 'from:ada', dialect: 'pairs', table: [text('from')] }, 'program-name', 'unexpected-argument', 0],
    [{ line: 'p --jobs=4', dialect: undefined }, 'other-dialect', 'unknown-option', 1],
  ])('%j has one, which strict makes an error', (request, code, strictCode, index) => {
    const parse = gnu(table, request)
    expect(parse('')).toMatchObject({ ok: true, warnings: [{ code, index, span: {} }] })
    expect(parse('', { flags: { strict: true } }).error).toMatchObject({ code: strictCode, index })
  })

  test.each([
    { line: 'p --grep --preview' },
    { line: 'p --message=--preview -m -5 -m --other' },
    { line: 'p -m "--preview"', syntax: 'chat' },
    { line: 'p -p80 -vm true' },
    { line: 'p --jobs=4', dialect: 'tk' },
    { line: '-v', flags: { dontSkipFirstArg: true } },
    { line: 'executor', table: [flag('exec')] },
  ])('%j has none', (request) => {
    const answer = gnu(table, request)('')
    expect([answer.ok, answer.warnings]).toEqual([true, undefined])
  })

  test('a refusal keeps those that say why a required option seems to be missing', () => {
    const required = [text('--to', { required: true })]
    const answers = [gnu(required)('', { line: '--to x' }), gnu(required, { dialect: undefined })('--to=x')]
    expect(answers.map(({ error, warnings }) => codesOf([error, ...warnings]))).toEqual([
      ['missing-required', 'program-name'],
      ['missing-required', 'other-dialect'],
    ])
  })

  test('deprecated stays one warning under strict', () => {
    const { warnings } = gnu(table, { flags: { strict: true } })('--old --old')
    expect(warnings).toMatchObject([{ code: 'deprecated', message: expect.stringContaining('use --preview') }])
  })

  test.each([
    ['p hi --preview', 'option-in-text', 'unexpected-argument'],
    ['p hi --port 80', 'option-in-text', 'unexpected-argument'],
    ['p hi; ls', 'shell-syntax', 'syntax'],
    ['p hi\nls', 'shell-syntax', 'syntax'],
    ['p $(ls)', 'shell-syntax', 'syntax'],
    ['p `ls`', 'shell-syntax', 'syntax'],
    ["p 'a; b' '$(c)'", undefined, undefined],
    ['p -- hi --preview', undefined, undefined],
    ['p hi --preview is a flag', undefined, undefined],
  ])('in a catalog, %j has %s', (line, code, strictCode) => {
    const command = { table, operands: [operand('text', { rest: true })] }
    expect(program(command).dispatch({ line }).warnings?.[0].code).toBe(code)
    expect(program(command, { strict: true }).dispatch({ line }).error?.code).toBe(strictCode)
  })
})

describe('allErrors', () => {
  const { dispatch, invoke } = program({
    table: [
      { key: '--port', type: 'int', required: true },
      text('--name', { required: true }),
      flag('-a', { conflicts: ['b'] }),
      flag('-b'),
    ],
    operands: [operand('count', { type: 'int' })],
    rules: [{ check: '$count < $port' }],
  })
  const faultsOf = ({ errors }) => errors.map(({ code, name }) => `${code} ${name ?? ''}`.trim())

  test('lists the faults in the order of the input, then what is missing', () => {
    const answer = dispatch({ line: 'p -a x -b --port y --zip', allErrors: true })
    expect(faultsOf(answer)).toEqual([
      'conflict a',
      'invalid-value count',
      'invalid-value port',
      'unknown-option',
      'missing-required name',
    ])
    expect(answer.error).toEqual(answer.errors[0])
  })

  test.each(['p --prot 80 --name n 1', 'p --port 80 --name n --zip x 1'])(
    'leaves out what follows from the fault of %s',
    (line) => {
      expect(faultsOf(dispatch({ line, allErrors: true }))).toEqual(['unknown-option'])
    },
  )

  test('works in invoke', () => {
    const answer = invoke({ command: ['p'], values: { port: 'y', zip: 1, count: 1 }, allErrors: true })
    expect(faultsOf(answer)).toEqual(['invalid-value port', 'unknown-option zip', 'missing-required name'])
  })

  test('stops at 100, and at what is forbidden', () => {
    const parse = gnu([flag('--wipe', { needs: ['admin'] })], { allErrors: true })
    expect(parse('--zip '.repeat(150)).errors).toHaveLength(100)
    expect(codesOf(parse('--zip --wipe --zap').errors)).toEqual(['unknown-option', 'forbidden'])
  })

  test('adds nothing where it is not asked for, or nothing is wrong', () => {
    expect(dispatch({ line: 'p' }).errors).toBeUndefined()
    expect(dispatch({ line: 'p --port 2 --name n 1', allErrors: true })).not.toHaveProperty('errors')
  })
})

describe('explain', () => {
  const usesOf = (line, { uses }) =>
    uses.map(({ name, value, index, span }) => [name, value, index, line.slice(span.start, span.end)])

  test('lists each use in the order typed, those that were overridden too', () => {
    const line = 'p -m a x --no-preview y -vmb'
    const answer = program({ table, operands: [operand('files', { multiple: true })] }).dispatch({
      line,
      explain: true,
    })
    expect(given(answer)).toMatchObject({ message: 'b' })
    expect(usesOf(line, answer)).toEqual([
      ['message', 'a', 1, '-m a'],
      ['files', 'x', 3, 'x'],
      ['preview', false, 4, '--no-preview'],
      ['files', 'y', 5, 'y'],
      ['preview', true, 6, '-vmb'],
      ['message', 'b', 6, '-vmb'],
    ])
  })

  test('a letter of a bare cluster that takes no word spans only the cluster', () => {
    const answer = gnu(table, { flags: { bareCluster: true }, explain: true })('mv a')
    expect(usesOf('p mv a', answer)).toEqual([
      ['message', 'a', 1, 'mv a'],
      ['preview', true, 1, 'mv'],
    ])
  })

  test('covers the keywords of a template', () => {
    const line = 'p x size 1 2'
    expect(usesOf(line, program({ template: 'NAME/S,SIZE/99' }).dispatch({ line, explain: true }))).toEqual([
      ['NAME', 'x', 1, 'x'],
      ['SIZE', [1, 2], 2, 'size 1 2'],
    ])
  })
})
