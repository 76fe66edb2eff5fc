import type { FastifyRequest } from 'fastify'
import { malformed, pointerTo } from '../src/core/refusal.ts'
import { strayField } from '../src/messages/schema.ts'
import { asBuffer } from './plugins/json-body.ts'
import type { WithBytes } from './verb.ts'

export type Purging = WithBytes & { Querystring: { purge?: unknown } }

/** All else that a `DELETE` sends is passed over, but a slip in this would keep a secret that was to be erased. */
export function isPurge({ query, body }: FastifyRequest<Purging>): boolean {
  const slip = Object.keys(query).find((name) => name !== 'purge' && /^p[ur]{1,2}g(?:e[ds]?)?$/i.test(name))
  if (slip !== undefined) throw malformed(pointerTo(slip), strayField(slip, ['purge']))
  if (body !== undefined && /^\s*\{\s*"purge"\s*:\s*true/.test(asBuffer(body).toString('latin1', 0, 100)))
    throw malformed('/purge', '"purge" goes in the address, as ?purge=true')
  return query.purge === true || query.purge === 'true'
}
