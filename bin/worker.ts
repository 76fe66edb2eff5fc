import { getPriority, setPriority } from 'node:os'
import type { Delivery, Order } from '../routes/work/pool.ts'
import { jobNamed } from '../src/core/job.ts'
import { Refusal } from '../src/core/refusal.ts'
import { metered } from '../src/core/work.ts'
import '../routes/definitions.ts'
import '../routes/verbs.ts'
import '../src/store/command-edits.ts'

const BELOW_THE_MAIN_THREAD = 10

// Only on Linux does a thread have a priority of its own.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), BELOW_THE_MAIN_THREAD))

/** What a worker thread does with each job. The modules above declare them all. */
export default function perform({ name, input }: Order): Delivery<unknown> {
  const job = jobNamed(name)
  if (job === undefined) throw new Error(`a worker knows no job "${name}"`)
  try {
    return { output: metered(() => job.run(input)) }
  } catch (error) {
    if (error instanceof Refusal) return { refusal: { kind: error.kind, message: error.message, faults: error.faults } }
    throw error
  }
}
