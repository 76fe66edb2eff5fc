import { type Static, Type } from 'typebox'
import { field, named, open, optional, parameter, strict } from './build.ts'
import { Command, commandFields } from './catalog.ts'
import { inputFields, Name, Names, Text, Texts } from './common.ts'
import { definitionFields, explain } from './config.ts'
import { REQUEST_LIMITS } from './limits.ts'

/** PostgreSQL cannot keep a NUL in a key, so no store takes control characters. */
const Id = Type.String({
  minLength: 1,
  maxLength: REQUEST_LIMITS.idCharacters,
  pattern: '^[^\\x00-\\x1f\\x7f-\\x9f]*$',
})
const id = parameter(Id, 'The id that you chose for it.', 'demo')

export const IdParams = Type.Object({ id })
export const CommandParams = Type.Object({ id, name: parameter(Name, "A top-level command's full name.", 'hello') })
export const TokenParams = Type.Object({
  id,
  token: field(Id, "A command's `token`, from the answer to any request for it."),
})
export const RecordParams = Type.Object({
  id,
  path: parameter(Id, "The record's path: names joined by dots.", 'guild7.general'),
})

export const PageQuery = strict('A page of ids.', {
  limit: optional(Type.Integer({ minimum: 1, maximum: 1000 }), 'The most ids. The default is 100.'),
  after: optional(Id, 'The `next` of the page before.'),
})
export type PageQuery = Static<typeof PageQuery>

export const ConditionHeaders = Type.Object({
  'if-match': optional(Text, 'Go on only if the `ETag` is one of these; `*` for any.'),
  'if-none-match': optional(Text, 'Go on only if the `ETag` is none of these; `*` to create only.'),
})

export const IdPage = named(
  'IdPage',
  open('Ids in order.', {
    ids: field(Texts, 'The ids.'),
    next: optional(Text, 'Send it as `after` for the next page. Absent on the last.'),
  }),
)
export type IdPage = Static<typeof IdPage>

export const Saved = named('Saved', open('A definition was stored.', { id: field(Text, 'Its id.') }))

export const CommandDefinition = named(
  'CommandDefinition',
  strict('A whole command.', {
    name: optional(Name, 'If given, the same as in the address.'),
    ...commandFields,
  }),
)
export type CommandDefinition = Static<typeof CommandDefinition>

export const CommandPatch = named(
  'CommandPatch',
  strict('Fields to replace in a command. The others stay.', {
    name: optional(Name, 'A new full name. The token stays the same.'),
    ...commandFields,
  }),
)
export type CommandPatch = Static<typeof CommandPatch>

export const CommandInfo = named(
  'CommandInfo',
  open('A stored command.', {
    token: field(Text, 'A handle that survives a rename.'),
    name: field(Text, 'Its name without namespaces.'),
    fullName: field(Text, 'Its name from the global namespace, such as `::admin::ban`.'),
    namespace: field(Text, 'Its namespace, such as `::admin`; `::` is the global one.'),
    typeName: field(Text, 'Its `typeName`; `native` if it has none.'),
    definition: field(Command, 'The command as stored.'),
  }),
)
export type CommandInfo = Static<typeof CommandInfo>

export const StoredConfig = named('StoredConfig', strict('Specs, and the layers below every record.', definitionFields))
export type StoredConfig = Static<typeof StoredConfig>

export const RecordPatch = named(
  'RecordPatch',
  strict('Changes to a record, applied together or not at all.', {
    ...inputFields,
    unset: optional(Names, 'Names or keys to return to the lower layers, before `argv` is applied.'),
    explain,
  }),
)
export type RecordPatch = Static<typeof RecordPatch>

export const Health = named('Health', open('The service is up.', { status: field(Text, 'Always `ok`.') }))
