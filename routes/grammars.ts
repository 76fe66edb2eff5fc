import { ArgvAnswer, ArgvRequest } from '../schemas/table.ts'
import { TemplateAnswer, TemplateRequest } from '../schemas/template.ts'
import { scanArgv } from '../src/table/parse.ts'
import { parseTemplate } from '../src/template/parse.ts'
import { argvBytes } from './answer-bytes.ts'
import type { Verb } from './verb.ts'
import { ownSyntax, verb } from './verb.ts'

export const GRAMMAR_VERBS: readonly Verb[] = [
  verb('argv/parse', {
    id: 'parseArgv',
    tag: 'grammars',
    summary: 'Parse a command line with an argument table',
    body: ArgvRequest,
    answer: ArgvAnswer,
    example: {
      table: [{ key: '-N', type: 'int', name: 'numReps', default: 100, help: 'Number of repetitions' }],
      argv: ['prog', '-N', '200', 'infile'],
    },
    run: (body) => argvBytes(scanArgv(body)),
  }),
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
