import type { FastifyInstance } from 'fastify'
import { ExprRequest } from '../schemas/expr.ts'
import { ConvertRequest, ValueAnswer } from '../schemas/values.ts'
import { evaluate } from '../src/expr/evaluate.ts'
import { convert } from '../src/values/convert.ts'
import { addVerb } from './operation.ts'

export function valueRoutes(app: FastifyInstance): void {
  addVerb(app, 'values/convert', {
    id: 'convertValue',
    tag: 'values',
    summary: 'Convert text to a typed value',
    body: ConvertRequest,
    answer: ValueAnswer,
    example: { type: 'duration', max: '1d', text: '1.5h' },
    run: convert,
  })
  addVerb(app, 'expr/evaluate', {
    id: 'evaluateExpression',
    tag: 'values',
    summary: 'Evaluate a Tcl expression',
    body: ExprRequest,
    answer: ValueAnswer,
    example: { expression: '2**$bits - 1', variables: { bits: 64 } },
    run: evaluate,
  })
}
