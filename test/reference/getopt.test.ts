import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseArgv } from '../../src/table/parse.ts'
import { sample } from '../support/seed.ts'
import { getopt } from './getopt.ts'

const NAMES = ['all', 'color', 'count', 'out']
const LETTERS = 'acno'
/** By getopt's number for an option's argument. */
const ENTRIES = [{ type: 'flag' }, { type: 'string' }, { type: 'string', attached: true, implied: null }]
/** No negative number, `--no-x`, or value for `--all`: there argwire departs from glibc on purpose. */
const WORDS =
  '-a -c -n -o -ac -cx -ano -n=1 -z --all --color --col --co --count --out --out= --color=x --cou=a=b --zip -- - x y'.split(
    ' ',
  )

const options = fc
  .tuple(fc.constant(0), fc.constantFrom(1, 2), fc.constantFrom(1, 2), fc.constantFrom(1, 2))
  .map((kinds) => kinds.map((argument, place) => ({ letter: LETTERS[place], name: NAMES[place], argument })))

test.each([false, true])("glibc's getopt_long, with optional values and stopAtOperand: %s", (stopAtOperand) => {
  const cases = sample(fc.tuple(options, fc.array(fc.constantFrom(...WORDS), { maxLength: 6 })), 4000)
  const compared = cases.map(([declared, typed]) => {
    const argv = ['prog', ...typed]
    const table = declared.map(({ letter, name, argument }) => ({
      key: `--${name}`,
      aliases: [`-${letter}`],
      ...ENTRIES[argument],
    }))
    const { ok, uses, leftovers } = parseArgv({ dialect: 'gnu', table, argv, flags: { stopAtOperand }, explain: true })
    const ours = ok ? { ok, uses: uses.map(({ name, value }) => [name, value]), leftovers } : { ok }
    return { declared, argv, ours, theirs: getopt(declared, argv, stopAtOperand) }
  })
  expect(compared.filter(({ ours, theirs }) => !isDeepStrictEqual(ours, theirs)).slice(0, 3)).toEqual([])
  expect(compared.filter(({ theirs }) => theirs.ok).length).toBeGreaterThan(1000)
})
