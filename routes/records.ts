import type { FastifyInstance } from 'fastify'
import { ConfigureAnswer } from '../schemas/config.ts'
import { ConditionHeaders, IdPage, IdParams, PageQuery, RecordParams, RecordPatch } from '../schemas/stored.ts'
import { Failure } from '../src/messages/failure.ts'
import type { RecordAddress, Records } from '../src/store/records.ts'
import { toAnswer } from '../src/words/answer.ts'
import { askerOf, DELETED, readResponses, sendIfChanged, sendTagged, taggedResponse } from './conditions.ts'
import { described, describedWrite, jsonResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import type { WithBytes } from './verb.ts'

const readPatch = bodyReader(RecordPatch)

export function recordRoutes(app: FastifyInstance, records: Records): void {
  const url = '/v1/configs/:id/records/:path'
  const common = { tag: 'configs', need: 'store' } as const
  const address = { params: RecordParams, headers: ConditionHeaders }

  const list = described(
    { id: 'listRecords', summary: "List the paths of a config's records", ...common },
    { params: IdParams, querystring: PageQuery },
    { 200: jsonResponse('A page of paths.', IdPage) },
  )
  app.get<{ Params: { id: string }; Querystring: PageQuery }>('/v1/configs/:id/records', list, ({ params, query }) =>
    records.paths(params.id, query),
  )

  const patch = describedWrite(
    { id: 'patchRecord', summary: 'Change a record, or make it', example: { line: '--timeout 2m' }, ...common },
    { ...address, body: RecordPatch },
    {
      200: taggedResponse('The record as it now resolves, or why nothing was changed.', ConfigureAnswer),
    },
  )
  app.patch<WithBytes & { Params: RecordAddress }>(url, patch, async (request, reply) => {
    const body = readPatch(request.body)
    const outcome = await records.patch(request.params, body, askerOf(request))
    if (outcome instanceof Failure) return toAnswer(outcome, body.syntax)
    return sendTagged(reply, { ...outcome, value: toAnswer(outcome.value) })
  })

  const get = described(
    { id: 'getRecord', summary: 'Resolve a record', ...common },
    address,
    readResponses('Its values, with those of the lower layers.', ConfigureAnswer),
  )
  app.get<{ Params: RecordAddress }>(url, get, async ({ params }, reply) => {
    const { value, revision } = await records.get(params)
    return sendIfChanged(reply, { value: toAnswer(value), revision })
  })

  const remove = describedWrite({ id: 'deleteRecord', summary: 'Delete a record', ...common }, address, DELETED)
  app.delete<{ Params: RecordAddress }>(url, remove, async (request, reply) => {
    await records.delete(request.params, askerOf(request))
    return reply.code(204).send()
  })
}
