import { statSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { holding, startPostgres } from '../support/postgres.ts'
import { ARGWIRE, eventually, launch, startService } from '../support/processes.ts'
import { dumped, expectWhole, formatOne, sqlite } from '../support/stores.ts'

const postgres = await startPostgres()
const formatOf = async (url: string) => JSON.parse((await dumped(url))[0]).format

describe.each([
  ['SQLite', sqlite],
  ['PostgreSQL', postgres],
])('kill -9 on %s', (_, server) => {
  test('loses no write that was answered, and leaves each in the revisions, in order', async () => {
    const env = { DATABASE_URL: server.newDatabase() }
    let survivor = await startService(env)
    await survivor.call('PUT', '/v1/configs/a', { specs: [{ key: '--n', type: 'int' }] })
    for (const round of [1, 2, 3, 4]) {
      const [victim, catalog] = [await startService(env), `/v1/catalogs/round${round}`]
      await survivor.call('PUT', catalog, { commands: [] })
      const answered = { commands: [], records: [] }
      let made = 0
      // No more are written than the revisions can hold.
      const keepWriting = async ({ call }) => {
        while (made < 45) {
          const name = `r${round}n${made++}`
          if ((await call('PUT', `${catalog}/commands/${name}`, {})).status === 201) answered.commands.push(name)
          if ((await call('PATCH', `/v1/configs/a/records/${name}`, { line: '--n 1' })).body.ok)
            answered.records.push(name)
          if (answered.commands.length >= round * 6) victim.child.kill('SIGKILL')
        }
      }
      const writers = await Promise.allSettled([victim, victim, victim, survivor].map(keepWriting))
      expect(writers.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected', 'fulfilled'])
      await survivor.stop('SIGKILL')
      survivor = await startService(env)

      const get = async (path) => (await survivor.call('GET', path)).body
      const { commands } = await get(catalog)
      expect(commands.map(({ name }) => name)).toEqual(expect.arrayContaining(answered.commands))
      expect((await get('/v1/configs/a/records?limit=1000')).ids).toEqual(expect.arrayContaining(answered.records))
      const { revisions } = await get(`${catalog}/revisions`)
      const states = await Promise.all(
        revisions.toReversed().map(({ revision }) => get(`${catalog}/revisions/${revision}`)),
      )
      expect(states).toEqual([{ commands: [] }, ...commands.map((_, n) => ({ commands: commands.slice(0, n + 1) }))])
    }
  })

  /** Each gives a check that passes while a migration is under way, and a step for after the kill. */
  async function slowMigration(url: string) {
    if (server === postgres) {
      const release = await holding(url, 'lock table configs')
      const waiting = "select count(*) from pg_locks where not granted and relation = 'configs'::regclass"
      return { isUnderWay: () => postgres.sql(url, waiting) === '1', release }
    }
    const rows = `with recursive n (i) as (select 1 union all select i + 1 from n where i < 30)
      insert into configs select 'large' || i, 'r', '{"specs":[],"$schema":"' || hex(zeroblob(2000000)) || '"}' from n`
    sqlite.sql(url, `${rows}; pragma wal_checkpoint(truncate)`)
    return { isUnderWay: () => statSync(`${url.replace('sqlite:', '')}-wal`).size > 0, release: () => undefined }
  }

  test('in the middle of a migration leaves format 1, which two replicas then migrate at once', async () => {
    const env = { DATABASE_URL: await formatOne(server), PORT: '0' }
    const { isUnderWay, release } = await slowMigration(env.DATABASE_URL)
    const victim = launch([process.execPath, ARGWIRE], { env })
    await eventually(() => expect(isUnderWay()).toBe(true))
    await victim.stop('SIGKILL')
    await release()
    expect(await formatOf(env.DATABASE_URL)).toBe(1)
    await Promise.all([startService(env), startService(env)])
    const get = await expectWhole(env.DATABASE_URL, 1)
    expect((await get('/v1/configs/channels/revisions')).body.revisions).toHaveLength(1)
  })
})
