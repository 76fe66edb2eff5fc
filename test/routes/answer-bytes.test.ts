import fc from 'fast-check'
import { expect, test } from 'vitest'
import { argvBytes, batchBytes, dispatchBytes } from '../../routes/answer-bytes.ts'
import { batch } from '../../src/commands/batch.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { dispatch, walkRequest } from '../../src/commands/dispatch.ts'
import { parseJson } from '../../src/core/parse-json.ts'
import { compileProgramTable, parseArgv, scanTable } from '../../src/table/parse.ts'

const awkward = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 60 }),
  fc.constantFrom('', '"', '\\', '\ud800', '\n', '__proto__', '7', 'x'.repeat(65), 'é'.repeat(40_000)),
)
const word = fc.oneof(awkward, fc.constantFrom('-s', '-f', '-n', '-m', '-c', '-r', '-o', '-e', '--', '-0.0', '1e400'))
const tableOf = (name, value) => [
  { key: '-s', type: 'string', name },
  { key: '-f', type: 'flag', name: `f${name}` },
  { key: '-n', type: 'double', default: 2 },
  { key: '-m', type: 'string', multiple: true },
  { key: '-c', type: 'constant', value, default: value },
  { key: '-r', type: 'rest' },
  { key: '-o', type: 'optionValue', resource: '*a' },
  { key: '-e', type: 'string', env: 'E' },
]
const cases = fc.record({
  name: awkward,
  value: fc.jsonValue({ maxDepth: 2 }),
  argv: fc.array(word, { maxLength: 6 }),
  extras: fc.constantFrom({}, {}, { explain: true }, { context: { env: { E: 'set' } } }),
})
const received = (answer) =>
  answer instanceof Uint8Array ? parseJson(new TextDecoder().decode(answer)) : viaJson(answer)
const viaJson = (answer) => parseJson(JSON.stringify(answer))

test('the bytes that the routes write are the JSON of the plain answer', () => {
  let accepted = 0
  fc.assert(
    fc.property(cases, ({ name, value, argv, extras }) => {
      const table = tableOf(name, value)
      const request = { dialect: 'gnu', table, argv: ['p', ...argv], ...extras }
      expect(received(argvBytes(scanTable(compileProgramTable(request), request)))).toEqual(viaJson(parseArgv(request)))
      const operands = [{ name: 'the words', type: 'string', multiple: true, optional: true }]
      const catalog = compileCatalog({ commands: [{ name: 'a"', table, operands, data: value }] })
      const call = { argv: ['a"', ...argv], ...extras }
      const answer = viaJson(dispatch(catalog, call))
      expect(received(dispatchBytes(walkRequest(catalog, call)))).toEqual(answer)
      const lines = { lines: [call.argv.join(' '), 'b'], ...extras }
      expect(received(batchBytes(catalog, lines))).toEqual(viaJson(batch(catalog, lines)))
      accepted += Number(answer.ok)
    }),
    { numRuns: 600 },
  )
  expect(accepted).toBeGreaterThan(200)
})
