import { setTimeout as sleep } from 'node:timers/promises'
import type { Db, Stamped } from './backend.ts'

const BEAT_MILLISECONDS = 250
const PATIENCE_MILLISECONDS = 1500

/** What this process holds in memory of one table. */
export interface Follower {
  catchUp(): Promise<void>
}

/** Hears once when the database is lost, and once when it is back. */
export interface Observer {
  lost(error: unknown): void
  regained(): void
}

/** Compares the stamps of the tables with those last seen, and has the follower of a changed table catch up. */
export class Heartbeat {
  private readonly seen = new Map<Stamped, string | undefined>()
  private last: Promise<boolean> = Promise.resolve(true)
  private next: Promise<boolean> | undefined
  private confirmedAt = performance.now()
  private isLost = false
  private timer: NodeJS.Timeout | undefined

  constructor(
    private readonly db: Db,
    private readonly followers: ReadonlyMap<Stamped, Follower>,
    private readonly observer: Observer,
  ) {}

  /** How old a change may be that this process does not know of. */
  get secondsBehind(): number {
    return (performance.now() - this.confirmedAt) / 1000
  }

  async start(): Promise<void> {
    await this.compare()
    this.timer = setInterval(() => this.beat(), BEAT_MILLISECONDS).unref()
  }

  stop(): void {
    clearInterval(this.timer)
    this.timer = undefined
  }

  /** Whether this process has caught up with the database as it is now. Those who ask together share a query. */
  beat(): Promise<boolean> {
    if (this.next === undefined) {
      this.next = this.last.then(() => this.attempt())
      this.last = this.next
    }
    return this.next
  }

  /** As `beat`, for a request: a database that is silent counts as one that has failed. */
  async confirm(): Promise<boolean> {
    return Promise.race([this.beat(), sleep(PATIENCE_MILLISECONDS, false, { ref: false })])
  }

  private async attempt(): Promise<boolean> {
    this.next = undefined
    if (this.timer === undefined) return false
    try {
      await this.compare()
      if (this.isLost) this.observer.regained()
      this.isLost = false
    } catch (error) {
      if (!this.isLost && this.timer !== undefined) this.observer.lost(error)
      this.isLost = true
      // What answers next may be a backup or a standby.
      this.seen.clear()
    }
    return !this.isLost
  }

  private async compare(): Promise<void> {
    const askedAt = performance.now()
    const rows = await this.db.selectFrom('stamps').selectAll().execute()
    for (const [table, follower] of this.followers) {
      const stamp = rows.find(({ name }) => name === table)?.stamp
      if (stamp === undefined || stamp !== this.seen.get(table)) await follower.catchUp()
      this.seen.set(table, stamp)
    }
    this.confirmedAt = askedAt
  }
}
