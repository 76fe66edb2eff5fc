import type { Piscina } from 'piscina'
import type { Job } from '../../src/core/job.ts'
import type { RefusalData } from '../../src/core/refusal.ts'
import { Refusal } from '../../src/core/refusal.ts'
import type { Waiting } from './fair-queue.ts'
import { FairQueue } from './fair-queue.ts'

export interface PoolSettings {
  /** The script that a worker runs. */
  file: URL
  threads: number
  /** The most jobs that may wait. */
  queueLength: number
}

/** What a worker is sent, and what it sends back. */
export interface Order {
  name: string
  input: unknown
}
export type Delivery<Output> = { output: Output } | { refusal: RefusalData }

interface Ticket extends Waiting {
  /** No one waits for the answer any more. */
  isAbandoned(): boolean
  start(threads: Piscina): Promise<void>
  refuse(error: unknown): void
}

const QUEUED_BYTES = 64 * 1024 * 1024
const IDLE_MILLISECONDS = 30_000

export class WorkerLost extends Error {}

function isThreadLost(error: unknown): boolean {
  return (
    error instanceof Error &&
    (('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') ||
      /^worker exited|Terminating worker/i.test(error.message))
  )
}

/** Worker threads, started when the first costly job comes and ended when none has come for a while. */
export class Pool {
  readonly queue: FairQueue<Ticket>
  readonly counts = { done: 0, refused: 0, lost: 0 }
  running = 0
  private threads: Promise<Piscina> | undefined

  constructor(private readonly settings: PoolSettings) {
    this.queue = new FairQueue({ items: settings.queueLength, bytes: QUEUED_BYTES })
  }

  run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    bytes: number,
    caller: string,
    isAbandoned: () => boolean,
  ): Promise<Output> {
    return new Promise((resolve, refuse) => {
      const start = async (threads: Piscina): Promise<void> => {
        const order: Order = { name: job.name, input }
        const delivery: Delivery<Output> = await threads.run(order)
        if ('output' in delivery) resolve(delivery.output)
        else refuse(new Refusal(delivery.refusal.kind, delivery.refusal.message, delivery.refusal.faults))
      }
      const ticket = { bytes, isAbandoned, start, refuse }
      if (this.running < this.settings.threads) void this.serve(ticket)
      else for (const dropped of this.queue.add(caller, ticket)) this.turnAway(dropped)
    })
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy()
  }

  private turnAway(ticket: Ticket): void {
    this.counts.refused++
    ticket.refuse(new Refusal('unavailable', 'too many costly requests are waiting; try again shortly'))
  }

  /** Keeps one thread busy until nothing waits. The pool's own queue stays empty, since it is not fair. */
  private async serve(first: Ticket): Promise<void> {
    this.running++
    for (let ticket: Ticket | undefined = first; ticket !== undefined; ticket = this.queue.take()) {
      if (ticket.isAbandoned()) {
        ticket.refuse(new Refusal('unavailable', 'the caller has gone'))
        continue
      }
      try {
        this.threads ??= this.startThreads()
        await ticket.start(await this.threads)
        this.counts.done++
      } catch (error) {
        if (isThreadLost(error)) this.counts.lost++
        ticket.refuse(
          isThreadLost(error) ? new WorkerLost('a worker thread ended during a request', { cause: error }) : error,
        )
      }
    }
    this.running--
  }

  private async startThreads(): Promise<Piscina> {
    const { Piscina } = await import('piscina')
    const { file, threads } = this.settings
    const pool = new Piscina({
      filename: file.href,
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_MILLISECONDS,
      recordTiming: false,
    })
    // A thread that fails between jobs has cost no request, and the next job starts another.
    return pool.on('error', () => this.counts.lost++)
  }
}
