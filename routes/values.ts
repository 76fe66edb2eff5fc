import { ExprRequest } from '../schemas/expr.ts'
import { ConvertRequest, ValueAnswer } from '../schemas/values.ts'
import { evaluate } from '../src/expr/evaluate.ts'
import { convert } from '../src/values/convert.ts'
import type { Verb } from './verb.ts'
import { verb } from './verb.ts'

export const VALUE_VERBS: readonly Verb[] = [
  verb('values/convert', {
    id: 'convertValue',
    tag: 'values',
    summary: 'Convert text to a typed value',
    body: ConvertRequest,
    answer: ValueAnswer,
    example: { type: 'duration', max: '1d', text: '1.5h' },
    run: convert,
  }),
  verb('expr/evaluate', {
    id: 'evaluateExpression',
    tag: 'values',
    summary: 'Evaluate a Tcl expression',
    body: ExprRequest,
    answer: ValueAnswer,
    example: { expression: '2**$bits - 1', variables: { bits: 64 } },
    run: evaluate,
  }),
]
