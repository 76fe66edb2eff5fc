import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { addressOf, exampleOf, handlesFor, operationsOf, startApi } from '../support/api.ts'
import { scratchFolder } from '../support/processes.ts'

const api = await startApi({ adminTokens: ['root'] })
const operations = operationsOf(api.document)

function runExample(operation, others?) {
  return api.call(operation.method, addressOf(operation, others), exampleOf(operation), {
    authorization: 'Bearer root',
  })
}

test.each(operations)('$operationId is described, and its example works', async (operation) => {
  expect(operation).toMatchObject({ summary: expect.any(String), tags: [expect.any(String)] })
  expect(exampleOf(operation) !== undefined).toBe(operation.requestBody !== undefined)
  for (const parameter of operation.parameters ?? []) {
    if (parameter.in === 'path') expect(parameter.example, parameter.name).toEqual(expect.any(String))
  }
  const stored = {}
  for (const id of ['putCatalog', 'putCommand', 'putConfig', 'patchRecord', 'createKey']) {
    stored[id] = await runExample(operations.find((each) => each.operationId === id))
  }
  const { status, body } = await runExample(operation, handlesFor(operation, stored))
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

test('every address answers a method that it lacks with 405, and says which it has', async () => {
  for (const operation of operations) {
    const own = operations.filter(({ path }) => path === operation.path).map(({ method }) => method)
    const lacked = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'].find((method) => !own.includes(method))
    const { status, headers } = await api.call(lacked, addressOf(operation))
    const allowed = own.includes('GET') ? [...own, 'HEAD'] : own
    expect([status, headers.allow?.split(', ').sort()], operation.path).toEqual([405, allowed.sort()])
  }
  for (const path of ['/v1/nothing', '/docs/static/nothing.js']) expect((await api.call('GET', path)).status).toBe(404)
})

test('every refusal of a body is declared, also by a route that takes none', async () => {
  const headers = { authorization: 'Bearer root', 'content-type': 'application/xml' }
  for (const operation of operations.filter(({ method }) => method !== 'GET')) {
    const { status } = await api.call(operation.method, addressOf(operation), '<a/>', headers)
    expect(status, operation.operationId).toBe(operation.operationId === 'readConfigFile' ? 200 : 415)
    expect(Object.keys(operation.responses), operation.operationId).toContain('413')
  }
})

test("/docs has argwire's name, and links to the playground", async () => {
  expect((await api.call('GET', '/docs')).text).toContain('<title>argwire API</title>')
  const script = (await api.call('GET', '/docs/static/swagger-initializer.js')).text
  expect(Buffer.from(/base64,([^']+)/.exec(script)[1], 'base64').toString()).toContain('>argwire<')
  expect(api.document.info.description).toContain('[playground](/)')
})
