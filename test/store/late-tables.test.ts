import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { parseJson } from '../../src/core/parse-json.ts'
import { parseWithLateTables } from '../../src/store/late-tables.ts'

const text = fc.string({ unit: fc.constantFrom('"', '\\', '[', ']', '{', ',', 'table', ',"table":[', 'é', '\n') })
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, fc.nat(3)),
    fc.array(tie('json'), { maxLength: 2 }),
    fc.dictionary(fc.oneof(fc.constantFrom('table', 'commands', ',"table'), text), tie('json'), { maxKeys: 2 }),
  ),
}))
const some = (fields, required) => fc.record(fields, { requiredKeys: required, noNullPrototype: true })
const table = fc.array(some({ key: text, aliases: fc.array(text), default: json }, ['key']), { maxLength: 3 })
const { commands } = fc.letrec((tie) => ({
  commands: fc.array(
    some({ name: text, table, data: json, commands: fc.oneof({ maxDepth: 2 }, fc.constant([]), tie('commands')) }, [
      'name',
    ]),
    { maxLength: 3 },
  ),
}))

test('a catalog with late tables reads as the same catalog, whatever its texts and its data hold', () => {
  fc.assert(
    fc.property(some({ table, commands }, ['commands']), (catalog) => {
      const stored = JSON.stringify(catalog)
      expect(parseJson(JSON.stringify(parseWithLateTables(stored)))).toEqual(parseJson(stored))
    }),
    { numRuns: 300 },
  )
})

test('a table is parsed only when it is read, and only once', () => {
  const commands = ['a', 'b'].map((name) => ({ name, table: [{ key: `--of-${name}`, type: 'flag' }] }))
  const parse = vi.spyOn(JSON, 'parse')
  const [first] = parseWithLateTables(JSON.stringify({ commands })).commands
  const tables = [first.table, first.table]
  const parsed = parse.mock.calls.flat().join()
  parse.mockRestore()
  expect(tables).toEqual([commands[0].table, commands[0].table])
  expect(parsed.match(/--of-./g)).toEqual(['--of-a'])
})
