import type { FastifyReply } from 'fastify'
import type { TSchema } from 'typebox'
import type { Catalog } from '../schemas/catalog.ts'
import type { VerbRequests } from '../schemas/commands.ts'
import { IdParams } from '../schemas/stored.ts'
import { compileCatalog } from '../src/commands/compile.ts'
import type { CompiledCatalog } from '../src/commands/model.ts'
import type { Perform } from '../src/core/job.ts'
import { job } from '../src/core/job.ts'
import { lazy } from '../src/core/lazy.ts'
import { checkField } from '../src/core/refusal.ts'
import type { Versioned } from '../src/store/access.ts'
import { found } from '../src/store/access.ts'
import type { Catalogs } from '../src/store/catalogs.ts'
import { compiledCache, keepCatalog } from '../src/store/compiled-cache.ts'
import { exactJson } from '../src/store/exact-json.ts'
import { InlineDefinitions } from './inline-definitions.ts'
import { described, verdictResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import type { Verb, WithBytes } from './verb.ts'
import { verbOnBytes } from './verb.ts'
import { asJsonBytes } from './work/workload.ts'

export const EXAMPLE_CATALOG: Catalog = {
  prefixes: ['/'],
  commands: [
    {
      name: 'remind',
      summary: 'Set a reminder',
      table: [{ key: '--repeat', aliases: ['-r'], type: 'int', min: 1 }],
      operands: [
        { name: 'when', type: 'duration' },
        { name: 'text', type: 'string', rest: true },
      ],
    },
  ],
}

interface CatalogVerbDefinition<Request> {
  summary: string
  requests: VerbRequests<Request>
  answer: TSchema
  example: NoInfer<Request>
  run(catalog: CompiledCatalog, request: Request): object
}

/** A request to a stored catalog, for a worker. The catalog's text comes along only once the worker has asked for it. */
interface StoredOrder {
  body: Uint8Array | undefined
  revision: string
  text?: string
}

const WORKER_CACHE_BYTES = 64 * 1024 * 1024

/** By revision, which no two states of any catalogs share. */
const openedInWorker = lazy(() => compiledCache<CompiledCatalog>(WORKER_CACHE_BYTES))

function catalogFor({ revision, text }: StoredOrder): CompiledCatalog | undefined {
  const cache = openedInWorker()
  return (
    cache.get(revision) ?? (text === undefined ? undefined : keepCatalog(cache, revision, { value: text, revision }))
  )?.value
}

/** A catalog that is in memory is still served when the database cannot give its text. */
function textOf(
  id: string,
  { value, revision }: Versioned<CompiledCatalog>,
  catalogs: Catalogs,
): Promise<Versioned<string>> {
  return catalogs.state(id).then(
    (state) => ({ value: state.definition, revision: state.revision }),
    () => ({ value: exactJson(value.definition), revision }),
  )
}

function storedVerb<Request>(
  name: string,
  { summary, requests, answer, example, run }: CatalogVerbDefinition<Request>,
): Verb {
  const read = bodyReader(requests.stored)
  const asJob = job(`catalogs/${name}`, (order: StoredOrder) => {
    const catalog = catalogFor(order)
    return catalog && asJsonBytes(run(catalog, read(order.body)))
  })
  return (app, catalogs) => {
    const serve = (
      id: string,
      stored: Versioned<CompiledCatalog>,
      body: Uint8Array | undefined,
      reply: FastifyReply,
    ): void => {
      const size = body?.length ?? 0
      const elsewhere = async (perform: Perform): Promise<Uint8Array> => {
        const known = await perform(asJob, { body, revision: stored.revision }, size)
        if (known !== undefined) return known
        const { value: text, revision } = await textOf(id, stored, catalogs)
        return found(await perform(asJob, { body, revision, text }, size + text.length), 'catalog', id)
      }
      app.workload.answer(reply, { size, here: () => run(stored.value, read(body)), elsewhere })
    }
    const options = described(
      { id: `${name}Stored`, tag: 'catalogs', summary: `${summary}, with a stored catalog`, need: 'store', example },
      { params: IdParams, body: requests.stored },
      verdictResponse(answer),
    )
    app.post<WithBytes & { Params: { id: string } }>(
      `/v1/catalogs/:id/${name}`,
      options,
      ({ params: { id }, body }, reply) => {
        const cached = catalogs.cache.peek(id)
        if (cached !== undefined) serve(id, cached, body, reply)
        else {
          catalogs.compiled(id).then(
            (stored) => serve(id, stored, body, reply),
            (error: unknown) => reply.send(error),
          )
        }
      },
    )
  }
}

const inlineCatalogs = new InlineDefinitions(new Set(['catalog']), ({ catalog }: { catalog: Catalog }) =>
  checkField('catalog', () => compileCatalog(catalog)),
)

/** One verb, with the catalog in the request and for a stored one. */
export function catalogVerb<Request extends object>(name: string, definition: CatalogVerbDefinition<Request>): Verb {
  const { summary, requests, answer, example, run } = definition
  const body = requests.inline
  const inline = verbOnBytes(
    `commands/${name}`,
    {
      id: `${name}Commands`,
      tag: 'commands',
      summary,
      body,
      answer,
      example: { catalog: EXAMPLE_CATALOG, ...example },
    },
    inlineCatalogs.answerer({ body, call: requests.stored, run: (catalog, request) => run(catalog(), request) }),
  )
  const stored = storedVerb(name, definition)
  return (app, catalogs) => {
    inline(app, catalogs)
    stored(app, catalogs)
  }
}
