import { execFileSync } from 'node:child_process'
import { chownSync, readdirSync } from 'node:fs'
import { atEnd, freePort, scratchFolder } from './processes.ts'

/** A server of the test's own, from Debian's package. PostgreSQL refuses to run as root. */
export async function startPostgres() {
  const programs = `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').at(-1)}/bin`
  const uid = process.getuid() === 0 ? Number(execFileSync('id', ['-u', 'postgres'])) : process.getuid()
  const [folder, port] = [scratchFolder(), String(await freePort())]
  chownSync(folder, uid, process.getgid())
  const env = { PGDATA: `${folder}/data`, PGHOST: '127.0.0.1', PGPORT: port, PGUSER: 'argwire' }
  const run = (program: string, ...args: string[]) =>
    execFileSync(`${programs}/${program}`, args, { uid, env, cwd: folder, stdio: 'pipe' })
  let isUp = false
  let made = 0
  const server = {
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
    sql: (url: string, statement: string) => run('psql', url, '--command', statement),
  }
  run('initdb', '--username=argwire', '--auth=trust', '--encoding=UTF8', '--no-sync')
  server.start()
  atEnd(server.stop)
  return server
}
