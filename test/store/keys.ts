import { beforeAll, describe, expect, test } from 'vitest'
import { type Api, startApi } from '../support/api.ts'
import { eventually } from '../support/processes.ts'
import { dumped } from '../support/stores.ts'

export function describeKeys({ newDatabase }) {
  describe('keys', () => {
    let url: string
    let replicas: Api[]
    beforeAll(async () => {
      url = newDatabase()
      replicas = await Promise.all([0, 1].map(() => startApi({ adminTokens: ['root'] }, url)))
    })
    const as =
      (token: string, replica = 0) =>
      (method, path, body?) =>
        replicas[replica].call(method, `/v1/${path}`, body, { authorization: `Bearer ${token}` })
    const root = as('root')

    test('work at once on every replica, are stored as hashes, and can be revoked', async () => {
      const { token, ...key } = (await root('POST', 'keys', { name: 'bot', role: 'user' })).body
      expect((await as(token, 1)('GET', 'catalogs')).status).toBe(200)
      expect((await root('GET', 'keys')).body).toEqual({ keys: [key] })
      const stored = (await dumped(url)).join('')
      expect([stored.includes(key.id), stored.includes(token.slice(-20))]).toEqual([true, false])

      expect((await root('DELETE', `keys/${key.id}`)).status).toBe(204)
      expect((await as(token)('GET', 'catalogs')).status).toBe(401)
      await eventually(async () => expect((await as(token, 1)('GET', 'catalogs')).status).toBe(401))
      expect((await root('DELETE', `keys/${key.id}`)).status).toBe(404)
    })

    test.each(['a_', 'é%', '😀'])('with the scope %s list only their own ids, page by page', async (scope) => {
      const own = [scope, `${scope}1`, `${scope}😀`]
      for (const id of [...own, 'a', 'ab1', 'A_1', 'éa', '😁', '\uffee'])
        await root('PUT', `configs/${encodeURIComponent(id)}`, { specs: [] })
      const team = as((await root('POST', 'keys', { name: 'team', role: 'user', scope })).body.token)
      const page = async (query) => (await team('GET', `configs?${new URLSearchParams(query)}`)).body
      expect(await page({ limit: 2, after: '!' })).toEqual({ ids: own.slice(0, 2), next: own[1] })
      expect(await page({ limit: 1, after: own[1] })).toEqual({ ids: own.slice(2) })
      expect(await page({})).toEqual({ ids: own })
    })

    test.each([{ scope: '' }, { scope: '\ud83d' }, { scope: 'a\0' }, { name: '' }, { role: 'root' }, { scopes: 'a' }])(
      'are refused with %j',
      async (fields) => {
        const { status, errors } = (await root('POST', 'keys', { name: 'a', role: 'admin', ...fields })).body
        expect([status, errors[0].pointer]).toEqual([400, `/${Object.keys(fields)[0]}`])
      },
    )
  })
}
