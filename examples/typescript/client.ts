// First write the types:  npx openapi-typescript http://127.0.0.1:3000/openapi.json -o examples/typescript/argwire.d.ts
// Then run:               npx tsx examples/typescript/client.ts
import createClient from 'openapi-fetch'
import type { components, paths } from './argwire.js'

const { ARGWIRE_URL = 'http://127.0.0.1:3000', ARGWIRE_TOKEN } = process.env
const headers = ARGWIRE_TOKEN ? { authorization: `Bearer ${ARGWIRE_TOKEN}` } : {}
const argwire = createClient<paths>({ baseUrl: ARGWIRE_URL, headers })
const params = { path: { id: 'dice' } }

const catalog: components['schemas']['Catalog'] = {
  prefixes: ['!'],
  commands: [{ name: 'roll', operands: [{ name: 'sides', type: 'int', min: 2, default: 6 }] }],
}
const stored = await argwire.PUT('/v1/catalogs/{id}', { params, body: catalog })
if (stored.error) throw new Error(stored.error.detail)

for (const line of ['!roll 20', '!rol']) {
  const { data, error } = await argwire.POST('/v1/catalogs/{id}/dispatch', { params, body: { line } })
  if (error) throw new Error(error.detail)
  console.log(data.ok ? `${data.command} ${JSON.stringify(data.values)}` : data.error?.display)
}
