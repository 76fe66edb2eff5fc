import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional } from './build.ts'
import { dispatchedFields, innerField, verbRequests } from './commands.ts'
import { answer, Span, Text, Word } from './common.ts'
import { contextField } from './context.ts'

const Allowance = named(
  'ScriptAllowance',
  field(oneOf(['globs', 'assignments', 'redirects']), 'Something that a script may not hold unless it is allowed.'),
)
export type Allowance = Static<typeof Allowance>

export const ScriptRequests = verbRequests('Script', 'A Bash script to check. It is never run.', {
  script: field(Word, 'The script, exactly as `bash -c` will get it.'),
  allow: optional(Type.Array(Allowance, { maxItems: 100 }), 'What passes besides plain commands.'),
  ...contextField,
})
export type ScriptRequest = Static<typeof ScriptRequests.stored>

const Redirect = named(
  'ScriptRedirect',
  open('A redirection.', {
    operator: field(Text, 'As it was typed, with its descriptor if it has one: `>>`, `2>`, `2>&`.'),
    target: field(Text, 'The file or the descriptor, without quotes.'),
  }),
)
export type Redirect = Static<typeof Redirect>

const ScriptResult = named(
  'ScriptResult',
  answer('The dispatch answer for one simple command of a script.', {
    ...dispatchedFields,
    ...innerField,
    span: field(Span, 'Where the command stands in the script.'),
    assignments: optional(mapOf(Text), 'If `assignments` are allowed: the variables that are set for this command.'),
    redirects: optional(Type.Array(Redirect), 'If `redirects` are allowed: those of its groups, and then its own.'),
  }),
)
export type ScriptResult = Static<typeof ScriptResult>

export const ScriptAnswer = named(
  'ScriptAnswer',
  answer('What a script would run. `ok` is true only if every command is known before it runs, and dispatches.', {
    results: optional(Type.Array(ScriptResult), 'One answer for each simple command, also if the script is refused.'),
  }),
)
export type ScriptAnswer = Static<typeof ScriptAnswer>
