import { type Static, type TSchema, Type } from 'typebox'
import { field, named, oneOf, open, optional, parameter, strict } from './build.ts'
import { Command, commandFields } from './catalog.ts'
import { type Fault, Flag, inputFields, Name, Names, Text, Texts, Word } from './common.ts'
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
  token: parameter(Id, "A command's `token`, from the answer to any request for it.", '32a6fa67efb3acf09fa21ea7'),
})
export const RecordParams = Type.Object({
  id,
  path: parameter(Id, "The record's path: names joined by dots.", 'guild7.general'),
})

export const RevisionParams = Type.Object({
  id,
  revision: parameter(Id, 'A `revision` from the list of revisions.', '540a7a029218df88b5d0bd35'),
})
export const KeyParams = Type.Object({ id: parameter(Id, "The key's `id`.", '6c222523d8de06b981b5d7c8') })

export const WriteQuery = Type.Object({
  dryRun: optional(Flag, 'Make every check and give the answer, but change nothing. The answer has no `ETag`.'),
})

export const PurgeQuery = Type.Object({
  ...WriteQuery.properties,
  purge: optional(Flag, 'Remove its revisions too, so that it cannot be restored.'),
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

const warnings = optional(
  Type.Array(Type.Unsafe<Fault>({ $ref: 'Fault' })),
  'What compiles, but was probably not meant. Absent if there is nothing.',
)

export const Saved = named('Saved', open('A definition was stored.', { id: field(Text, 'Its id.'), warnings }))

const Revision = named(
  'Revision',
  open('One change of a definition.', {
    revision: field(Text, 'Its name in addresses. It is also the `ETag` that the change gave.'),
    time: field(Text, 'When it was made, in RFC 3339.'),
    by: field(Text, 'The name of the key that made it.'),
    action: field(
      Text,
      'From an open set. Today: `put`, `put-command`, `patch-command`, `delete-command`, `restore`, `delete` and `migrate`.',
    ),
  }),
)
export type Revision = Static<typeof Revision>

export const RevisionList = named(
  'RevisionList',
  open('The revisions that are kept.', { revisions: field(Type.Array(Revision), 'Newest first.') }),
)

const keyFields = {
  name: field(Id, 'Who holds it. Revisions and the log show this name.'),
  role: field(oneOf(['user', 'admin']), 'A user may parse, read catalogs and change records. An admin may do all.'),
  scope: optional(Id, 'It reaches only the catalogs and configs whose ids start with this.'),
}
const madeKeyFields = {
  id: field(Text, 'Its id, by which it is revoked.'),
  ...keyFields,
  time: field(Text, 'When it was made, in RFC 3339.'),
}

export const KeyRequest = named('KeyRequest', strict('A key to make.', keyFields))
export type KeyRequest = Static<typeof KeyRequest>

const Key = named('Key', open('A key, without its token.', madeKeyFields))
export type Key = Static<typeof Key>

export const NewKey = named(
  'NewKey',
  open('A key that was just made.', {
    ...madeKeyFields,
    token: field(Text, 'The bearer token. It is never shown again.'),
  }),
)

export const KeyList = named('KeyList', open('Every stored key.', { keys: field(Type.Array(Key), 'Oldest first.') }))

export const CommandDefinition = named(
  'CommandDefinition',
  strict('A whole command.', {
    name: optional(Name, 'If given, the same as in the address.'),
    ...commandFields,
  }),
)
export type CommandDefinition = Static<typeof CommandDefinition>

/** `data` is left out, because there `null` is a value. */
export const REMOVABLE_FIELDS: ReadonlySet<string> = new Set(
  Object.keys(commandFields).filter((name) => name !== 'data'),
)

function orNull(schema: TSchema): TSchema {
  const description = 'description' in schema ? schema.description : undefined
  return Type.Optional(Type.Unsafe({ anyOf: [schema, Type.Null()], description }))
}

/** For the OpenAPI document. What is left of a patch without its removals is read as a `CommandDefinition`. */
export const CommandPatch = named(
  'CommandPatch',
  strict('Fields to replace in a command. `null` removes a field, but is a value in `data`. The others stay.', {
    name: optional(Name, 'A new full name. The token stays the same.'),
    ...Object.fromEntries(
      Object.entries(commandFields).map(([name, schema]) => [
        name,
        REMOVABLE_FIELDS.has(name) ? orNull(schema) : schema,
      ]),
    ),
  }),
)

export const CommandInfo = named(
  'CommandInfo',
  open('A stored command.', {
    token: field(Text, 'A handle that survives a rename.'),
    name: field(Text, 'Its name without namespaces.'),
    fullName: field(Text, 'Its name from the global namespace, such as `::admin::ban`.'),
    namespace: field(Text, 'Its namespace, such as `::admin`; `::` is the global one.'),
    typeName: field(Text, 'Its `typeName`; `native` if it has none.'),
    definition: field(Command, 'The command as stored.'),
    warnings,
  }),
)
export type CommandInfo = Static<typeof CommandInfo>

export const StoredConfig = named(
  'StoredConfig',
  strict('Specs, and the layers below every record.', {
    $schema: optional(Word, 'The address of its JSON Schema, for editors. It is not read.'),
    ...definitionFields,
  }),
)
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
