import type { Static } from 'typebox'
import type { CompleteAnswer, DispatchAnswer } from '../schemas/commands.ts'
import type { Json, Problem } from '../schemas/common.ts'
import type { ConfigureAnswer } from '../schemas/config.ts'
import type { ImportAnswer } from '../schemas/import.ts'
import type { ScriptAnswer } from '../schemas/script.ts'
import type { ArgvAnswer } from '../schemas/table.ts'
import type { SplitAnswer } from '../schemas/words.ts'

/** The fields that the page reads, whichever route answered the line. */
export type Answer = DispatchAnswer & ArgvAnswer & ConfigureAnswer & ScriptAnswer & { value?: Json }
export type Reply<Success> = { answer: Success } | { problem: Problem }

export interface Request {
  route: string
  body: string
}

interface Answers {
  'commands/complete': CompleteAnswer
  'commands/dispatch': DispatchAnswer
  'commands/import': Static<typeof ImportAnswer>
  'words/split': Static<typeof SplitAnswer>
}

export function urlOf(route: string): string {
  return new URL(`v1/${route}`, location.href).href
}

export class Service {
  constructor(private readonly token: () => string) {}

  async send<Success = Answer>({ route, body }: Request): Promise<Reply<Success>> {
    const token = this.token()
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
    const response = await fetch(urlOf(route), { method: 'POST', headers, body })
    return response.ok ? { answer: await response.json() } : { problem: await response.json() }
  }

  ask<Route extends keyof Answers>(route: Route, request: object): Promise<Reply<Answers[Route]>> {
    return this.send({ route, body: JSON.stringify(request) })
  }
}
