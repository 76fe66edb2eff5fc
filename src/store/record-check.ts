import { setImmediate as letOthersRun } from 'node:timers/promises'
import type { Fault } from '../../schemas/common.ts'
import type { Config } from '../config/configure.ts'
import { misfitOf } from '../config/records.ts'
import { parseJson } from '../core/parse-json.ts'
import { Refusal } from '../core/refusal.ts'
import { metered } from '../core/work.ts'
import type { Db } from './backend.ts'

const PATHS_PER_QUERY = 5000
const RECORDS_PER_QUERY = 100
const MOST_NAMED = 20
const FIRST_SLICE_MILLISECONDS = 5

/**
 * Checks a config's records against its new specs. It remembers what it has seen, so that nearly all of the work
 * can be done before the lock is taken.
 */
export class RecordCheck {
  /** The revision at which each path was found to fit. */
  private readonly fitting = new Map<string, string>()
  private sliceMilliseconds = FIRST_SLICE_MILLISECONDS

  constructor(
    private readonly id: string,
    /** Asked only if there are records. */
    private readonly config: () => Config,
  ) {}

  /** The paths of the records that have not been checked as they now are. */
  async unchecked(db: Db): Promise<string[]> {
    const paths: string[] = []
    for (let after: string | undefined = ''; after !== undefined; ) {
      const rows: { path: string; revision: string }[] = await db
        .selectFrom('records')
        .select(['path', 'revision'])
        .where('config_id', '=', this.id)
        .where('path', '>', after)
        .orderBy('path')
        .limit(PATHS_PER_QUERY)
        .execute()
      for (const { path, revision } of rows) if (this.fitting.get(path) !== revision) paths.push(path)
      after = rows[PATHS_PER_QUERY - 1]?.path
      if (after !== undefined) await letOthersRun()
    }
    return paths
  }

  async refuseMisfits(db: Db, paths: readonly string[]): Promise<void> {
    const misfits: string[] = []
    const faults: Fault[] = []
    let sliceStart = performance.now()
    for (let start = 0; start < paths.length && misfits.length <= MOST_NAMED; start += RECORDS_PER_QUERY) {
      const rows = await db
        .selectFrom('records')
        .select(['path', 'revision', 'texts'])
        .where('config_id', '=', this.id)
        .where('path', 'in', paths.slice(start, start + RECORDS_PER_QUERY))
        .orderBy('path')
        .execute()
      for (const { path, revision, texts } of rows) {
        const misfit = metered(() => misfitOf(this.config(), { path, texts: parseJson(texts) }))
        if (misfit === undefined) this.fitting.set(path, revision)
        else if (misfits.push(`"${path}"`) <= MOST_NAMED) {
          faults.push({ pointer: '/specs', message: `the record "${path}" does not fit: ${misfit}` })
        }
        if (performance.now() - sliceStart < this.sliceMilliseconds) continue
        await letOthersRun()
        sliceStart = performance.now()
      }
    }
    // Each round pauses less often, so that it gains on writers who change records as fast as it checks them.
    this.sliceMilliseconds *= 2
    if (faults.length === 0) return
    const named = misfits.slice(0, MOST_NAMED).join(', ') + (misfits.length > MOST_NAMED ? ' and more' : '')
    throw new Refusal('definition', `stored records do not fit these specs; change or delete ${named} first`, faults)
  }
}
