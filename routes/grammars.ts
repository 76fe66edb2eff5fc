import { SCHEMAS, TABLE_FIELDS } from '../schemas/library.ts'
import { ArgvAnswer, ArgvRequest } from '../schemas/table.ts'
import { TemplateAnswer, TemplateRequest } from '../schemas/template.ts'
import { compileProgramTable, scanTable } from '../src/table/parse.ts'
import { parseTemplate } from '../src/template/parse.ts'
import { checkOneInput } from '../src/words/input.ts'
import { argvBytes } from './answer-bytes.ts'
import { InlineDefinitions } from './inline-definitions.ts'
import type { Verb } from './verb.ts'
import { ownSyntax, verb, verbOnBytes } from './verb.ts'

const parseArgv = new InlineDefinitions(new Set(TABLE_FIELDS), compileProgramTable).answerer({
  body: ArgvRequest,
  call: SCHEMAS.TableCall,
  run(table, call) {
    checkOneInput(call)
    return argvBytes(scanTable(table(), call))
  },
})

export const GRAMMAR_VERBS: readonly Verb[] = [
  verbOnBytes(
    'argv/parse',
    {
      id: 'parseArgv',
      tag: 'grammars',
      summary: 'Parse a command line with an argument table',
      body: ArgvRequest,
      answer: ArgvAnswer,
      example: {
        table: [{ key: '-N', type: 'int', name: 'numReps', default: 100, help: 'Number of repetitions' }],
        argv: ['prog', '-N', '200', 'infile'],
      },
    },
    parseArgv,
  ),
  verb('template/parse', {
    id: 'parseTemplate',
    tag: 'grammars',
    summary: 'Parse a command line with a template',
    body: TemplateRequest,
    answer: TemplateAnswer,
    example: { template: 'NAME/S,SIZE/99,REDRAW/B', line: 'name cheetah redraw true size 320 200' },
    run: parseTemplate,
    syntaxOf: ownSyntax,
  }),
]
