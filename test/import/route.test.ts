import { expect, test } from 'vitest'
import { startApi } from '../support/api.ts'
import { DISCORD_COMMANDS, FIG_SPEC, MCP_TOOLS, PAGES, USAGE_SPEC } from './samples.ts'

const api = await startApi()

test.each([
  { format: 'fig', source: FIG_SPEC },
  { format: 'usage', text: USAGE_SPEC },
  { format: 'help', pages: [{ text: PAGES.gnu }] },
  { format: 'discord', source: DISCORD_COMMANDS },
  { format: 'mcp', source: MCP_TOOLS },
])('a catalog from $format can be stored as it comes', async (request) => {
  const { body } = await api.post('commands/import', request)
  expect((await api.call('PUT', `/v1/catalogs/${request.format}`, body.catalog)).status).toBe(201)
})

test.each([
  [{ format: 'fig' }, '/source'],
  [{ format: 'usage', source: {} }, '/source'],
  [{ format: 'mcp', source: [], name: 'x' }, '/name'],
])('%j is malformed', async (request, pointer) => {
  const { status, body } = await api.post('commands/import', request)
  expect([status, body.errors[0].pointer]).toEqual([400, pointer])
})

test('a grammar may be as large as a stored catalog', async () => {
  const sized = (bytes: number) =>
    api.post('commands/import', { format: 'fig', source: { name: 'p', icon: 'x'.repeat(bytes) } })
  expect((await sized(2 ** 21)).body.ok).toBe(true)
  expect((await sized(2 ** 23)).body.detail).toBe('the body is larger than 8 MiB')
})
