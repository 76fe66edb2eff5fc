import type { FastifyInstance, FastifyReply } from 'fastify'
import type { TSchema } from 'typebox'
import { Catalog } from '../schemas/catalog.ts'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import {
  ConditionHeaders,
  IdPage,
  IdParams,
  PageQuery,
  PurgeQuery,
  RevisionList,
  RevisionParams,
  Saved,
  StoredConfig,
} from '../schemas/stored.ts'
import type { Job } from '../src/core/job.ts'
import { job } from '../src/core/job.ts'
import type { Versioned } from '../src/store/access.ts'
import type { Definitions, Warnings } from '../src/store/definitions.ts'
import type { Draft } from '../src/store/drafts.ts'
import { catalogDraft, configDraft } from '../src/store/drafts.ts'
import type { Store } from '../src/store/store.ts'
import { EXAMPLE_CATALOG } from './catalog-verb.ts'
import { askerOf, DELETED, readResponses, sendIfChanged, sendTagged, taggedResponse } from './conditions.ts'
import { EXAMPLE_SPECS } from './config.ts'
import { described, describedWrite, jsonResponse, type Need, problemResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import { readSwitch } from './switches.ts'
import type { WithBytes } from './verb.ts'

interface Collection {
  noun: string
  schema: TSchema
  example: object
  /** Reads and checks the body of a `PUT`. */
  draft: Job<Uint8Array | undefined, Draft>
  needToRead: Need
  stored: Definitions
}

const readCatalog = bodyReader(Catalog)
const readConfig = bodyReader(StoredConfig)
const CATALOG_DRAFT = job('catalog-draft', (bytes: Uint8Array | undefined) => catalogDraft(readCatalog(bytes)))
const CONFIG_DRAFT = job('config-draft', (bytes: Uint8Array | undefined) => configDraft(readConfig(bytes)))

type ById = { Params: { id: string } }
type ByRevision = { Params: { id: string; revision: string } }

function sendSaved(reply: FastifyReply, id: string, saved: Versioned<Warnings>, isNew = false): FastifyReply {
  const warnings = saved.value.length > 0 ? saved.value : undefined
  return sendTagged(reply, { value: { id, warnings }, revision: saved.revision }, isNew)
}

function addDefinitions(app: FastifyInstance, collection: Collection): void {
  const { noun, schema, example, stored } = collection
  const [tag, name] = [stored.kind, noun.toLowerCase()]
  const url = `/v1/${tag}/:id`
  const byId = { params: IdParams, headers: ConditionHeaders }

  const list = described(
    { id: `list${noun}s`, tag, summary: `List the ids of stored ${tag}`, need: 'store' },
    { querystring: PageQuery },
    { 200: jsonResponse("A page of the ids in the key's scope.", IdPage) },
  )
  app.get<{ Querystring: PageQuery }>(`/v1/${tag}`, list, ({ query, key }) => stored.ids(query, key?.scope ?? ''))

  const put = describedWrite(
    { id: `put${noun}`, tag, summary: `Store or replace a ${name}`, need: 'admin', example },
    { ...byId, body: schema },
    { 200: taggedResponse('It was replaced.', Saved), 201: taggedResponse('It was created.', Saved) },
  )
  app.put<ById & WithBytes>(url, { ...put, bodyLimit: REQUEST_LIMITS.storedBodyBytes }, async (request, reply) => {
    const { id } = request.params
    const asker = askerOf(request)
    const draft = await asker.perform(collection.draft, request.body, request.body?.length ?? 0)
    const written = await stored.put(id, draft, asker)
    return sendSaved(reply, id, written, written.isNew)
  })

  const get = described(
    { id: `get${noun}`, tag, summary: `Get a stored ${name}`, need: collection.needToRead },
    byId,
    readResponses('The definition, as it was stored.', schema),
  )
  app.get<ById>(url, get, async ({ params }, reply) => sendIfChanged(reply, await stored.text(params.id)))

  const remove = describedWrite(
    { id: `delete${noun}`, tag, summary: `Delete a ${name} and all in it`, need: 'admin' },
    { ...byId, querystring: PurgeQuery },
    DELETED,
  )
  app.delete<ById>(url, remove, async (request, reply) => {
    await stored.delete(request.params.id, askerOf(request), readSwitch(request, 'purge'))
    return reply.code(204).send()
  })
}

function addRevisions(app: FastifyInstance, { noun, schema, stored }: Collection): void {
  const name = noun.toLowerCase()
  const common = { tag: stored.kind, need: 'admin' } as const
  const url = `/v1/${stored.kind}/:id/revisions`
  const byRevision = { params: RevisionParams, headers: ConditionHeaders }

  const list = described(
    { id: `list${noun}Revisions`, summary: `List the revisions of a ${name}`, ...common },
    { params: IdParams },
    { 200: jsonResponse('Its revisions.', RevisionList) },
  )
  app.get<ById>(url, list, async ({ params }) => ({ revisions: await stored.revisions(params.id) }))

  const get = described(
    { id: `get${noun}Revision`, summary: `Get a ${name} as it was at a revision`, ...common },
    byRevision,
    readResponses('The definition. For a deletion, the one that was deleted.', schema),
  )
  app.get<ByRevision>(`${url}/:revision`, get, async ({ params }, reply) =>
    sendIfChanged(reply, await stored.textAt(params.id, params.revision)),
  )

  const restore = describedWrite(
    { id: `restore${noun}Revision`, summary: `Make a revision of a ${name} the newest`, ...common },
    byRevision,
    { 200: taggedResponse('It was restored, as a new revision.', Saved), 422: problemResponse(422) },
  )
  app.post<ByRevision>(`${url}/:revision/restore`, restore, async (request, reply) => {
    const { id, revision } = request.params
    return sendSaved(reply, id, await stored.restore(id, revision, askerOf(request)))
  })
}

export function definitionRoutes(app: FastifyInstance, { catalogs, configs }: Store): void {
  for (const add of [addDefinitions, addRevisions]) {
    add(app, {
      noun: 'Catalog',
      schema: Catalog,
      example: EXAMPLE_CATALOG,
      draft: CATALOG_DRAFT,
      needToRead: 'store',
      stored: catalogs,
    })
    // A config's files and defaults may hold secrets.
    add(app, {
      noun: 'Config',
      schema: StoredConfig,
      example: { specs: EXAMPLE_SPECS },
      draft: CONFIG_DRAFT,
      needToRead: 'admin',
      stored: configs,
    })
  }
}
