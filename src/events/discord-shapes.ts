import type { Json } from '../../schemas/common.ts'
import type { Actor, EventResult } from '../../schemas/events.ts'
import { isJsonObject, type JsonObject } from '../core/json.ts'
import type { Payload } from './payload.ts'
import { fitted, withoutMarkdown } from './reply.ts'

const LONGEST_CONTENT = 2000
/** Discord's names have up to 100 characters. A longer one would multiply the answer by the number of its mentions. */
const LONGEST_LABEL = 200

export function actorOf(user: Payload): Actor {
  const id = user.at('id').text()
  return { id, name: user.maybe('username')?.text() ?? id }
}

/** What a message and the response to an interaction share. */
export function contentOf(complaint: string): JsonObject {
  return { content: fitted(complaint, LONGEST_CONTENT, withoutMarkdown), allowed_mentions: { parse: [] } }
}

/** The name that an event has for a user, a role or a channel. */
export type Labels = (kind: string, id: string) => string | undefined

function labelled(value: Json, labelOf: Labels): Json {
  if (Array.isArray(value)) return value.map((item) => labelled(item, labelOf))
  if (!isJsonObject(value)) return value
  const { kind, id } = value
  const isMention = typeof kind === 'string' && typeof id === 'string' && Object.keys(value).length === 2
  const label = isMention ? labelOf(kind, id) : undefined
  if (label && label.length <= LONGEST_LABEL) return { ...value, label }
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, labelled(each, labelOf)]))
}

/** Discord's markup has only an id. Messages and interactions both pass through here, so their values are the same. */
export function withLabels(result: EventResult, labelOf: Labels): EventResult {
  if (result.values === undefined) return result
  const given = new Set(result.specified)
  const entries = Object.entries(result.values).map(([name, value]): [string, Json] => [
    name,
    given.has(name) ? labelled(value, labelOf) : value,
  ])
  return { ...result, values: Object.fromEntries(entries) }
}
