import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, readdirSync } from 'node:fs'
import { createServer } from 'node:net'

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const address = server.address()
  await once(server.close(), 'close')
  return typeof address === 'object' ? Number(address?.port) : Number.NaN
}

export interface PostgresServer {
  port: number
  folder: string
  /** PostgreSQL refuses to run as root. */
  uid: number
  start(): void
  stop(): void
  newDatabase(): string
  /** Gives the values of the result, a row a line. */
  sql(url: string, statements: string): string
}

/** Starts a server from Debian's package in an empty folder. */
export async function postgresIn(folder: string): Promise<PostgresServer> {
  const programs = `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').at(-1)}/bin`
  const uid = process.getuid?.() || Number(execFileSync('id', ['-u', 'postgres']))
  const port = await freePort()
  chownSync(folder, uid, -1)
  const env = {
    PGDATA: `${folder}/data`,
    PGHOST: '127.0.0.1',
    PGPORT: String(port),
    PGUSER: 'argwire',
    PGCLIENTENCODING: 'UTF8',
  }
  const run = (program: string, ...args: string[]): string =>
    execFileSync(`${programs}/${program}`, args, { uid, env, cwd: folder, stdio: 'pipe', encoding: 'utf8' })
  let isUp = false
  let made = 0
  const server: PostgresServer = {
    port,
    folder,
    uid,
    start() {
      run('pg_ctl', 'start', '--log=log', `--options=-h 127.0.0.1 -k ${folder}`)
      isUp = true
    },
    stop() {
      if (isUp) run('pg_ctl', 'stop', '--mode=fast')
      isUp = false
    },
    newDatabase() {
      // A collation that differs from the order of code points, as most servers have.
      run('createdb', '--template=template0', '--locale-provider=icu', '--icu-locale=en', `d${++made}`)
      return `postgres://argwire@127.0.0.1:${port}/d${made}`
    },
    sql: (url, statements) => run('psql', url, '--tuples-only', '--no-align', '--command', statements).trim(),
  }
  run('initdb', '--username=argwire', '--auth=trust', '--encoding=UTF8', '--no-sync')
  server.start()
  return server
}
