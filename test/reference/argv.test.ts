import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { TableEntry } from '../../schemas/table.ts'
import { parseArgv } from '../../src/table/parse.ts'
import { sample } from '../support/seed.ts'
import { loadMinc, loadTk } from './parse-argv.ts'

/** No key starts another and none is one letter, which is where the manuals and the libraries part. */
const KEYS = ['-input', '-int', '-output', '-outline', '-scale', '-step', 'exec']
const WORDS = [
  ...KEYS,
  ...'-in -out -outp -s -sc ex -zz x - -- 7 -7 +7 010 08 0x1F 0x 1.5 1e3 .5 5. 0x1p4 1e é'.split(' '),
  ' 5',
  '5 ',
]

const body = fc.oneof(
  fc.record({ type: fc.constant('int'), default: fc.integer({ min: 0, max: 99 }) }),
  fc.record({ type: fc.constant('float'), default: fc.constantFrom(0.5, -2.25, 1e6) }),
  fc.record({ type: fc.constant('string'), default: fc.constantFrom('out', 'a b') }),
  fc.record({ type: fc.constant('constant'), value: fc.integer({ min: 1, max: 5 }), default: fc.constant(0) }),
)
const table = fc
  .tuple(
    fc.shuffledSubarray(KEYS, { minLength: 1 }),
    fc.array(body, { minLength: KEYS.length, maxLength: KEYS.length }),
  )
  .map(([keys, bodies]) =>
    keys.map(
      (key, place): TableEntry => ({
        key,
        help: `About ${key}`,
        ...(key === 'exec' ? { type: 'rest', default: -1 } : bodies[place]),
      }),
    ),
  )
const words = fc.array(fc.constantFrom(...WORDS), { maxLength: 5 })

function differences(
  dialect: 'tk' | 'minc',
  library: ReturnType<typeof loadTk>,
  flags: fc.Arbitrary<object>,
  argv = words,
) {
  return sample(fc.tuple(table, argv, flags), 4000)
    .map(([entries, typed, chosen]) => {
      const request = {
        dialect,
        table: entries,
        argv: ['prog', ...typed],
        flags: { ...chosen, noPrint: dialect === 'minc' },
      }
      const { error, values, leftovers } = parseArgv(request)
      const ours = error === undefined ? { values, leftovers } : { message: error.message }
      return { request, ours, theirs: library(entries, request.argv, chosen) }
    })
    .filter(({ ours, theirs }) => !isDeepStrictEqual(ours, theirs))
    .slice(0, 3)
}

const tk = loadTk()
const someFlags = (...names: string[]) =>
  fc.record(Object.fromEntries(names.map((name) => [name, fc.constantFrom(false, false, true)])))

test('Tk_ParseArgv', () => {
  expect(differences('tk', tk, someFlags('noAbbrev', 'noLeftovers', 'dontSkipFirstArg'))).toEqual([])
})

test("Tk_ParseArgv's help", () => {
  expect(differences('tk', tk, someFlags(), fc.constant(['-help']))).toEqual([])
})

test("libminc's ParseArgv", () => {
  expect(differences('minc', loadMinc(), someFlags('noAbbrev', 'dontSkipFirstArg'))).toEqual([])
})
