import type { CompleteAnswer, DispatchAnswer } from '../schemas/commands.ts'
import type { Json, Problem } from '../schemas/common.ts'
import type { ConfigureAnswer } from '../schemas/config.ts'
import type { ArgvAnswer } from '../schemas/table.ts'
import type { Example } from './examples.ts'

/** The fields that the page reads, whichever route answered. */
export type Answer = DispatchAnswer & ArgvAnswer & ConfigureAnswer & CompleteAnswer & { value?: Json; text?: string }
export type Reply = { answer: Answer } | { problem: Problem }

export interface Request {
  route: string
  body: string
}

/** The definition goes as it was typed, because parsing it here would round a long integer. */
export function requestFor({ route, input, holder }: Example, definition: string, line: string): Request {
  const typed = `{${JSON.stringify(input)}: ${JSON.stringify(line)}`
  const text = definition.trim()
  if (!text.startsWith('{')) throw new SyntaxError('it must be an object')
  const isEmpty = Object.keys(JSON.parse(text)).length === 0
  if (holder !== undefined) return { route, body: `${typed}, "${holder}": ${text}}` }
  return { route, body: typed + (isEmpty ? '}' : `,${text.slice(1)}`) }
}

function urlOf(route: string): string {
  return new URL(`v1/${route}`, location.href).href
}

export async function send({ route, body }: Request, token: string): Promise<Reply> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
  const response = await fetch(urlOf(route), { method: 'POST', headers, body })
  return response.ok ? { answer: await response.json() } : { problem: await response.json() }
}

/** The token is left to a variable, so that the command can be shared. */
export function asCurl({ route, body }: Request, hasToken: boolean): string {
  const authorization = hasToken ? ' -H "Authorization: Bearer $ARGWIRE_TOKEN"' : ''
  return `curl -sS '${urlOf(route)}'${authorization} -H 'Content-Type: application/json' --data-binary @- <<'JSON'\n${body}\nJSON`
}
