import { expect, test } from 'vitest'
import { CATALOG_FORMATS, CONFIG_FORMATS, GRAMMAR } from '../../bin/commands/grammar.ts'
import { NAMED_SCHEMAS, SCHEMAS } from '../../schemas/library.ts'
import { catalog } from '../../src/index.ts'

const resolved = (schema) => NAMED_SCHEMAS.find(({ $id }) => $id === schema.$ref) ?? schema
const formatsOf = (request) => resolved(resolved(request).properties.format).enum.toSorted()

test("the command's own catalog is sound", () => {
  expect(catalog(GRAMMAR).warnings).toEqual([])
})

test('the command has every format that the routes have', () => {
  const importing = GRAMMAR.commands.find(({ name }) => name === 'import')
  expect(importing.operands[0].choices.toSorted()).toEqual(formatsOf(SCHEMAS.ImportCall))
  expect(CATALOG_FORMATS.toSorted()).toEqual(formatsOf(SCHEMAS.ExportCall))
  expect(CONFIG_FORMATS.toSorted()).toEqual(formatsOf(SCHEMAS.ConfigExportCall))
})
