import { beforeAll, describe, expect, test } from 'vitest'
import { type Api, startApi } from '../support/api.ts'
import { eventually } from '../support/processes.ts'
import { dumped } from '../support/stores.ts'

const catalogOf = (name: string) => ({ commands: [{ name }] })
const configOf = (name: string) => ({ specs: [{ key: `--${name}`, type: 'int' }] })
const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString()

export function describeRevisions({ newDatabase, sql }) {
  let url: string
  let api: Api
  let token: string
  let made = 0
  beforeAll(async () => {
    url = newDatabase()
    api = await startApi({ adminTokens: ['root'] }, url)
    token = (await api.call('POST', '/v1/keys', { name: 'ada', role: 'admin' }, { authorization: 'Bearer root' })).body
      .token
  })

  function fresh(kind: string) {
    const id = `id${made++}.`
    const call = (method, path = '', body?, headers?) =>
      api.call(method, `/v1/${kind}/${id}${path}`, body, { authorization: `Bearer ${token}`, ...headers })
    const revisions = async () => (await call('GET', '/revisions')).body.revisions
    const restore = ({ revision }, headers?) => call('POST', `/revisions/${revision}/restore`, undefined, headers)
    return { id, call, revisions, restore }
  }

  const isStored = async (text: string) => (await dumped(url)).join('').includes(text)

  describe.each([
    ['catalogs', catalogOf],
    ['configs', configOf],
  ])('revisions of %s', (kind, definitionOf) => {
    test('undo a bad PUT and a DELETE', async () => {
      const { call, revisions, restore } = fresh(kind)
      expect((await call('GET', '/revisions')).status).toBe(404)
      const { etag } = (await call('PUT', '', definitionOf('good'))).headers
      await call('PUT', '', definitionOf('bad'))
      await call('PUT', '', definitionOf('refused'), { 'if-match': etag })
      const [, good] = await revisions()
      expect(good).toEqual({ revision: JSON.parse(etag), time: expect.stringMatching(/Z$/), by: 'ada', action: 'put' })
      expect((await call('GET', `/revisions/${good.revision}`)).body).toEqual(definitionOf('good'))
      expect((await restore(good, { 'if-match': etag })).status).toBe(412)
      const restored = await restore(good)
      const now = await call('GET')
      expect([now.body, now.headers.etag]).toEqual([definitionOf('good'), restored.headers.etag])

      await call('DELETE')
      expect((await restore((await revisions())[0])).status).toBe(200)
      expect((await call('GET')).body).toEqual(definitionOf('good'))
      expect((await revisions()).map(({ action }) => action)).toEqual(['restore', 'delete', 'restore', 'put', 'put'])
    })

    test('belong to one definition', async () => {
      const [mine, theirs] = [fresh(kind), fresh(kind)]
      for (const { call } of [mine, theirs]) await call('PUT', '', definitionOf('a'))
      const [foreign] = await theirs.revisions()
      expect((await mine.call('GET', `/revisions/${foreign.revision}`)).status).toBe(404)
      expect((await mine.restore(foreign)).status).toBe(404)
    })

    test('are the last 50', async () => {
      const { call, revisions } = fresh(kind)
      const tags = []
      for (let n = 0; n < 52; n++) tags.unshift(JSON.parse((await call('PUT', '', definitionOf(`n${n}`))).headers.etag))
      expect((await revisions()).map(({ revision }) => revision)).toEqual(tags.slice(0, 50))
      expect(await isStored(tags[50])).toBe(false)
    })

    test('go with a purge, during the deletion or after it', async () => {
      for (const deletions of [['?purge=true'], ['?purge=false', '?purge=true']]) {
        const { id, call } = fresh(kind)
        await call('PUT', '', definitionOf('a'))
        expect((await call('DELETE', '?purge=true', undefined, { 'if-match': '"other"' })).status).toBe(412)
        for (const query of deletions) expect((await call('DELETE', query)).status).toBe(204)
        expect([(await call('DELETE', '?purge=true')).status, await isStored(id)]).toEqual([404, false])
      }
    })

    test('are not kept unawares for a slip in "purge"', async () => {
      const { call } = fresh(kind)
      await call('PUT', '', definitionOf('a'))
      for (const name of ['purg', 'Purge', 'PURGE', 'pruge', 'purged']) {
        const { status, errors } = (await call('DELETE', `?${name}=true`)).body
        expect([status, errors[0].message]).toEqual([400, expect.stringContaining('did you mean "purge"')])
      }
      expect((await call('DELETE', '', { purge: true })).body.detail).toContain('?purge=true')
      if (kind === 'catalogs') expect((await call('DELETE', '/commands/a?purge=true')).body.detail).toContain('whole')
      expect((await call('DELETE', '?_=1&p=2&page=3&user=ada')).status).toBe(204)
    })

    test('outlive their definition by 30 days', async () => {
      const [recent, old, remade, revived] = [0, 1, 2, 3].map(() => fresh(kind))
      for (const each of [recent, old, remade, revived]) {
        await each.call('PUT', '', definitionOf('a'))
        await each.call('DELETE')
        if (each === revived) await each.call('PUT', '', definitionOf('b'))
        sql(url, `update revisions set made_at = '${daysAgo(each === recent ? 29 : 31)}' where id = '${each.id}'`)
      }
      await remade.call('PUT', '', definitionOf('b'))
      const counts = () =>
        Promise.all([recent, old, remade, revived].map(async (each) => (await each.revisions())?.length))
      expect(await counts()).toEqual([2, undefined, 1, 3])
      await startApi({}, url)
      await eventually(async () => expect(await isStored(old.id)).toBe(false))
      expect(await counts()).toEqual([2, undefined, 1, 3])
    })

    test('gain what a replica of release 1.0 wrote, before it is replaced', async () => {
      const { id, call, revisions } = fresh(kind)
      await call('PUT', '', definitionOf('a'))
      sql(
        url,
        `update ${kind} set revision = 'old', definition = '${JSON.stringify(definitionOf('b'))}' where id = '${id}'`,
      )
      await call('PUT', '', definitionOf('c'))
      expect((await revisions())[1]).toMatchObject({ revision: 'old', by: 'unknown' })
      expect((await call('GET', '/revisions/old')).body).toEqual(definitionOf('b'))
    })
  })

  test('each change of a command is a revision, and a restore brings back its token', async () => {
    const { call, revisions, restore } = fresh('catalogs')
    await call('PUT', '', { commands: [] })
    const { token: handle } = (await call('PUT', '/commands/ping', {})).body
    await call('PATCH', '/commands/ping', { name: 'pong' })
    await call('DELETE', '/commands/pong')
    const all = await revisions()
    expect(all.map(({ action }) => action)).toEqual(['delete-command', 'patch-command', 'put-command', 'put'])
    await restore(all[2])
    expect((await call('GET', `/tokens/${handle}`)).body.name).toBe('ping')
    expect((await call('POST', '/dispatch', { line: 'ping' })).body.ok).toBe(true)
  })

  test('a config is not restored over records that it cannot hold', async () => {
    const { call, revisions, restore } = fresh('configs')
    for (const name of ['old', 'new']) await call('PUT', '', configOf(name))
    await call('PATCH', '/records/a', { line: '--new 1' })
    expect((await restore((await revisions())[1])).body).toMatchObject({
      status: 422,
      detail: expect.stringContaining('"a"'),
    })
    expect(await revisions()).toHaveLength(2)
  })
}
