import type { FastifyInstance } from 'fastify'
import { ImportAnswer, ImportRequest } from '../schemas/import.ts'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import { importCatalog } from '../src/import/import.ts'
import { addVerb } from './operation.ts'

export function importRoutes(app: FastifyInstance): void {
  addVerb(app, 'commands/import', {
    id: 'importCommands',
    tag: 'commands',
    summary: 'Make a catalog from a Fig spec, a usage spec, help pages, Discord commands or MCP tools',
    body: ImportRequest,
    bodyLimit: REQUEST_LIMITS.storedBodyBytes,
    answer: ImportAnswer,
    example: { format: 'usage', text: 'bin "greet"\nflag "-l --loud"\narg "<name>"\n' },
    run: importCatalog,
  })
}
