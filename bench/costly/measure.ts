import { median } from '../rounds.ts'
import { type Server, startArgwire } from '../servers.ts'
import { GROWING_IMPORTS } from './imports.ts'
import { type CostlyRequest, many } from './parts.ts'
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

const GROWING: Record<string, (size: number) => ReturnType<CostlyRequest>> = {
  'chat with unclosed quotes': (size) => ['words/split', { syntax: 'chat', line: '"a <@b '.repeat(size * 900) }],
  'a table and its words': (size) => {
    const argv = many(size * 200, (place) => `--k${place}`)
    return ['argv/parse', { table: argv.map((key) => ({ key, type: 'flag' })), argv }]
  },
  'a catalog and a mistyped line': (size) => {
    const commands = many(size * 500, (place) => `command${place}`).map((name) => ({ name }))
    return ['commands/dispatch', { catalog: { commands }, line: 'comand12' }]
  },
  'a sum': (size) => ['expr/evaluate', { expression: `${'1+'.repeat(size * 3000)}1` }],
  'a YAML file': (size) => ['config/read?format=yaml', many(size * 1000, (place) => `k${place}: v\n`).join('')],
}

export async function measureGrowth(): Promise<void> {
  const server = await startArgwire(SMALL_HEAP)
  console.log('\nThe time for ten times the input, as a multiple')
  for (const [name, make] of Object.entries({ ...GROWING, ...GROWING_IMPORTS })) {
    await millisecondsFor(server, make(10))
    const ratio = (await millisecondsFor(server, make(10))) / (await millisecondsFor(server, make(1)))
    console.log(`${ratio.toFixed(1).padStart(7)}  ${name}`)
  }
  server.stop()
}
