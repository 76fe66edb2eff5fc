import { expect, test } from 'vitest'
import { type Api, addressOf, exampleOf, operationsOf, startApi } from '../support/api.ts'

const bearer = (token: string) => ({ authorization: `Bearer ${token}` })
const isStored = ({ path }) => /^\/v1\/(?:catalogs|configs|keys)/.test(path)
const isOfKeys = ({ path }) => path.startsWith('/v1/keys')
const isForAdmins = ({ path, method }) =>
  /^\/v1\/keys|\/revisions/.test(path) ||
  path === '/v1/configs/{id}' ||
  (path.startsWith('/v1/catalogs') && !['GET', 'POST'].includes(method))

/** Tries every operation, and expects just those that `isDenied` picks to get the status. */
async function expectDenials(api: Api, headers: object, status: number, isDenied: (operation) => boolean) {
  const operations = operationsOf(api.document)
  expect(operations.length).toBeGreaterThan(55)
  for (const operation of operations) {
    const answer = await api.call(operation.method, addressOf(operation), exampleOf(operation), headers)
    const denial = [401, 403].includes(answer.status) ? answer.status : undefined
    expect(denial, operation.operationId).toBe(isDenied(operation) ? status : undefined)
  }
}
const isV1 = ({ path }) => path.startsWith('/v1')

test('with tokens, every route needs one, in the right role, and none is logged', async () => {
  const api = await startApi({ tokens: ['user-secret'], adminTokens: ['admin-secret'], logRequests: true })
  for (const headers of [{}, bearer('user-secre'), { authorization: 'user-secret' }])
    await expectDenials(api, headers, 401, isV1)
  await expectDenials(api, bearer('user-secret'), 403, isForAdmins)
  await expectDenials(api, bearer('admin-secret'), 403, () => false)
  expect(api.log.length).toBeGreaterThan(250)
  expect(api.log.join()).not.toMatch(/-secre|tea time/)
})

test("a stored key has its role's rights inside its scope, and none outside it", async () => {
  const api = await startApi({ adminTokens: ['root'] })
  const keyFor = async (role, scope?) =>
    bearer((await api.call('POST', '/v1/keys', { name: 'team', role, scope }, bearer('root'))).body.token)
  const isById = ({ path }) => path.includes('{id}')
  // The examples have the id `demo`, which is absent in the first round, and stored in the second.
  for (const _ of ['absent', 'stored']) {
    for (const scope of ['other', 'demo-', 'Demo', 'de_o', '%']) {
      await expectDenials(api, await keyFor('admin', scope), 403, (each) => isById(each) || isOfKeys(each))
    }
    await api.call('PUT', '/v1/catalogs/demo', { commands: [] }, bearer('root'))
    await api.call('PUT', '/v1/configs/demo', { specs: [] }, bearer('root'))
  }
  await expectDenials(api, await keyFor('user', 'dem'), 403, isForAdmins)
  await expectDenials(api, await keyFor('user'), 403, isForAdmins)
  await expectDenials(api, await keyFor('admin', 'dem'), 403, isOfKeys)
  await expectDenials(api, await keyFor('admin'), 403, () => false)
  await expectDenials(api, bearer('argwire_unknown'), 401, isV1)
})

test('an escaped address needs its token too', async () => {
  const api = await startApi({ adminTokens: ['admin-secret'] })
  expect((await api.call('GET', '/%761/%63atalogs')).status).toBe(401)
})

test('with no token on a public address, only stored things are closed', async () => {
  const api = await startApi({ isLoopback: false })
  await expectDenials(api, { host: 'argwire.example' }, 403, isStored)
  expect((await api.call('GET', '/v1/catalogs')).body.detail).toContain('ARGWIRE_ADMIN_TOKENS')
})

test("with no token on loopback, another site's page cannot use the service", async () => {
  const api = await startApi()
  for (const headers of [{ origin: 'https://site.example' }, { origin: 'null' }, { host: 'localhost.site.example' }]) {
    await expectDenials(api, headers, 403, isV1)
  }
  await expectDenials(api, { origin: api.url }, 403, isOfKeys)
})

test('CORS is off, but for the listed origins', async () => {
  const origin = 'https://site.example'
  const preflight = async (api: Api, from = origin) =>
    (await api.call('OPTIONS', '/v1/catalogs/a', undefined, { origin: from, 'access-control-request-method': 'PUT' }))
      .headers['access-control-allow-origin']
  const open = await startApi({ corsOrigins: [origin] })
  expect([
    await preflight(await startApi()),
    await preflight(open, 'https://other.example'),
    await preflight(open),
  ]).toEqual([undefined, undefined, origin])
  await expectDenials(open, { origin }, 403, isOfKeys)
})
