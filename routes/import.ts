import { ImportAnswer, ImportRequest } from '../schemas/import.ts'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import { importCatalog } from '../src/import/import.ts'
import type { Verb } from './verb.ts'
import { verb } from './verb.ts'

export const IMPORT_VERBS: readonly Verb[] = [
  verb('commands/import', {
    id: 'importCommands',
    tag: 'commands',
    summary: 'Make a catalog from a Fig spec, a usage spec, help pages, Discord commands or MCP tools',
    body: ImportRequest,
    bodyLimit: REQUEST_LIMITS.storedBodyBytes,
    answer: ImportAnswer,
    example: { format: 'usage', text: 'bin "greet"\nflag "-l --loud"\narg "<name>"\n' },
    run: importCatalog,
  }),
]
