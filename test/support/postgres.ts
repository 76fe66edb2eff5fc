import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import pg from 'pg'
import { postgresIn } from '../../bench/postgres-server.ts'
import { atEnd, eventually, freePort, launch, scratchFolder } from './processes.ts'

const atPort = (url: string, port: number) => url.replace(/:\d+\//, `:${port}/`)

export async function startPostgres() {
  const server = await postgresIn(scratchFolder())
  atEnd(server.stop)
  return server
}

/** A session of another program, with a transaction that is left open after these statements. */
export async function holding(url: string, statements: string) {
  const client = new pg.Client(url).on('error', () => undefined)
  await client.connect()
  atEnd(() => client.end())
  await client.query(`begin; ${statements}`)
  return () => client.query('commit')
}

/** Debian's PgBouncer in transaction mode. Gives the address of the same database through it. */
export async function startPgBouncer(server, url: string) {
  const port = await freePort()
  const file = join(server.folder, `pgbouncer-${port}.ini`)
  const settings = `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction`
  writeFileSync(file, `[databases]\n* = host=127.0.0.1 port=${server.port} user=argwire\n[pgbouncer]\n${settings}\n`)
  launch(['/usr/sbin/pgbouncer', file], { uid: server.uid })
  await eventually(() => server.sql(atPort(url, port), 'select 1'))
  return atPort(url, port)
}

/** Stands between a replica and its database like a firewall, which can forget connections without closing them. */
export async function startRelay(url: string) {
  const links = new Set<{ isSilent: boolean; ends: object[] }>()
  let isOpen = true
  let freezeMark: string | undefined
  const server = createServer((inner) => {
    const outer = connect(Number(new URL(url).port), '127.0.0.1')
    const link = { isSilent: !isOpen, ends: [inner, outer] }
    links.add(link)
    for (const [from, to] of [link.ends, link.ends.toReversed()]) {
      from.on('error', () => undefined)
      from.on('close', () => link.isSilent || to.destroy())
      from.on('data', (bytes) => {
        if (link.isSilent) return
        const cut = freezeMark === undefined ? -1 : bytes.indexOf(freezeMark)
        to.write(cut < 0 ? bytes : bytes.subarray(0, cut))
        link.isSilent = cut >= 0
      })
    }
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  atEnd(() => {
    for (const { ends } of links) for (const end of ends) end.destroy()
    server.close()
  })
  return {
    url: atPort(url, server.address().port),
    /** The connections so far stay silent for good, and so do new ones until `reopen`. */
    forget() {
      isOpen = false
      for (const link of links) link.isSilent = true
    },
    reopen() {
      isOpen = true
    },
    /** A connection goes silent where it would carry this text, in the middle of a message. */
    freezeAt(mark: string) {
      freezeMark = mark
    },
    silentCount: () => [...links].filter(({ isSilent }) => isSilent).length,
  }
}
