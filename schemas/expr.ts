import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, optional, strict } from './build.ts'
import { Word } from './common.ts'

const Variable = Type.Unsafe<string | number | boolean>({ type: ['string', 'number', 'boolean'] })

export const ExprRequest = named(
  'ExprRequest',
  strict('An expression to evaluate.', {
    expression: field(Word, 'A Tcl 8.6 expression, without command substitution.'),
    variables: optional(mapOf(Variable), 'The variables that it may read. `$a(x)` reads the one named `a(x)`.'),
    as: optional(oneOf(['value', 'long', 'double', 'boolean', 'string']), 'The form of the result. Default: `value`.'),
  }),
)
export type ExprRequest = Static<typeof ExprRequest>
