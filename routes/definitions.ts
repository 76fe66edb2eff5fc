import type { FastifyInstance } from 'fastify'
import type { TUnsafe } from 'typebox'
import { Catalog } from '../schemas/catalog.ts'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import { ConditionHeaders, IdPage, IdParams, PageQuery, Saved, StoredConfig } from '../schemas/stored.ts'
import type { Precondition, Versioned } from '../src/store/access.ts'
import type { Store } from '../src/store/store.ts'
import { EXAMPLE_CATALOG } from './commands.ts'
import { DELETED, preconditionOf, readResponses, sendIfChanged, sendTagged, taggedResponse } from './conditions.ts'
import { EXAMPLE_SPECS } from './config.ts'
import { described, jsonResponse, type Need } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'

interface Collection<Definition> {
  tag: 'catalogs' | 'configs'
  noun: string
  schema: TUnsafe<Definition>
  example: NoInfer<Definition>
  needToRead: Need
  stored: {
    text(id: string): Promise<Versioned<string>>
    put(id: string, definition: Definition, precondition: Precondition): Promise<{ revision: string; isNew: boolean }>
    delete(id: string, precondition: Precondition): Promise<void>
  }
}

type ById = { Params: { id: string } }

function addCollection<Definition>(app: FastifyInstance, store: Store, collection: Collection<Definition>): void {
  const { tag, noun, schema, example, stored } = collection
  const name = noun.toLowerCase()
  const url = `/v1/${tag}/:id`
  const byId = { params: IdParams, headers: ConditionHeaders }

  const list = described(
    { id: `list${noun}s`, tag, summary: `List the ids of stored ${tag}`, need: 'store' },
    { querystring: PageQuery },
    { 200: jsonResponse('A page of ids.', IdPage) },
  )
  app.get<{ Querystring: PageQuery }>(`/v1/${tag}`, list, ({ query }) => store.ids(tag, query))

  const put = described(
    { id: `put${noun}`, tag, summary: `Store or replace a ${name}`, need: 'admin', example },
    { ...byId, body: schema },
    { 200: taggedResponse('It was replaced.', Saved), 201: taggedResponse('It was created.', Saved) },
  )
  const read = bodyReader(schema)
  app.put<ById>(url, { ...put, bodyLimit: REQUEST_LIMITS.storedBodyBytes }, async (request, reply) => {
    const { id } = request.params
    const { revision, isNew } = await stored.put(id, read(request.body), preconditionOf(request))
    return sendTagged(reply, { value: { id }, revision }, isNew)
  })

  const get = described(
    { id: `get${noun}`, tag, summary: `Get a stored ${name}`, need: collection.needToRead },
    byId,
    readResponses('The definition, as it was stored.', schema),
  )
  app.get<ById>(url, get, async ({ params }, reply) => sendIfChanged(reply, await stored.text(params.id)))

  const remove = described(
    { id: `delete${noun}`, tag, summary: `Delete a ${name} and all in it`, need: 'admin' },
    byId,
    DELETED,
  )
  app.delete<ById>(url, remove, async (request, reply) => {
    await stored.delete(request.params.id, preconditionOf(request))
    return reply.code(204).send()
  })
}

export function definitionRoutes(app: FastifyInstance, store: Store): void {
  addCollection(app, store, {
    tag: 'catalogs',
    noun: 'Catalog',
    schema: Catalog,
    example: EXAMPLE_CATALOG,
    needToRead: 'store',
    stored: store.catalogs,
  })
  addCollection(app, store, {
    tag: 'configs',
    noun: 'Config',
    schema: StoredConfig,
    example: { specs: EXAMPLE_SPECS },
    // A config's files and defaults may hold secrets.
    needToRead: 'admin',
    stored: store.configs,
  })
}
