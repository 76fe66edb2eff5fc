import type { FastifyReply } from 'fastify'

interface Turn {
  reply: FastifyReply
  /** Gives the answer as JSON, or nothing if it has arranged for it to be sent later. */
  work(): string | Uint8Array | undefined
}

/** After this much work, the answers so far are sent and other events get their turn. */
const SLICE_MILLISECONDS = 2

let waiting: Turn[] = []

export function sendAnswer(reply: FastifyReply, answer: unknown): void {
  reply.type('application/json; charset=utf-8').send(answer)
}

function outcomeOf({ work }: Turn): unknown {
  try {
    return work()
  } catch (error) {
    return error
  }
}

function takeTurn(): void {
  const deadline = performance.now() + SLICE_MILLISECONDS
  const outcomes: unknown[] = []
  for (const turn of waiting) {
    outcomes.push(outcomeOf(turn))
    if (performance.now() > deadline) break
  }
  const done = waiting
  waiting = done.splice(outcomes.length)
  if (waiting.length > 0) setImmediate(takeTurn)
  done.forEach(({ reply }, place) => {
    if (outcomes[place] !== undefined) sendAnswer(reply, outcomes[place])
  })
}

/**
 * Answers a request with the others that arrived in the same turn of the event loop. Run back to back, with no
 * system call between them, the engines stay in the processor's caches.
 */
export function answerInTurn(reply: FastifyReply, work: Turn['work']): void {
  if (waiting.push({ reply, work }) === 1) setImmediate(takeTurn)
}
