import type { FastifyInstance } from 'fastify'
import { KeyList, KeyParams, KeyRequest, NewKey } from '../schemas/stored.ts'
import type { Keys } from '../src/store/keys.ts'
import { askerOf, DELETED } from './conditions.ts'
import { described, describedWrite, jsonResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import type { WithBytes } from './verb.ts'

const common = { tag: 'keys', need: 'admin' } as const
const readRequest = bodyReader(KeyRequest)

export function keyRoutes(app: FastifyInstance, keys: Keys): void {
  const example: KeyRequest = { name: 'billing deploys', role: 'admin', scope: 'billing-' }
  const create = describedWrite(
    { id: 'createKey', summary: 'Make a key, and show its token once', example, ...common },
    { body: KeyRequest },
    { 201: jsonResponse('It was made.', NewKey) },
  )
  app.post<WithBytes>('/v1/keys', create, async (request, reply) => {
    const key = await keys.create(readRequest(request.body), askerOf(request))
    return reply.code(201).header('cache-control', 'no-store').send(key)
  })

  const list = described(
    { id: 'listKeys', summary: 'List the stored keys', ...common },
    {},
    { 200: jsonResponse('The keys, without their tokens.', KeyList) },
  )
  app.get('/v1/keys', list, async () => ({ keys: await keys.list() }))

  const revoke = describedWrite({ id: 'deleteKey', summary: 'Revoke a key', ...common }, { params: KeyParams }, DELETED)
  app.delete<{ Params: { id: string } }>('/v1/keys/:id', revoke, async (request, reply) => {
    await keys.revoke(request.params.id, askerOf(request))
    return reply.code(204).send()
  })
}
