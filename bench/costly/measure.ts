import { median } from '../rounds.ts'
import { type Server, startArgwire } from '../servers.ts'
import type { CostlyRequest } from './parts.ts'
import { COSTLY_REQUESTS } from './requests.ts'

const SMALL_HEAP = '--max-old-space-size=256'
const SLOWEST_SHOWN = 8
const TRIES = 3

async function millisecondsFor(server: Server, [path, sent, method]: ReturnType<CostlyRequest>): Promise<number> {
  const body = typeof sent === 'string' ? sent : JSON.stringify(sent)
  const headers = { 'content-type': 'application/json' }
  const times: number[] = []
  while (times.length < TRIES) {
    const start = performance.now()
    const response = await fetch(`${server.url}/v1/${path}`, { method: method ?? 'POST', headers, body })
    await response.arrayBuffer()
    if (response.status >= 500) throw new Error(`${path} answered ${response.status}`)
    times.push(performance.now() - start)
  }
  return median(times)
}

export async function measureCostlyRequests(): Promise<void> {
  const server = await startArgwire(SMALL_HEAP)
  const times: [number, string][] = []
  for (const [name, make] of Object.entries(COSTLY_REQUESTS)) times.push([await millisecondsFor(server, make()), name])
  server.stop()
  console.log(`\nThe slowest of ${times.length} costly requests, under a heap of 256 MiB`)
  for (const [time, name] of times.sort(([a], [b]) => b - a).slice(0, SLOWEST_SHOWN)) {
    console.log(`${time.toFixed(0).padStart(7)} ms  ${name}`)
  }
}
