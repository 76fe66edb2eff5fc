import type { FastifyInstance } from 'fastify'
import type { TSchema } from 'typebox'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import {
  CommandDefinition,
  CommandInfo,
  CommandParams,
  CommandPatch,
  ConditionHeaders,
  REMOVABLE_FIELDS,
  TokenParams,
} from '../schemas/stored.ts'
import { malformed } from '../src/core/refusal.ts'
import type { Versioned } from '../src/store/access.ts'
import type { CommandAddress } from '../src/store/command-edits.ts'
import type { CommandChanges, Commands } from '../src/store/commands.ts'
import { exactJson } from '../src/store/exact-json.ts'
import { askerOf, DELETED, readResponses, sendIfChanged, sendTagged, taggedResponse } from './conditions.ts'
import { described, describedWrite, problemResponse } from './operation.ts'
import { readJsonBody } from './plugins/json-body.ts'
import { bodyChecker } from './plugins/validation.ts'
import { readSwitch } from './switches.ts'
import type { WithBytes } from './verb.ts'

const tag = 'catalogs'
const bodyLimit = REQUEST_LIMITS.storedBodyBytes
const checkDefinition = bodyChecker(CommandDefinition)

function readPatch(body: unknown): CommandChanges {
  const fields = typeof body === 'object' && body !== null ? Object.entries(body) : []
  const removed = fields.filter(([name, value]) => value === null && REMOVABLE_FIELDS.has(name)).map(([name]) => name)
  const rest = removed.length === 0 ? body : Object.fromEntries(fields.filter(([name]) => !removed.includes(name)))
  return { replaced: checkDefinition(rest), removed }
}

function asText({ value, revision }: Versioned<CommandInfo>): Versioned<string> {
  return { value: exactJson(value), revision }
}

function addAddressed(
  app: FastifyInstance,
  commands: Commands,
  url: string,
  params: TSchema,
  by: 'Name' | 'Token',
): void {
  const address = { params, headers: ConditionHeaders }
  const means = `by its ${by.toLowerCase()}`

  const get = described(
    { id: `getCommandBy${by}`, tag, summary: `Get a command ${means}`, need: 'store' },
    address,
    readResponses('The command.', CommandInfo),
  )
  app.get<{ Params: CommandAddress }>(url, get, async (request, reply) =>
    sendIfChanged(reply, asText(await commands.get(request.params, app.workload.performFor(request)))),
  )

  const patch = describedWrite(
    {
      id: `patchCommandBy${by}`,
      tag,
      summary: `Change or rename a command ${means}`,
      need: 'admin',
      example: { summary: 'Say hello' },
    },
    { ...address, body: CommandPatch },
    { 200: taggedResponse('The command as it now is.', CommandInfo) },
  )
  app.patch<WithBytes & { Params: CommandAddress }>(url, { ...patch, bodyLimit }, async (request, reply) =>
    sendTagged(
      reply,
      asText(await commands.patch(request.params, readPatch(readJsonBody(request.body)), askerOf(request))),
    ),
  )

  const remove = describedWrite(
    { id: `deleteCommandBy${by}`, tag, summary: `Delete a command ${means}`, need: 'admin' },
    address,
    { ...DELETED, 422: problemResponse(422) },
  )
  app.delete<{ Params: CommandAddress }>(url, remove, async (request, reply) => {
    if (readSwitch(request, 'purge'))
      throw malformed('/purge', 'only a whole catalog can be purged, since each revision is a copy of it')
    await commands.delete(request.params, askerOf(request))
    return reply.code(204).send()
  })
}

export function storedCommandRoutes(app: FastifyInstance, commands: Commands): void {
  const url = '/v1/catalogs/:id/commands/:name'
  const example: CommandDefinition = { operands: [{ name: 'who', type: 'mention' }] }
  const put = describedWrite(
    { id: 'putCommand', tag, summary: 'Create or replace one command', need: 'admin', example },
    { params: CommandParams, headers: ConditionHeaders, body: CommandDefinition },
    {
      200: taggedResponse('It replaced another.', CommandInfo),
      201: taggedResponse('It was created.', CommandInfo),
    },
  )
  app.put<WithBytes & { Params: { id: string; name: string } }>(url, { ...put, bodyLimit }, async (request, reply) => {
    const written = await commands.put(request.params, checkDefinition(readJsonBody(request.body)), askerOf(request))
    return sendTagged(reply, asText(written), written.isNew)
  })
  addAddressed(app, commands, url, CommandParams, 'Name')
  addAddressed(app, commands, '/v1/catalogs/:id/tokens/:token', TokenParams, 'Token')
}
