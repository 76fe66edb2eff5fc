import { expect, test } from 'vitest'
import { openStore } from '../../src/store/store.ts'
import { describeStore } from '../store/suite.ts'
import { startPostgres } from '../support/postgres.ts'

const postgres = await startPostgres()

describeStore(postgres.newDatabase)

test('many replicas may start at once, and none opens a newer format', async () => {
  const url = postgres.newDatabase()
  const stores = await Promise.all(Array.from({ length: 8 }, () => openStore(url, () => undefined)))
  await Promise.all(stores.map((store) => store.close()))
  postgres.sql(url, 'update store_format set version = 99')
  await expect(openStore(url, () => undefined)).rejects.toThrow(/format 99, from a newer release/)
})
