import fc from 'fast-check'
import { test } from 'vitest'
import { Failure } from '../../src/messages/failure.ts'
import { compare, concat, find } from '../../src/text/characters.ts'
import { format } from '../../src/text/format.ts'
import { matchGlob } from '../../src/text/glob.ts'
import { convert } from '../../src/values/convert.ts'
import { unescapeBackslashes } from '../../src/words/backslash.ts'
import { KeywordTable } from '../../src/words/keyword-table.ts'
import { splitLine } from '../../src/words/syntaxes.ts'
import { joinList } from '../../src/words/tcl-join.ts'
import { sample, textOf } from '../support/seed.ts'
import { expectAgreement } from './tcl.ts'

const listText = textOf([...'ab {}"\\$;[]#\n\t', 'é', '\\n', '\\x4', '\\\n'])
const oneEach = (arbitrary: fc.Arbitrary<string>, count: number) => sample(fc.tuple(arbitrary), count)

test('format', () => {
  const field = fc
    .tuple(
      fc.constantFrom('', '', '', '', '', '', '1$', '2$', '0$', '9$'),
      textOf([...'-+ 0#'], 3),
      fc.constantFrom('', '', '1', '5', '12', '*'),
      fc.constantFrom('', '', '.', '.0', '.1', '.3', '.17', '.30', '.*'),
      fc.constantFrom('', '', '', 'h', 'l', 'll'),
      fc.constantFrom(...'ddiuoxXbcsfeEgGfg%z', ''),
    )
    .map((parts) => `%${parts.join('')}`)
  const argument = fc.oneof(
    fc.constantFrom(
      ...'0 1 -1 7 -7 42 65 0x41 010 08 233 -0.0 0.5 2.5 1e-5 0.0001 999999.5 9.995 1e100 5e-324'.split(' '),
    ),
    fc.constantFrom('', 'abc', 'é日', ' 3 ', 'Inf', '-Inf', 'NaN'),
  )
  const large = fc.constantFrom(...'32768 -32769 2147483648 9223372036854775808 -18446744073709551617'.split(' '))
  const calls = [
    ...sample(
      fc.tuple(fc.array(field, { minLength: 1, maxLength: 2 }), fc.array(argument, { maxLength: 4 })),
      20_000,
    ).map(([fields, args]) => [fields.join('|'), ...args]),
    ...sample(fc.tuple(field, fc.oneof(large, fc.double({ noNaN: true }).map(String))), 8000).filter(
      ([text]) => !/[*c]/.test(text),
    ),
  ]
  expectAgreement('format {*}$args', calls, (template, ...args) => format(template, args), {
    // glibc drops the zeros of `%#g` when rounding carries into the exponent.
    agree: (_ours, tcl, _outcome, args) => args.includes('999999.5') && /1\.e\+06/i.test(tcl.text),
  })
})

test('splitting a list', () => {
  expectAgreement('join [lindex $args 0] |', oneEach(listText, 10_000), (line) => {
    const split = splitLine(line, 'tcl')
    return split instanceof Failure ? split : split.words.join('|')
  })
})

test('joining a list', () => {
  expectAgreement('list {*}$args', sample(fc.array(listText, { maxLength: 3 }), 10_000), (...words) => joinList(words))
})

test('concat', () => {
  expectAgreement('concat {*}$args', sample(fc.array(textOf([...'a \\\n\t'], 5), { maxLength: 3 }), 3000), (...parts) =>
    concat(parts),
  )
})

test('backslashes', () => {
  const text = textOf([...'\\\\\\xu0147ag n\n\t'])
  expectAgreement('subst -nocommands -novariables [lindex $args 0]', oneEach(text, 5000), unescapeBackslashes)
})

test('globs', () => {
  const calls = sample(
    fc.tuple(textOf([...'abAé*?[]-\\'], 6), textOf([...'abAÉ-]\\'], 3), fc.constantFrom('', '-nocase')),
    30_000,
  )
  expectAgreement('lassign $args p t o; string match {*}$o $p $t', calls, (pattern, text, nocase) =>
    Number(matchGlob(pattern, text, nocase !== '')),
  )
})

test('finding and comparing', () => {
  const text = textOf([...'abAéÉΣσİ'], 5)
  const body =
    'lassign $args a b; list [string first $b $a] [string last $b $a] [string compare $a $b] [string compare -nocase -length 2 $a $b]'
  expectAgreement(body, sample(fc.tuple(text, textOf([...'abAéσ'], 2)), 5000), (a, b) => {
    const { first, last } = find(a, b)
    return [first, last, compare({ a, b }), compare({ a, b, nocase: true, length: 2 })].join(' ')
  })
})

test('keywords', () => {
  const keyword = textOf([...'abc'], 3, 1)
  const calls = sample(fc.tuple(textOf([...'abc'], 2), fc.uniqueArray(keyword, { minLength: 1, maxLength: 4 })), 3000)
  expectAgreement(
    'tcl::prefix match [lrange $args 1 end] [lindex $args 0]',
    calls.map(([word, keywords]) => [word, ...keywords]),
    (word, ...keywords) => new KeywordTable(keywords, { what: 'option' }).keyword(word),
  )
})

test.each([
  ['double', 'expr {double([lindex $args 0])}'],
  ['bigint', 'format %lld [lindex $args 0]'],
] as const)('reading a %s', (type, body) => {
  expectAgreement(body, oneEach(textOf([...'0189.eExXob+- f', 'inf', 'nan'], 5), 20_000), (text) => {
    const result = convert({ type, text })
    return result instanceof Failure ? result : result.text
  })
})
