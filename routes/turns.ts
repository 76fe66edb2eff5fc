import type { FastifyReply } from 'fastify'
import { metered } from '../src/core/work.ts'

interface Job {
  reply: FastifyReply
  work(): object
}

/** After this much work, the answers so far are sent and other events get their turn. */
const SLICE_MILLISECONDS = 2

let waiting: Job[] = []

function outcomeOf({ work }: Job): unknown {
  try {
    return JSON.stringify(metered(work))
  } catch (error) {
    return error
  }
}

function takeTurn(): void {
  const deadline = performance.now() + SLICE_MILLISECONDS
  const outcomes: unknown[] = []
  for (const job of waiting) {
    outcomes.push(outcomeOf(job))
    if (performance.now() > deadline) break
  }
  const done = waiting
  waiting = done.splice(outcomes.length)
  if (waiting.length > 0) setImmediate(takeTurn)
  done.forEach(({ reply }, place) => {
    reply.type('application/json; charset=utf-8').send(outcomes[place])
  })
}

/**
 * Answers a request with the others that arrived in the same turn of the event loop. Run back to back, with no
 * system call between them, the engines stay in the processor's caches.
 */
export function answerInTurn(reply: FastifyReply, work: () => object): void {
  if (waiting.push({ reply, work }) === 1) setImmediate(takeTurn)
}
