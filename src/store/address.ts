import type { Backend } from './backend.ts'

/** The file of a SQLite address. */
export function fileOf(url: string): string | undefined {
  return /^sqlite:(?:\/\/)?(.+)$/.exec(url)?.[1]
}

/** As in libpq, the last `dbname` parameter replaces the path. node-postgres reads only the path. */
function withDatabaseInPath(url: string): string {
  const [, server = '', query = ''] = /^(\w+:\/\/[^/?#]*)[^?#]*(\?[^#]*)/.exec(url) ?? []
  const name = new URLSearchParams(query.replaceAll('+', '%2B')).getAll('dbname').at(-1)
  return name ? `${server}/${encodeURI(name).replace(/[?#]/g, encodeURIComponent)}${query}` : url
}

/** A database's address without its user, password and parameters. */
export function placeOf(url: string): string {
  // An `@` anywhere else may be in a password that was not escaped.
  const place = /^\w+:\/\/(?:[^/?#]*@)?([^@?#]*)(?:\?[^@]*)?$/.exec(withDatabaseInPath(url))?.[1] ?? '…'
  return url.startsWith('sqlite:') ? url : `postgres://${place}`
}

/** Only the driver that is used is loaded. */
export async function openBackend(url: string): Promise<Backend> {
  if (/^postgres(?:ql)?:\/\//.test(url)) return (await import('./postgres.ts')).openPostgres(withDatabaseInPath(url))
  const file = fileOf(url)
  if (file === undefined) throw new Error('its address must be sqlite:FILE or postgres://…')
  return (await import('./sqlite.ts')).openSqlite(file)
}

export async function withBackend<T>(url: string, work: (backend: Backend) => Promise<T>): Promise<T> {
  const backend = await openBackend(url)
  try {
    return await work(backend)
  } finally {
    await backend.close()
  }
}
