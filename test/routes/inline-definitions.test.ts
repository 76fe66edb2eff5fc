import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InlineDefinitions } from '../../routes/inline-definitions.ts'
import { SCHEMAS, TABLE_FIELDS } from '../../schemas/library.ts'
import { ArgvRequest } from '../../schemas/table.ts'
import { Refusal } from '../../src/core/refusal.ts'
import { afford, metered, meteredUpTo, priced, TOO_SLOW } from '../../src/core/work.ts'
import { answerOfTable, compileProgramTable, scanTable } from '../../src/table/parse.ts'
import { startApi } from '../support/api.ts'

function route(compile = compileProgramTable) {
  const counts = { compiled: 0 }
  const definitions = new InlineDefinitions(new Set(TABLE_FIELDS), (definition) => {
    counts.compiled++
    return compile(definition)
  })
  const run = (table, call) => answerOfTable(scanTable(table(), call))
  const answer = definitions.answerer({ body: ArgvRequest, call: SCHEMAS.TableCall, run })
  const ask = (body) => {
    try {
      return metered(() => priced(() => answer(Buffer.from(body))))
    } catch (error) {
      if (error instanceof Refusal) return { kind: error.kind, faults: error.faults }
      throw error
    }
  }
  return { ask, answer, counts }
}

const TABLE = '"table":[{"key":"--é","type":"int","help":"a \\" ], { \\\\"}]'
const definition = fc.constantFrom(
  TABLE,
  `${TABLE},"dialect":"gnu"`,
  '"t\\u0061ble":[],"dialect":"gnu"',
  '"dialect":"gnu"',
)
const input = fc.constantFrom('"line":"p --é=1 \\"],\\""', '"argv":["p","--é","2"]', '"l\\u0069ne":"p x"')
const other = fc.constantFrom(
  ...['"explain":true', '"table":[]', '"dialect":"tk"', '"line":"p ü"', '"context":{"env":{"table":"x"}}'],
  ...[
    '"__proto__":{}',
    '"extra":1',
    '"explain":1',
    '"explain":tru',
    '',
    ' ',
    '"context":{]',
    '"line":"',
    '"a":1}{"b":2',
  ],
)
const members = fc.tuple(definition, input, fc.array(other, { maxLength: 2 })).chain(([first, second, others]) => {
  const all = [first, second, ...others]
  return fc.shuffledSubarray(all, { minLength: all.length })
})
const ends = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(['{', '}'], ['{', '}\r\n']) },
  {
    weight: 1,
    arbitrary: fc.constantFrom(['\ufeff{', '}'], [' {', '}'], ['{', ']'], ['{', '}x'], ['{', ''], ['[', ']']),
  },
)
const body = fc.tuple(members, ends).map(([all, [open, close]]) => open + all.join(',') + close)

test('a request gets the same answer, for the same price, whatever was sent before it', () => {
  const used = route()
  let spared = 0
  fc.assert(
    fc.property(body, (text) => {
      const before = used.counts.compiled
      const answer = used.ask(text)
      expect(answer).toEqual(route().ask(text))
      spared += Number('value' in answer && used.counts.compiled === before)
    }),
    { numRuns: 2000 },
  )
  expect(spared).toBeGreaterThan(200)
})

test('bad UTF-8 in a line is refused also when its definition is kept', () => {
  const { ask } = route()
  for (let time = 0; time < 3; time++) ask(`{${TABLE},"line":"p"}`)
  const bad = Buffer.concat([Buffer.from(`{${TABLE},"line":"`), Buffer.from([0xe9]), Buffer.from('"}')])
  expect(ask(bad).faults).toEqual([{ pointer: '', message: 'the body is not valid UTF-8' }])
})

test('a definition is kept at its second use, until others take its room', () => {
  const { ask, counts } = route()
  const send = (help) => ask(JSON.stringify({ table: [{ key: '-a', type: 'flag', help }], line: 'p' }))
  for (let time = 0; time < 5; time++) send('mine')
  expect(counts.compiled).toBe(2)
  for (let place = 0; place < 100; place++) send(`${place}`.padEnd(50_000))
  send('mine')
  expect(counts.compiled).toBe(103)
})

test('nothing is kept of work that was given up', () => {
  const { answer, counts } = route((definition) => {
    const compiled = compileProgramTable(definition)
    expect(() => afford(2_000_000)).toThrow()
    return compiled
  })
  const bytes = Buffer.from(`{${TABLE},"line":"p"}`)
  for (let time = 0; time < 4; time++) expect(meteredUpTo(1_000_000, () => answer(bytes))).toBe(TOO_SLOW)
  expect(counts.compiled).toBe(4)
})

test('a catalog that is sent again shows each caller only what that caller may use', async () => {
  const api = await startApi()
  const catalog = { commands: [{ name: 'ban', needs: ['mod'] }, { name: 'roll' }] }
  for (const grants of [['mod'], ['mod'], [], ['mod'], []]) {
    const help = await api.post('commands/help', { catalog, context: { grants } })
    const dispatched = await api.post('commands/dispatch', { line: 'ban', context: { grants }, catalog })
    expect([help.body.text.includes('ban'), dispatched.body.ok]).toEqual([grants.length > 0, grants.length > 0])
  }
})
