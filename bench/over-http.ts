import { deepStrictEqual, strictEqual } from 'node:assert'
import { type Contestant, compare } from './rounds.ts'
import { loadOf, type Server, send, start, startArgwire } from './servers.ts'
import {
  type BenchCatalog,
  catalogOf,
  optionsOf,
  randomBelow,
  STORED_COMMANDS,
  tableOf,
  wordsFor,
} from './workloads.ts'

const LINES = 10_000
const BATCH = 100
const CHECKED = 50

const asBodies = (lines: readonly string[]): { line: string }[] => lines.map((line) => ({ line }))

export function contestant(name: string, url: string, bodies: readonly unknown[], linesEach = 1): Contestant {
  const load = loadOf(url, bodies)
  return {
    name,
    measure() {
      const { perSecond, p99Milliseconds } = load()
      return { perSecond: perSecond * linesEach, p99Milliseconds }
    },
  }
}

/** Stores a catalog, and checks that its lines pass and its mistyped lines get suggestions. */
async function stored(server: Server, commandCount: number): Promise<BenchCatalog & { url: string }> {
  const work = catalogOf(commandCount, LINES)
  const url = `${server.url}/v1/catalogs/of${commandCount}`
  await send(url, work.catalog, 'PUT')
  for (const line of work.lines.slice(0, CHECKED)) strictEqual((await send(`${url}/dispatch`, { line })).ok, true)
  for (const line of work.mistyped.slice(0, CHECKED)) {
    strictEqual(JSON.stringify(await send(`${url}/dispatch`, { line })).includes('"suggestions"'), true)
  }
  return { ...work, url }
}

async function withServers(run: (ours: Server, peers: Server) => Promise<void>): Promise<void> {
  const [ours, peers] = [await startArgwire(), await start('build/bench/peer-server.js')]
  await run(ours, peers)
  ours.stop()
  peers.stop()
}

export function compareDispatch(): Promise<void> {
  return withServers(async (ours, peers) => {
    const { url, lines } = await stored(ours, STORED_COMMANDS)
    for (const line of lines.slice(0, CHECKED)) {
      const given = Object.entries((await send(`${url}/dispatch`, { line })).values ?? {}).filter(
        ([, value]) => value !== false,
      )
      for (const peer of ['commander', 'yargs-parser']) {
        const { values, operands } = await send(`${peers.url}/${peer}`, { line })
        deepStrictEqual(Object.fromEntries(given), Object.assign({ files: operands }, values), `${peer} disagrees`)
      }
    }
    const bodies = asBodies(lines)
    compare(`HTTP: a stored catalog of ${STORED_COMMANDS} commands with 20 options each`, [
      contestant('empty route, in turns', `${peers.url}/empty`, bodies),
      contestant('argwire', `${url}/dispatch`, bodies),
      contestant('shell-quote and commander', `${peers.url}/commander`, bodies),
      contestant('shell-quote, yargs-parser', `${peers.url}/yargs-parser`, bodies),
    ])
  })
}

export function compareInlineTable(): Promise<void> {
  return withServers(async (ours, peers) => {
    const below = randomBelow(9)
    const options = optionsOf(20)
    const bodies = Array.from({ length: 2000 }, () => ({
      dialect: 'gnu',
      table: tableOf(options),
      argv: ['prog', ...wordsFor(options, below)],
    }))
    strictEqual((await send(`${ours.url}/v1/argv/parse`, bodies[0])).ok, true)
    compare('HTTP: a table of 20 options in each request', [
      contestant('empty route, in turns', `${peers.url}/empty`, bodies),
      contestant('argwire, the same table', `${ours.url}/v1/argv/parse`, bodies),
    ])
    const neverAgain = bodies.map((body) => ({
      ...body,
      table: [...body.table.slice(0, -1), { ...body.table.at(-1), name: 'n#N#' }],
    }))
    compare('HTTP: a table of 20 options that is new in each request', [
      contestant('empty route, in turns', `${peers.url}/empty`, neverAgain),
      contestant('argwire', `${ours.url}/v1/argv/parse`, neverAgain),
    ])
  })
}

export function compareBatchAndFailures(): Promise<void> {
  return withServers(async (ours) => {
    const { url, lines, mistyped } = await stored(ours, STORED_COMMANDS)
    const batches = Array.from({ length: LINES / BATCH }, (_, place) => ({
      lines: lines.slice(place * BATCH, (place + 1) * BATCH),
    }))
    compare('HTTP: lines a second, on the same stored catalog', [
      contestant('one line that passes', `${url}/dispatch`, asBodies(lines)),
      contestant('one line that fails', `${url}/dispatch`, asBodies(mistyped)),
      contestant(`a batch of ${BATCH}`, `${url}/batch`, batches, BATCH),
    ])
  })
}

export function compareTimes(): Promise<void> {
  return withServers(async (ours) => {
    const url = `${ours.url}/v1/catalogs/times`
    const text = { name: 'text', type: 'string', rest: true }
    const commands = ['int', 'datetime'].map((type) => ({ name: type, operands: [{ name: 'when', type }, text] }))
    await send(url, { prefixes: ['!'], commands }, 'PUT')
    const times = ['tomorrow at 9:N', 'friday 5:Npm', 'in N minutes', 'April 1 at 10:N', '2031-05-04 11:N']
    const bodiesOf = (command: string, forms: readonly string[]): object[] =>
      Array.from({ length: 50 * forms.length }, (_, place) => ({
        line: `!${command} ${forms[Math.floor(place / 50)]?.replace('N', String(10 + (place % 50)))} call Sam about the tea`,
        context: { timeZone: 'Europe/Berlin' },
      }))
    const [plain, timed] = [bodiesOf('int', ['N']), bodiesOf('datetime', times)]
    for (const body of timed) strictEqual((await send(`${url}/dispatch`, body)).ok, true)
    compare('HTTP: a reminder', [
      contestant('with a number', `${url}/dispatch`, plain),
      contestant('with a datetime in words', `${url}/dispatch`, timed),
    ])
  })
}

export function compareCatalogSizes(): Promise<void> {
  return withServers(async (ours) => {
    const [small, large] = [await stored(ours, 50), await stored(ours, 5000)]
    compare('HTTP: the size of the catalog, with lines spread over all its commands', [
      contestant('50 commands', `${small.url}/dispatch`, asBodies(small.lines)),
      contestant('5,000 commands', `${large.url}/dispatch`, asBodies(large.lines)),
    ])
  })
}
