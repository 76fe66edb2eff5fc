import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'libsql'
import { expect } from 'vitest'
import { dumpStore } from '../../src/store/dump.ts'
import { startApi } from './api.ts'
import { scratchFolder } from './processes.ts'

/** The counterpart of `startPostgres`. */
export const sqlite = {
  newDatabase: () => `sqlite:${join(scratchFolder(), 'argwire.db')}`,
  /** Runs statements as another program would, and leaves the connection open. */
  sql(url: string, statements: string) {
    const database = new Sqlite(url.replace('sqlite:', ''), { timeout: 5000 })
    database.exec(statements)
    return database
  },
}

export function copyOfFixture(format: number) {
  const url = sqlite.newDatabase()
  copyFileSync(`test/fixtures/format-${format}.db`, url.replace('sqlite:', ''))
  return url
}

export async function dumped(url: string) {
  const lines: string[] = []
  await dumpStore(url, (line) => lines.push(line))
  return lines
}

/** A new database with the tables and rows of format 1's fixture, as release 1.0 left them. */
export async function formatOne(server) {
  if (server === sqlite) return copyOfFixture(1)
  const url = server.newDatabase()
  const inserts = (await dumped(copyOfFixture(1))).slice(1).map((line) => {
    const { table, ...row } = JSON.parse(line)
    return `insert into ${table} (${Object.keys(row)}) values (${Object.values(row).map((text) => `$$${text}$$`)});`
  })
  server.sql(url, readFileSync('test/fixtures/format-1.postgres.sql', 'utf8') + inserts.join(''))
  return url
}

/** Sends the requests that go with a fixture, and expects their recorded answers. */
export async function expectWhole(url: string, format: number) {
  const api = await startApi({ adminTokens: ['root'] }, url)
  const requests = JSON.parse(readFileSync(`test/fixtures/format-${format}.json`, 'utf8'))
  for (const { method, path, token = 'root', body, answer, etag } of requests) {
    const response = await api.call(method, path, body, { authorization: `Bearer ${token}` })
    expect(response.body, path).toMatchObject(answer)
    expect(response.headers.etag).toBe(etag)
  }
  return (path: string) => api.call('GET', path, undefined, { authorization: 'Bearer root' })
}
