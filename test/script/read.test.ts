import { expect, test } from 'vitest'
import { metered } from '../../src/core/work.ts'
import { Failure } from '../../src/messages/failure.ts'
import { readScript } from '../../src/script/read.ts'

const ALL = ['globs', 'assignments', 'redirects']

/** The code of the first objection and the text that it is about, or else the words of each command. */
function verdictOn(script: string, allow = []) {
  const commands = metered(() => readScript(script, allow))
  if (commands instanceof Failure) return commands.code
  const objection = commands.find((command) => command.objection)?.objection
  if (objection) return `${objection.failure.code} ${script.slice(objection.start, objection.end)}`
  return commands.map(({ words }) => words.map(({ text }) => text))
}

test.each([
  ['', []],
  ['#!/bin/bash\n# only talk', []],
  ['a; b && c || d | e |& f & g\n', [...'abcdefg'].map((name) => [name])],
  ['! { a; (b; c); } # d', [['a'], ['b'], ['c']]],
  ['a b#c \\\n d\\\ne # f \\\ng', [['a', 'b#c', 'de'], ['g']]],
  [`a '$x' "\\$y \\q" \\* '' $"z"`, [['a', '$x', '$y \\q', '*', '', 'z']]],
  ["a $'\\x41\\101\\u0041\\t\\'\\xc3\\xa9'", [['a', "AAA\t'é"]]],
  ['a x$ "^x$|y$" $', [['a', 'x$', '^x$|y$', '$']]],
  ["a {} '{x..}' @{1}..@{2} HEAD~1 --to=~ [ x=y", [['a', '{}', '{x..}', '@{1}..@{2}', 'HEAD~1', '--to=~', '[', 'x=y']]],
  ['a b\r\n', [['a', 'b\r']]],
  ['a 2>&1 >/dev/null <&- &>>/dev/null </dev/null', [['a']]],
  [
    "printf '%s\\n' %n; [ -f x ]",
    [
      ['printf', '%s\\n', '%n'],
      ['[', '-f', 'x', ']'],
    ],
  ],
])('%j is understood', (script, commands) => {
  expect(verdictOn(script)).toEqual(commands)
})

test.each([
  ...[
    '$x',
    '"$x"',
    `\${x}`,
    '$1',
    '$?',
    '$(b)',
    '"$(b)"',
    '`b`',
    '"`b`"',
    '<(b)',
    '$((1))',
    '$[1]',
    '$\\\nx',
    '"$\\\n(b)"',
  ],
  ...["{x''..}", '{..}', '{x","y}', '{{}..}', "{Y..a..\r3}'$(b)'"],
  ...['{x,y}', 'x{1..3}', '{x},y}', '~', '~root/x', 'x=~', 'x=y:~', '@(x)'],
  ...["$'\\0'", "$'\\x00x'", "$'\\u00e9'", "$'\\xff'", "$'\\c@'", "$'\\400'"],
  ...['<<<x', '>$x', '>*', '>~/x', '{x}>y', '10>y', '<&y', ">&'$(b)'", '>&-x', '>&255'],
])('the word %j is dynamic, whatever is allowed', (word) => {
  expect(verdictOn(`a ${word} z`, ALL)).toBe(`dynamic ${word}`)
})

test.each([
  ...['if a; then b; fi', 'for x in y; do a; done', 'while a; do b; done', 'case x in y) a;; esac', '[[ x ]]', '((x))'],
  ...['f() { a; }', 'function f { a; }', 'time a', 'coproc a', 'a | time b', '!', '!(a)', '((a); b)', 'a <<x\ny\nx'],
  ...['eval a', '\\exec a', "'.' x", 'command a', 'export x=1', ':', '%1', 'x=1 read y', 'a*', 'a 1\\\n>x'],
  ...['printf -v x y', 'printf -vx y', 'printf %n x', 'printf -- %5ln x', 'printf x*', 'test ! -v x', '[ x* ]'],
  ...['x+=1 a', 'x[0]=1 a', 'x=(1) a', 'x=$y a', 'x=~ a', 'x={y,z} a', 'x=$(a)', '{ a; } >$x'],
])('%j is dynamic, whatever is allowed', (script) => {
  expect(verdictOn(script, ALL)).toMatch(/^dynamic/)
})

test.each([
  ...['x=1', '>x', '>/dev/null', 'a; x=1 >y', 'a >/dev/tcp/h/1', 'a </dev/"udp"/h/1', '(a) >//dev/./tcp/h/1'],
  ...['PATH', 'IFS', 'ENV', 'BASH_ENV', 'LD_PRELOAD', 'SHELLOPTS', 'RANDOM'].map((name) => `${name}=x a`),
])('%j is forbidden, whatever is allowed', (script) => {
  expect(verdictOn(script, ALL)).toMatch(/^forbidden/)
})

test.each([
  ['x=1 a', 'assignments', 'forbidden x=1'],
  ['a > x', 'redirects', 'forbidden > x'],
  ['a <x', 'redirects', 'forbidden <x'],
  ['a >&x', 'redirects', 'forbidden >&x'],
  ['a >1', 'redirects', 'forbidden >1'],
  ['( { a; } ) 2>>x', 'redirects', 'forbidden 2>>x'],
  ['a x?', 'globs', 'dynamic x?'],
  ['a x[yz]', 'globs', 'dynamic x[yz]'],
])('%j needs %s', (script, allowance, refusal) => {
  const others = ALL.filter((each) => each !== allowance)
  expect(verdictOn(script, others)).toBe(refusal)
  expect(verdictOn(script, [allowance])).toHaveLength(1)
})

test.each(["a 'b", 'a "b', 'a |', 'a &&', '; a', 'a;;', '(a', '{ a }', '( )', 'a >', 'a \0', 'a # \0', 'a \ud800'])(
  '%j is a syntax error',
  (script) => {
    expect(verdictOn(script, ALL)).toBe('syntax')
  },
)

test.each(['$(', '$((', '"$(', '<(', '(', '{ ', '${', 'f() ', 'coproc ', 'if ', '<<a ', '$\\\n('])(
  'a long run of %j is refused',
  (piece) => {
    expect(verdictOn(piece.repeat(60_000 / piece.length), ALL)).toMatch(/^(?:dynamic|syntax)/)
  },
)

test('the number of commands, and of redirections that they inherit, is bounded', () => {
  expect(verdictOn('a;'.repeat(1000))).toHaveLength(1000)
  expect(verdictOn('a;'.repeat(1001))).toBe('limit')
  expect(verdictOn(`(${'a;'.repeat(1000)})${' >&2'.repeat(10_000)}`)).toBe('limit')
})
