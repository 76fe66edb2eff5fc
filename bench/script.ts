import { strictEqual } from 'node:assert'
import { contestant } from './over-http.ts'
import { compare } from './rounds.ts'
import { send, startArgwire } from './servers.ts'
import { catalogOf, STORED_COMMANDS } from './workloads.ts'

const LINES = 9000
const CHECKED = 50

/** Each command of a script is as long as the line that is dispatched alone. */
export async function compareScript(): Promise<void> {
  const server = await startArgwire()
  const work = catalogOf(STORED_COMMANDS, LINES)
  const url = `${server.url}/v1/catalogs/tools`
  await send(url, { commands: work.catalog.commands, syntax: 'shell' }, 'PUT')
  const lines = work.lines.map((line) => ({ line: line.slice(1) }))
  const scripts = Array.from({ length: LINES / 3 }, (_, place) => {
    const [first, second, third] = lines.slice(place * 3, place * 3 + 3).map(({ line }) => line)
    return { script: `${first} && ${second} | ${third}` }
  })
  for (const body of lines.slice(0, CHECKED)) strictEqual((await send(`${url}/dispatch`, body)).ok, true)
  for (const body of scripts.slice(0, CHECKED)) strictEqual((await send(`${url}/script`, body)).ok, true)
  compare('HTTP: requests a second, on a stored catalog', [
    contestant('dispatch of one command', `${url}/dispatch`, lines),
    contestant('script of three commands', `${url}/script`, scripts),
  ])
  server.stop()
}
