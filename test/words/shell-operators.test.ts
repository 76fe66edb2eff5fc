import { expect, test } from 'vitest'
import { shell } from '../../src/words/shell.ts'

test.each([
  ['ls && rm a; b', 1, '&&'],
  ['ls a;rm', 1, ';'],
  ['ls "a"|wc', 1, '|'],
  ['ls 2>>log', 1, '>>'],
  ['(ls)', 0, '('],
  ['ls a\nrm b', 2, '\n'],
  ['ls $a$(b)', 1, '$('],
  ['ls `b`', 1, '`'],
  ['ls x "a \\` $(b)"', 2, '$('],
  ['ls "\\\\`b`"', 1, '`'],
  ['ls "$\\\n(b)"', 1, '$\\\n('],
])('a shell would act on %j', (line, index, text) => {
  const { operator } = shell.split(line, 0)
  expect([operator.index, line.slice(operator.start, operator.end)]).toEqual([index, text])
})

test.each(['ls $a a$', "ls '$(a) `b` ;\n'", 'ls "a; (b) |\n"', 'ls \\; \\& \\\n a', 'ls "\\$(a) \\`"'])(
  'nothing in %j is an operator',
  (line) => {
    expect(shell.split(line, 0).operator).toBeUndefined()
  },
)

test('operators do not change the words', () => {
  expect(shell.split('a&&b $(c "d e")f $g', 0).words).toEqual(['a&&b', '$(c', 'd e)f', '$g'])
})
