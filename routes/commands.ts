import type { FastifyInstance, FastifyReply } from 'fastify'
import type { TSchema } from 'typebox'
import type { Catalog } from '../schemas/catalog.ts'
import * as schemas from '../schemas/commands.ts'
import { ScriptAnswer, ScriptRequests } from '../schemas/script.ts'
import { IdParams } from '../schemas/stored.ts'
import { batch } from '../src/commands/batch.ts'
import { compileCatalog } from '../src/commands/compile.ts'
import { complete } from '../src/commands/complete.ts'
import { dispatch } from '../src/commands/dispatch.ts'
import { exportCatalog } from '../src/commands/export/export.ts'
import { help } from '../src/commands/help.ts'
import { invoke } from '../src/commands/invoke.ts'
import type { CompiledCatalog } from '../src/commands/model.ts'
import { render } from '../src/commands/render.ts'
import { checkField } from '../src/core/refusal.ts'
import { checkScript } from '../src/script/check.ts'
import type { Catalogs } from '../src/store/catalogs.ts'
import { importRoutes } from './import.ts'
import { addVerb, described, verdictResponse } from './operation.ts'
import { bodyReader } from './plugins/validation.ts'
import { answerInTurn } from './turns.ts'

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

interface CommandVerb<Request> {
  summary: string
  requests: schemas.VerbRequests<Request>
  answer: TSchema
  example: NoInfer<Request>
  run(catalog: CompiledCatalog, request: Request): object
}

/** One verb, with the catalog in the request and for a stored one. */
function addCommandVerb<Request extends object>(
  app: FastifyInstance,
  catalogs: Catalogs,
  name: string,
  { summary, requests, answer, example, run }: CommandVerb<Request>,
): void {
  addVerb(app, `commands/${name}`, {
    id: `${name}Commands`,
    tag: 'commands',
    summary,
    body: requests.inline,
    answer,
    example: { catalog: EXAMPLE_CATALOG, ...example },
    run: (body) =>
      run(
        checkField('catalog', () => compileCatalog(body.catalog)),
        body,
      ),
  })
  const options = described(
    { id: `${name}Stored`, tag: 'catalogs', summary: `${summary}, with a stored catalog`, need: 'store', example },
    { params: IdParams, body: requests.stored },
    verdictResponse(answer),
  )
  const read = bodyReader(requests.stored)
  const serve = (catalog: CompiledCatalog, reply: FastifyReply): void =>
    answerInTurn(reply, () => run(catalog, read(reply.request.body)))
  app.post<{ Params: { id: string } }>(`/v1/catalogs/:id/${name}`, options, ({ params }, reply) => {
    const cached = catalogs.cache.peek(params.id)
    if (cached !== undefined) serve(cached, reply)
    else {
      catalogs.compiled(params.id).then(
        (catalog) => serve(catalog, reply),
        (error: unknown) => reply.send(error),
      )
    }
  })
}

export function commandRoutes(app: FastifyInstance, catalogs: Catalogs): void {
  importRoutes(app)
  addCommandVerb(app, catalogs, 'dispatch', {
    summary: 'Find the command of a line and parse its values',
    requests: schemas.DispatchRequests,
    answer: schemas.DispatchAnswer,
    example: { line: "/remind -r 2 1h30m it's tea time" },
    run: dispatch,
  })
  addCommandVerb(app, catalogs, 'batch', {
    summary: 'Dispatch many lines',
    requests: schemas.BatchRequests,
    answer: schemas.BatchAnswer,
    example: { lines: ['/remind 5m tea', 'hello'] },
    run: batch,
  })
  addCommandVerb(app, catalogs, 'complete', {
    summary: 'Complete the word at a cursor',
    requests: schemas.CompleteRequests,
    answer: schemas.CompleteAnswer,
    example: { line: '/remind --re' },
    run: complete,
  })
  addCommandVerb(app, catalogs, 'help', {
    summary: 'Write help for the catalog, a group or a command',
    requests: schemas.HelpRequests,
    answer: schemas.HelpAnswer,
    example: { command: ['remind'] },
    run: help,
  })
  addCommandVerb(app, catalogs, 'render', {
    summary: 'Write named values as a line',
    requests: schemas.RenderRequests,
    answer: schemas.RenderAnswer,
    example: { command: ['remind'], values: { when: 5400, text: 'tea time' } },
    run: render,
  })
  addCommandVerb(app, catalogs, 'export', {
    summary: 'Export the commands for MCP, Discord or Telegram',
    requests: schemas.ExportRequests,
    answer: schemas.ExportAnswer,
    example: { format: 'mcp' },
    run: exportCatalog,
  })
  addCommandVerb(app, catalogs, 'invoke', {
    summary: 'Convert and check named values',
    requests: schemas.InvokeRequests,
    answer: schemas.DispatchAnswer,
    example: { command: ['remind'], values: { when: '5m', text: 'tea' } },
    run: invoke,
  })
  addCommandVerb(app, catalogs, 'script', {
    summary: 'Say what a Bash script would run, without running it',
    requests: ScriptRequests,
    answer: ScriptAnswer,
    example: { script: "remind 5m tea && remind 1h 'a walk'" },
    run: checkScript,
  })
}
