import { lazy } from '../../src/core/lazy.ts'
import type { CatalogCache } from '../../src/store/catalog-cache.ts'
import type { Store } from '../../src/store/store.ts'
import type { Pool } from '../work/pool.ts'

const BUCKETS = [0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5, Number.POSITIVE_INFINITY]
const REQUESTS = 'argwire_requests_total'
const DURATION = 'argwire_request_duration_seconds'
const CACHED = 'argwire_cached_catalogs'
const STALENESS = 'argwire_staleness_seconds'

interface Route {
  url?: string
  method?: string | string[]
}

interface Tally {
  byStatus: Map<number, number>
  byBucket: number[]
  seconds: number
}

const processMetrics = lazy(async () => {
  const { collectDefaultMetrics, Registry } = await import('prom-client')
  const register = new Registry()
  collectDefaultMetrics({ register })
  return register
})

function family(name: string, type: string, help: string, samples: readonly string[]): string {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...samples.map((sample) => name + sample), ''].join('\n')
}

function cacheMetrics({ entries, loads }: CatalogCache): string[] {
  return [
    family('argwire_cache_bytes', 'gauge', 'About the memory that cached catalogs take.', [
      ` ${entries.calculatedSize}`,
    ]),
    family('argwire_cache_limit_bytes', 'gauge', 'The most that they may take.', [` ${entries.maxSize}`]),
    family('argwire_cache_loads_total', 'counter', 'Catalogs that were read from the database.', [` ${loads}`]),
  ]
}

function poolMetrics(pool: Pool | undefined): string[] {
  if (pool === undefined) return []
  const outcomes = Object.entries(pool.counts).map(([outcome, count]) => `{outcome="${outcome}"} ${count}`)
  return [
    family('argwire_jobs_running', 'gauge', 'Costly jobs that worker threads are doing.', [` ${pool.running}`]),
    family('argwire_jobs_queued', 'gauge', 'Costly jobs that wait for a thread.', [` ${pool.queue.length}`]),
    family('argwire_jobs_queued_bytes', 'gauge', 'The size of their input.', [` ${pool.queue.bytes}`]),
    family(
      'argwire_jobs_total',
      'counter',
      'Costly jobs that were done, refused by a full queue, or lost with a thread.',
      outcomes,
    ),
  ]
}

function histogramSamples(labels: string, { byBucket, seconds }: Tally): string[] {
  let count = 0
  const buckets = BUCKETS.map((bound, place) => {
    count += byBucket[place] ?? 0
    return `_bucket{${labels},le="${Number.isFinite(bound) ? bound : '+Inf'}"} ${count}`
  })
  return [...buckets, `_sum{${labels}} ${seconds}`, `_count{${labels}} ${count}`]
}

/** Plain counters, because prom-client hashes the labels of each observation, which costs as much as a parse. */
export class RequestMetrics {
  private readonly byLabels = new Map<string, Tally>()
  private readonly byRoute = new WeakMap<Route, Tally>()

  constructor(private readonly pool: Pool | undefined) {}

  /** `route` is one object for all requests of a route. */
  count(route: Route, status: number, seconds: number): void {
    const tally = this.byRoute.get(route) ?? this.addRoute(route)
    const bucket = BUCKETS.findIndex((bound) => seconds <= bound)
    tally.byStatus.set(status, (tally.byStatus.get(status) ?? 0) + 1)
    tally.byBucket[bucket] = (tally.byBucket[bucket] ?? 0) + 1
    tally.seconds += seconds
  }

  async text({ catalogs, heartbeat }: Store): Promise<string> {
    const labelled = [...this.byLabels]
    const counts = labelled.flatMap(([labels, tally]) =>
      [...tally.byStatus].map(([status, count]) => `{${labels},status="${status}"} ${count}`),
    )
    const durations = labelled.flatMap(([labels, tally]) => histogramSamples(labels, tally))
    return [
      family(REQUESTS, 'counter', 'Requests answered.', counts),
      family(DURATION, 'histogram', 'The time from the headers of a request to its answer.', durations),
      family(CACHED, 'gauge', 'Stored catalogs that are compiled in memory.', [` ${catalogs.cache.size}`]),
      family(STALENESS, 'gauge', 'The time since catalogs and keys were last found current.', [
        ` ${heartbeat.secondsBehind}`,
      ]),
      ...cacheMetrics(catalogs.cache),
      ...poolMetrics(this.pool),
      await (await processMetrics()).metrics(),
    ].join('\n')
  }

  /** Two routes may have the same labels, as `/docs` and `/docs/` do, and a series may stand only once. */
  private addRoute(route: Route): Tally {
    const labels = `method="${route.method ?? 'other'}",route="${route.url ?? 'other'}"`
    const tally = this.byLabels.get(labels) ?? { byStatus: new Map(), byBucket: BUCKETS.map(() => 0), seconds: 0 }
    this.byLabels.set(labels, tally)
    this.byRoute.set(route, tally)
    return tally
  }
}
