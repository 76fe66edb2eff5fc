import { strictEqual } from 'node:assert'
import { compare, median } from './rounds.ts'
import { loadOf, type Server, send, startArgwireWith } from './servers.ts'
import { timeOf, withConnection } from './timing.ts'
import { catalogOf, randomBelow, STORED_COMMANDS } from './workloads.ts'

const OPTIONS = 12
const REQUESTS = 120_000
const COLD_CATALOGS = 60

/** Stores catalogs that have nothing in common, and gives requests that are spread over all their commands. */
async function tenantsOn(server: Server, count: number): Promise<string[]> {
  const below = randomBelow(11)
  const requests: string[] = []
  for (let tenant = 0; tenant < count; tenant++) {
    const { catalog, lines } = catalogOf(STORED_COMMANDS, REQUESTS / count, OPTIONS, tenant)
    const path = `/v1/catalogs/tenant${tenant}`
    await send(server.url + path, catalog, 'PUT')
    strictEqual((await send(`${server.url}${path}/batch`, { lines: lines.slice(0, STORED_COMMANDS) })).ok, true)
    for (const line of lines) requests.push(`${path}/dispatch ${JSON.stringify({ line })}`)
  }
  return requests
    .map((request) => ({ request, place: below(2 ** 30) }))
    .sort((a, b) => a.place - b.place)
    .map(({ request }) => request)
}

export async function compareTenants(): Promise<void> {
  const servers = [await startArgwireWith({}), await startArgwireWith({})] as const
  const few = loadOf(servers[0].url, await tenantsOn(servers[0], 10))
  const many = loadOf(servers[1].url, await tenantsOn(servers[1], 300))
  for (let round = 0; round < 4; round++) many()
  compare(`HTTP: stored catalogs of ${STORED_COMMANDS} commands with ${OPTIONS} options each, asked at random`, [
    { name: '10 catalogs', measure: few },
    { name: '300 catalogs', measure: many },
  ])
  console.log(`  resident with 300: ${servers[1].residentMebibytes().toFixed(0)} MiB`)
  for (const server of servers) server.stop()
}

/** The cache is too small for two such catalogs to stay, so each dispatch finds its own gone. */
export async function measureColdDispatch(): Promise<void> {
  const server = await startArgwireWith({ ARGWIRE_CACHE_SIZE: '1MB' })
  const tenants = Array.from({ length: COLD_CATALOGS }, (_, tenant) => catalogOf(STORED_COMMANDS, 1, OPTIONS, tenant))
  const times = { put: [0], cold: [0] }
  await withConnection(server.url, async (ask) => {
    for (let round = 0; round < 3; round++) {
      times.put = []
      times.cold = []
      for (const [tenant, { catalog }] of tenants.entries()) {
        const body = JSON.stringify(catalog)
        times.put.push(await timeOf(() => ask('PUT', `/v1/catalogs/r${round}t${tenant}`, body)))
      }
      for (const [tenant, { lines }] of tenants.entries()) {
        const body = JSON.stringify({ line: lines[0] })
        times.cold.push(await timeOf(() => ask('POST', `/v1/catalogs/r${round}t${tenant}/dispatch`, body)))
      }
    }
  })
  server.stop()
  const [put, cold] = [median(times.put), median(times.cold)]
  console.log(`\nThe first dispatch on a catalog of ${STORED_COMMANDS} commands that is not in memory`)
  console.log(`  ${cold.toFixed(2)} ms, against ${put.toFixed(2)} ms for its PUT: ratio ${(cold / put).toFixed(2)}`)
}
