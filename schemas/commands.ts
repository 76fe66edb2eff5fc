import { type Static, type TObject, type TProperties, type TUnsafe, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, strict } from './build.ts'
import { Catalog, Prefixes } from './catalog.ts'
import { allErrorsField, answer, Count, inputFields, Json, Span, Syntax, Text, Texts, Word } from './common.ts'
import { contextField } from './context.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { parsedFields, reportFields, tableExtraFields } from './table.ts'

const catalogField = { catalog: field(Catalog, 'The commands.') }

/** The request of one verb, for a stored catalog and with the catalog inline. */
export interface VerbRequests<Request> {
  stored: TUnsafe<Request>
  inline: TUnsafe<Request & { catalog: Catalog }>
}

export function verbRequests<P extends TProperties>(
  name: string,
  description: string,
  fields: P,
): VerbRequests<Static<TObject<P>>> {
  const inline = named(`${name}Request`, strict(description, { ...catalogField, ...fields }))
  return {
    stored: named(`Stored${name}Request`, strict(description, fields)),
    inline: Type.Unsafe<Static<TObject<P>> & { catalog: Catalog }>(inline),
  }
}

const namespace = optional(Word, 'Names resolve in this namespace first, then globally.')
export const callFields = {
  syntax: optional(Syntax, "Replaces the catalog's syntax."),
  prefixes: optional(Prefixes, "Replaces the catalog's prefixes. Send `[]` for a direct message."),
  namespace,
  ...contextField,
}
export type CallFields = Static<TObject<typeof callFields>>

const CommandPath = Type.Array(Word, { maxItems: REQUEST_LIMITS.commandNesting })
const command = field(CommandPath, 'The names of the command and its subcommands.')
const ExportFormat = named(
  'ExportFormat',
  field(oneOf(['mcp', 'discord', 'telegram', 'slack', 'jsonSchema']), 'A platform to export for.'),
)
export type ExportFormat = Static<typeof ExportFormat>

export const DispatchRequests = verbRequests('Dispatch', 'A line or words to dispatch.', {
  ...inputFields,
  ...callFields,
  ...reportFields,
})
export type DispatchRequest = Static<typeof DispatchRequests.stored>

export const dispatchedFields = {
  command: optional(Texts, 'The full names of the command and its subcommands.'),
  ...parsedFields,
  data: optional(Json, "The command's `data`."),
  ...tableExtraFields,
}

const PlainDispatchAnswer = answer('A command and its values.', dispatchedFields)
export interface DispatchAnswer extends Static<typeof PlainDispatchAnswer> {
  inner?: DispatchAnswer
}

export const innerField = {
  inner: optional(
    Type.Unsafe<DispatchAnswer>({ $ref: 'DispatchAnswer' }),
    'The command in an operand that `dispatches`.',
  ),
}

export const DispatchAnswer = named(
  'DispatchAnswer',
  answer('A command and its values.', { ...dispatchedFields, ...innerField }),
)

export const BatchRequests = verbRequests('Batch', 'Lines to dispatch.', {
  lines: field(Type.Array(Word, { maxItems: REQUEST_LIMITS.lines }), 'The lines.'),
  ...callFields,
  ...reportFields,
})
export type BatchRequest = Static<typeof BatchRequests.stored>

export const BatchAnswer = named(
  'BatchAnswer',
  answer('The answers to many lines.', {
    results: optional(Type.Array(DispatchAnswer), 'One dispatch answer for each line.'),
  }),
)

export const ScanRequests = verbRequests('Scan', 'A Markdown text, such as a comment, to find commands in.', {
  text: field(Word, 'The text, exactly as it was posted.'),
  ...callFields,
  ...reportFields,
})
export type ScanRequest = Static<typeof ScanRequests.stored>

const ScanResult = named(
  'ScanResult',
  answer('The dispatch answer for one line of a text. Its spans count in the whole text.', {
    ...dispatchedFields,
    ...innerField,
    line: field(Count, 'The line that it starts on, from 1.'),
  }),
)
export type ScanResult = Static<typeof ScanResult>

export const ScanAnswer = named(
  'ScanAnswer',
  answer('The commands in a text.', {
    results: optional(Type.Array(ScanResult), 'One dispatch answer for each line that is a command, good or bad.'),
  }),
)
export type ScanAnswer = Static<typeof ScanAnswer>

export const CompleteRequests = verbRequests('Complete', 'A half-typed line.', {
  line: field(Word, 'The line so far.'),
  cursor: optional(Count, 'The place of the cursor, in code points. The default is the end.'),
  ...callFields,
})
export type CompleteRequest = Static<typeof CompleteRequests.stored>

const Completion = named(
  'Completion',
  open('One way to go on.', {
    text: field(Text, 'What replaces the span, quoted where it has to be.'),
    kind: field(Text, 'One of `command`, `key`, `keyword` and `choice`.'),
    help: optional(Text, 'What it means.'),
  }),
)
export type Completion = Static<typeof Completion>

export const CompleteAnswer = named(
  'CompleteAnswer',
  answer('Completions for the word at the cursor.', {
    span: optional(Span, 'The characters that a completion replaces.'),
    completions: optional(Type.Array(Completion), 'The completions, in the order of the catalog.'),
    completes: optional(Text, '`file` or `directory`, if the caller should offer those too.'),
  }),
)
export type CompleteAnswer = Static<typeof CompleteAnswer>

export const HelpRequests = verbRequests('Help', 'What to show help for.', {
  command: optional(CommandPath, 'A group or a command. Without it, the whole catalog.'),
  format: optional(oneOf(['text', 'markdown']), 'The default is `text`.'),
  ...callFields,
})
export type HelpRequest = Static<typeof HelpRequests.stored>

export const HelpAnswer = named(
  'HelpAnswer',
  answer('Help.', { text: optional(Text, 'The help text.'), usage: optional(Text, 'The usage line alone.') }),
)

export const RenderRequests = verbRequests('Render', 'Values to write as a line.', {
  command,
  values: optional(mapOf(Json), 'The values by name, as dispatch gives them.'),
  ...callFields,
})
export type RenderRequest = Static<typeof RenderRequests.stored>

export const RenderAnswer = named(
  'RenderAnswer',
  answer('Input that dispatches to the given values.', {
    line: optional(Text, 'The line, with the first prefix.'),
    argv: optional(Texts, 'The same as words.'),
  }),
)

export const ExportRequests = verbRequests('Export', 'The platform to export for.', {
  format: field(ExportFormat, 'The platform.'),
  ...contextField,
})

const ExportWarning = named(
  'ExportWarning',
  open('Something that a platform cannot express.', {
    command: field(Texts, 'The command that it concerns.'),
    message: field(Text, 'What was changed or left out.'),
  }),
)
export type ExportWarning = Static<typeof ExportWarning>

export const ExportAnswer = named(
  'ExportAnswer',
  answer("A catalog in a platform's shape.", {
    definitions: optional(Type.Array(mapOf(Json)), 'What to register with the platform.'),
    warnings: optional(Type.Array(ExportWarning), 'What did not fit.'),
  }),
)

export const InvokeRequests = verbRequests('Invoke', 'A command and named values to convert and check.', {
  command,
  values: optional(mapOf(Json), 'Text or JSON values, by name.'),
  format: optional(ExportFormat, 'The names are those of this export.'),
  ...allErrorsField,
  ...callFields,
})
export type InvokeRequest = Static<typeof InvokeRequests.stored>
