import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Perform } from '../../src/core/job.ts'
import { performHere } from '../../src/core/job.ts'
import { metered, meteredUpTo, TOO_SLOW } from '../../src/core/work.ts'
import { asBuffer } from '../plugins/json-body.ts'
import type { PoolSettings } from './pool.ts'
import { Pool } from './pool.ts'
import { answerInTurn, sendAnswer } from './turns.ts'

declare module 'fastify' {
  interface FastifyInstance {
    workload: Workload
  }
}

/** Merely reading a larger input would hold up other requests. */
const MOST_BYTES_HERE = 32 * 1024
/** A few milliseconds, in the units of the budget of work. */
const MOST_UNITS_HERE = 4_000_000

/** One request's answer, as it is made on either thread. */
export interface Answering {
  /** About the bytes of the input. */
  size: number
  /** Bytes are JSON already. */
  here(): object
  /** The same answer as JSON text, by a job. */
  elsewhere(perform: Perform): Promise<Uint8Array>
}

/**
 * Decides where work is done. What is small starts on the main thread, and is given up there as soon as it proves
 * costly. Engines change nothing that an answer could show, so a worker then simply does it again.
 */
export class Workload {
  readonly pool: Pool | undefined

  /** Without settings for a pool, everything is done on the main thread. */
  constructor(settings: PoolSettings | undefined) {
    this.pool = settings && new Pool(settings)
  }

  /** For a handler that has more to do with the output of a job. */
  performFor(request: FastifyRequest): Perform {
    return async (job, input, size) => {
      const output = this.isTooLarge(size) ? TOO_SLOW : this.tryHere(() => job.run(input))
      return output === TOO_SLOW ? this.inWorkerFor(request)(job, input, size) : output
    }
  }

  answer(reply: FastifyReply, answering: Answering): void {
    if (this.isTooLarge(answering.size)) this.answerElsewhere(reply, answering)
    else {
      answerInTurn(reply, () => {
        const answer = this.tryHere(answering.here)
        if (answer !== TOO_SLOW) return answer instanceof Uint8Array ? answer : JSON.stringify(answer)
        this.answerElsewhere(reply, answering)
        return undefined
      })
    }
  }

  private isTooLarge(size: number): boolean {
    return size > MOST_BYTES_HERE && this.pool !== undefined
  }

  private tryHere<T>(work: () => T): T | typeof TOO_SLOW {
    return this.pool === undefined ? metered(work) : meteredUpTo(MOST_UNITS_HERE, work)
  }

  private inWorkerFor(request: FastifyRequest): Perform {
    const { pool } = this
    const caller = request.key?.id ?? request.ip
    return pool === undefined
      ? performHere
      : (job, input, size) => pool.run(job, input, size, caller, () => request.raw.socket.destroyed)
  }

  private answerElsewhere(reply: FastifyReply, { elsewhere }: Answering): void {
    elsewhere(this.inWorkerFor(reply.request)).then(
      (bytes) => sendAnswer(reply, asBuffer(bytes)),
      (error: unknown) => reply.send(error),
    )
  }
}

export function asJsonBytes(answer: object): Uint8Array {
  // A copy, since a view would take all of its buffer along to the other thread.
  return answer instanceof Uint8Array ? new Uint8Array(answer) : new TextEncoder().encode(JSON.stringify(answer))
}
