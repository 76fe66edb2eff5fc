import { lazy } from '../../src/core/lazy.ts'

const BUCKETS = [0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5, Number.POSITIVE_INFINITY]
const REQUESTS = 'argwire_requests_total'
const DURATION = 'argwire_request_duration_seconds'
const CACHED = 'argwire_cached_catalogs'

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
  private readonly tallies = new Map<Route, Tally>()

  /** `route` is one object for all requests of a route. */
  count(route: Route, status: number, seconds: number): void {
    let tally = this.tallies.get(route)
    if (tally === undefined) {
      tally = { byStatus: new Map(), byBucket: BUCKETS.map(() => 0), seconds: 0 }
      this.tallies.set(route, tally)
    }
    const bucket = BUCKETS.findIndex((bound) => seconds <= bound)
    tally.byStatus.set(status, (tally.byStatus.get(status) ?? 0) + 1)
    tally.byBucket[bucket] = (tally.byBucket[bucket] ?? 0) + 1
    tally.seconds += seconds
  }

  async text(cachedCatalogs: number): Promise<string> {
    const labelled = [...this.tallies].map(([{ method = 'other', url = 'other' }, tally]) => ({
      labels: `method="${method}",route="${url}"`,
      tally,
    }))
    const counts = labelled.flatMap(({ labels, tally }) =>
      [...tally.byStatus].map(([status, count]) => `{${labels},status="${status}"} ${count}`),
    )
    const durations = labelled.flatMap(({ labels, tally }) => histogramSamples(labels, tally))
    return [
      family(REQUESTS, 'counter', 'Requests answered.', counts),
      family(DURATION, 'histogram', 'The time from the headers of a request to its answer.', durations),
      family(CACHED, 'gauge', 'Stored catalogs that are compiled in memory.', [` ${cachedCatalogs}`]),
      await (await processMetrics()).metrics(),
    ].join('\n')
  }
}
