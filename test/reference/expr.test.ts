import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { test } from 'vitest'
import { evaluate } from '../../src/expr/evaluate.ts'
import { Failure, fixedFailure } from '../../src/messages/failure.ts'
import { sample, textOf } from '../support/seed.ts'
import { expectAgreement, type Reply } from './tcl.ts'

const VARIABLES = { a: '7', h: '0x10', s: 'b c', e: '', p: ' 3 ', o: '08', n: 'NaN', 'r(x)': '2', 'r(7)': '4' }
const BODY = `${Object.entries(VARIABLES)
  .map(([name, text]) => `set ${name} {${text}}`)
  .join('; ')}
  if {[catch {expr [lindex $args 0]} result options]} {
    if {[lindex [dict get $options -errorcode] 1] eq "PARSE"} {error syntax}
    error $result
  }
  # Tcl sometimes leaves a result as it was written, such as that of \`0x10**1\`.
  expr {$result}`

const EDGES = [31n, 32n, 53n, 63n, 64n, 100n].flatMap((bits) => [-1n, 0n, 1n].map((step) => String(2n ** bits + step)))
const ATOMS = [
  ...EDGES,
  ...'0 1 2 3 7 10 -1 -7 0x1F 0XfF 0b101 0o17 017 00 0.0 -0.0 0.5 1.5 2.5 -2.5 1. .5 1e3 1E-3 1e308 1e-320 1e309'.split(
    ' ',
  ),
  ...'9007199254740992.0 1e19 0.49999999999999994 09.5 Inf -Inf inf Infinity NaN true no off t Yes'.split(' '),
  ...'$a $h $s $e $p $o $n $z $r(x) $r($a) "" "a" "08" "0o8" "1e" "$a$a" "\\x41" "0x" "-0" "+1" {1} {} {a}'.split(' '),
  '" 1 "',
  '{1 2 3}',
  '"\\{"',
]
const INFIX = '+ - * / % < > <= >= == != eq ne in ni & | ^ && ||'.split(' ')
const EXACT = 'abs bool ceil double entier floor fmod int isqrt max min round sqrt wide nosuch'.split(' ')
const INEXACT = 'acos asin atan atan2 cos cosh exp hypot log log10 pow sin sinh tan tanh'.split(' ')

const atom = fc.constantFrom(...ATOMS)
const gap = fc.constantFrom(' ', ' ', '')
const small = fc.constantFrom(...'0 2 3 -1 -2 31 32 63 64 65 2.0 -3.0 "a"'.split(' '))
const call = (names: string[], argument: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...names), fc.oneof(fc.tuple(argument), fc.array(argument, { maxLength: 3 })))
    .map(([name, args]) => `${name}(${args.join(',')})`)

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    atom,
    fc.tuple(tie('expression'), gap, fc.constantFrom(...INFIX), gap, tie('expression')).map((parts) => parts.join('')),
    fc.tuple(atom, fc.constantFrom('**', '<<', '>>'), small).map((parts) => `(${parts.join('')})`),
    fc.tuple(fc.constantFrom(...'-+~!'), tie('expression')).map((parts) => parts.join('')),
    fc.tuple(tie('expression'), tie('expression'), atom).map(([a, b, c]) => `(${a}?${b}:${c})`),
    call(EXACT, tie('expression')),
    call(['srand'], atom),
  ),
}))

function ours(source: string) {
  const result = evaluate({ expression: source, variables: VARIABLES })
  if (result instanceof Failure) return result.code === 'syntax' ? fixedFailure('syntax', 'syntax') : result
  return result.text
}

/** Tcl prints a few doubles with a digit too few or too many; those are the same double, or its neighbour. */
const close = (tolerance: number) => (mine: Reply, tcl: Reply) =>
  mine.ok &&
  tcl.ok &&
  /[.e]/.test(mine.text) &&
  /[.e]/.test(tcl.text) &&
  Math.abs(Number(mine.text) - Number(tcl.text)) <= Math.abs(Number(tcl.text)) * tolerance &&
  Number(tcl.text) !== 0

const calls = (arbitrary: fc.Arbitrary<string>, count: number) => sample(arbitrary, count).map((source) => [source])

test('operators and exact functions at the edges', () => {
  expectAgreement(BODY, calls(expression, 20_000), ours, { agree: close(2 ** -52) })
})

test('chosen edges: limits of size, odd literals, wrong counts of arguments', () => {
  const edges = readFileSync('test/reference/expr-edges.txt', 'utf8')
    .trimEnd()
    .split(/ ¦ |\n/)
  expectAgreement(
    BODY,
    edges.map((source) => [source]),
    ours,
    { agree: close(2 ** -52) },
  )
})

test('functions of the C library agree to the last bits', () => {
  expectAgreement(BODY, calls(call(INEXACT, atom), 5000), ours, { agree: close(2 ** -50) })
})

test('odd runs of tokens are read alike', () => {
  const pieces = [
    ...'0189.eExXob_+-*()!~<=&|?:,$"{}\\ a',
    'eq',
    'in',
    'ne',
    'inf',
    'nan',
    'abs',
    'o',
    'on',
    '\n',
    '$a',
    '#',
  ]
  expectAgreement(BODY, calls(textOf(pieces, 6), 30_000), ours)
})
