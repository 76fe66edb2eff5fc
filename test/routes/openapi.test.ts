import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { addressOf, exampleOf, operationsOf, startApi } from '../support/api.ts'
import { scratchFolder } from '../support/processes.ts'

const api = await startApi()
const operations = operationsOf(api.document)

function runExample(operation, others?) {
  return api.call(operation.method, addressOf(operation, others), exampleOf(operation))
}

test.each(operations)('$operationId is described, and its example works', async (operation) => {
  expect(operation).toMatchObject({ summary: expect.any(String), tags: [expect.any(String)] })
  expect(exampleOf(operation) !== undefined).toBe(operation.requestBody !== undefined)
  const stored = {}
  for (const id of ['putCatalog', 'putCommand', 'putConfig', 'patchRecord']) {
    stored[id] = (await runExample(operations.find((each) => each.operationId === id))).body
  }
  const { status, body } = await runExample(operation, { token: stored.putCommand.token })
  expect([status < 300, body.error]).toEqual([true, undefined])
})

test('every body has a named schema, and every field a description', () => {
  const bodies = operations.flatMap(({ requestBody, responses }) => [requestBody, ...Object.values(responses)])
  expect(
    bodies.flatMap((body) => body?.content?.['application/json'] ?? []).filter(({ schema }) => !schema.$ref),
  ).toEqual([])
  const undescribed = Object.entries(api.document.components.schemas).flatMap(([name, schema]) =>
    Object.entries({ '': schema, ...schema.properties }).flatMap(([field, { description }]) =>
      description ? [] : `${name}.${field}`,
    ),
  )
  expect(undescribed).toEqual([])
})

test("passes Redocly's recommended rules, with no warning", () => {
  const file = join(scratchFolder(), 'openapi.json')
  writeFileSync(file, JSON.stringify(api.document))
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' }
  const command = ['node_modules/@redocly/cli/bin/cli.js', 'lint', '--extends=recommended', '--format=json', file]
  const report = execFileSync(process.execPath, command, { env, encoding: 'utf8', stdio: 'pipe' })
  expect(JSON.parse(report).totals).toMatchObject({ errors: 0, warnings: 0 })
})
