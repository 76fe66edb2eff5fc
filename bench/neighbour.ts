import { setTimeout as sleep } from 'node:timers/promises'
import { many } from './costly/parts.ts'
import { median } from './rounds.ts'
import { send, startArgwire } from './servers.ts'
import { timeOf, withConnection } from './timing.ts'
import { catalogOf } from './workloads.ts'

const SECONDS = 6
const WARM_UP = 8
const PAUSE_MILLISECONDS = 2

type Costly = readonly [method: string, path: string, body: string]

const yaml = (bytes: number): Costly => [
  'POST',
  '/v1/config/read?format=yaml',
  many(bytes / 10, (place) => `k${place % 10_000}${'x'.repeat(place / 10_000)}: v\n`)
    .join('')
    .slice(0, bytes)
    .replace(/[^\n]*$/, ''),
]

function figSpec(): Costly {
  const options = many(30, (place) => ({
    name: `--option${place}`,
    description: 'What it does',
    args: { name: 'value' },
  }))
  const source = { name: 'tool', subcommands: many(300, (place) => ({ name: `sub${place}`, options })) }
  return ['POST', '/v1/commands/import', JSON.stringify({ format: 'fig', source })]
}

const COSTLY: Record<string, () => Costly> = {
  'a YAML file of 50 kB': () => yaml(50_000),
  'a YAML file of 500 kB': () => yaml(500_000),
  'an import of 300 commands': figSpec,
  'a PUT of 5,000 commands': () => ['PUT', '/v1/catalogs/large', JSON.stringify(catalogOf(5000, 0).catalog)],
}

/** A request that was held up stands for those too that would have been sent meanwhile. */
function withMissed(milliseconds: number): number[] {
  return many(
    Math.max(1, Math.floor(milliseconds / PAUSE_MILLISECONDS)),
    (missed) => milliseconds - missed * PAUSE_MILLISECONDS,
  )
}

async function beside(url: string, [method, path, text]: Costly): Promise<{ costly: number; p99: number }> {
  const body = Buffer.from(text)
  const costly: number[] = []
  const small: number[] = []
  await withConnection(url, (askCostly) =>
    withConnection(url, async (ask) => {
      const ping = (): Promise<void> => ask('POST', '/v1/catalogs/small/dispatch', '{"line":"ping"}')
      for (let round = 0; round < WARM_UP; round++) await askCostly(method, path, body)
      for (let round = 0; round < 2000; round++) await ping()
      const end = performance.now() + SECONDS * 1000
      const looping = (async () => {
        while (performance.now() < end) costly.push(await timeOf(() => askCostly(method, path, body)))
      })()
      for (; performance.now() < end; await sleep(PAUSE_MILLISECONDS)) small.push(...withMissed(await timeOf(ping)))
      await looping
    }),
  )
  return { costly: median(costly), p99: small.sort((a, b) => a - b)[Math.floor(small.length * 0.99)] ?? Number.NaN }
}

export async function measureNeighbours(): Promise<void> {
  const server = await startArgwire()
  await send(`${server.url}/v1/catalogs/small`, { commands: [{ name: 'ping' }] }, 'PUT')
  console.log('\nThe p99 of a one-word dispatch, beside a caller who sends one costly request after another')
  for (const [name, make] of Object.entries(COSTLY)) {
    const { costly, p99 } = await beside(server.url, make())
    console.log(
      `  ${name.padEnd(28)}${costly.toFixed(0).padStart(6)} ms  p99 ${p99.toFixed(1)} ms  ratio ${(p99 / costly).toFixed(2)}`,
    )
  }
  server.stop()
}
