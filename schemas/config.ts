import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, parameter, strict } from './build.ts'
import {
  allErrorsField,
  answer,
  Count,
  errorsField,
  Flag,
  inputFields,
  Json,
  Name,
  Names,
  Source,
  sourceFields,
  Text,
  Texts,
  Word,
} from './common.ts'
import { CallContext } from './context.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { constraintFields, displayFields, VALUE_TYPES } from './values.ts'

const Spec = named(
  'Spec',
  strict('One setting.', {
    type: field(oneOf([...VALUE_TYPES, 'synonym']), 'A value type, or `synonym` for another key of a setting.'),
    key: optional(Name, 'Its key in `argv`. Without one, see `keyless`.'),
    aliases: optional(Names, 'More keys.'),
    keyless: optional(
      Flag,
      'Without a `key`: true for a setting with layers of its own, false to convert the text of the spec before it again.',
    ),
    name: optional(Word, 'Its name in `values`, `record` and files. The default is the key without dashes.'),
    dbName: optional(Word, 'Its name in the option database. For a synonym, the `dbName` or `key` it stands for.'),
    dbClass: optional(Word, 'Its class in the option database.'),
    default: optional(
      Json,
      'For when no layer has a value. A string is text to convert; other JSON is the value itself.',
    ),
    env: optional(Name, 'The environment variable that sets it.'),
    allowEmpty: optional(Flag, 'An empty variable sets it, and so clears what a lower layer gave.'),
    formerly: optional(Names, 'Old names, variables and keys. They still work, with a warning.'),
    merge: optional(Flag, 'For `dict` and `object`: merge the layers key by key.'),
    help: optional(Word, 'What it is for.'),
    dontSetDefault: optional(Flag, 'Show the default in `config/info`, but do not apply it.'),
    only: optional(oneOf(['color', 'mono']), 'The kind of screen that the spec applies to.'),
    variants: optional(Names, "The values of the request's `variant` that the spec applies to."),
    required: optional(Flag, 'Some layer must set it.'),
    secret: optional(Flag, 'Keep its text out of errors, warnings, sources, exports and `config/info`.'),
    ...constraintFields,
  }),
)
export type Spec = Static<typeof Spec>

const FILE_FORMATS = [
  'json',
  'yaml',
  'toml',
  'ini',
  'dotenv',
  'jsonc',
  'properties',
  'configparser',
  'gitconfig',
  'systemd',
] as const
const encoding = optional(Name, 'The encoding of the bytes, such as `windows-1251`. By default it is detected.')
const contentFields = {
  text: optional(Text, "The file's text. Send this or `base64`."),
  base64: optional(Text, "The file's bytes."),
  encoding,
}

const ConfigFile = named(
  'ConfigFile',
  strict('The contents of a configuration file.', {
    format: optional(oneOf(FILE_FORMATS), 'Its format. By default its `name` decides.'),
    name: optional(Word, 'What errors and sources call it. It is never opened.'),
    ...contentFields,
    expand: optional(Flag, 'Replace `$NAME` in its values, from `env` and from earlier lines of dotenv.'),
    select: optional(
      strict('A key and its value.', { key: field(Name, 'A dotted key.'), value: field(Word, 'Its text.') }),
      'Of several YAML documents, apply those that lack this key or have this value.',
    ),
  }),
)
export type ConfigFile = Static<typeof ConfigFile>

const DatabaseItem = named(
  'DatabaseItem',
  strict('One entry of the option database, or a whole resource file.', {
    pattern: optional(Word, 'A pattern such as `*Button.background`.'),
    value: optional(Text, 'The value for that pattern.'),
    ...contentFields,
    priority: optional(
      Type.Unsafe<number | string>({ type: ['integer', 'string'] }),
      '0 to 100, `widgetDefault`, `startupFile`, `userDefault` or `interactive`. The default is 80.',
    ),
  }),
)
export type DatabaseItem = Static<typeof DatabaseItem>

const Widget = named(
  'Widget',
  strict('Where a record sits, for the option database.', {
    path: optional(Word, 'Names joined by dots, the application first. The default is `app`.'),
    classes: optional(Type.Array(Word, { maxItems: REQUEST_LIMITS.words }), 'The class of each name. Default: `App`.'),
  }),
)
export type Widget = Static<typeof Widget>

const Database = Type.Array(DatabaseItem, { maxItems: REQUEST_LIMITS.words })
const RecordText = mapOf(Text)
const widget = optional(Widget, 'Where the record sits.')

const envPrefix = optional(Word, 'Gives each spec without `env` a variable: with `APP_`, `db.url` has `APP_DB_URL`.')

/** How the layers are read and the values are given. */
const manners = {
  dialect: optional(
    oneOf(['tk', 'gnu']),
    'In `gnu` a boolean is a bare flag, a list repeats, and `--help` works. Default: `tk`.',
  ),
  envPrefix,
  nested: optional(Flag, 'Nest `values` at the dots of names.'),
}

export const definitionFields = {
  specs: field(Type.Array(Spec, { maxItems: REQUEST_LIMITS.entries }), 'The settings.'),
  files: optional(Type.Array(ConfigFile, { maxItems: REQUEST_LIMITS.entries }), 'Files; a later one wins.'),
  database: optional(Database, 'The option database. The highest priority wins, then the latest.'),
  ...manners,
}

export const specFields = {
  specs: definitionFields.specs,
  envPrefix,
  variant: optional(Word, 'Selects among specs with `variants`.'),
  ...displayFields,
}

export const recordFields = {
  ...specFields,
  record: optional(RecordText, 'What was set before: name to text.'),
  context: optional(CallContext, 'The locale, the time zone and the lists of every layer but the defaults.'),
}

export const explain = optional(Flag, 'List in each source what it overrides.')

export const ConfigureRequest = named(
  'ConfigureRequest',
  strict('Specs and the layers to resolve them from.', {
    ...recordFields,
    ...inputFields,
    argvOnly: optional(Flag, 'Consult no layer below `record`.'),
    env: optional(RecordText, "The caller's environment. An empty variable counts as unset."),
    files: definitionFields.files,
    database: definitionFields.database,
    widget,
    ...manners,
    explain,
    ...allErrorsField,
  }),
)
export type ConfigureRequest = Static<typeof ConfigureRequest>

const Override = named(
  'Override',
  open('A value that lost to a higher one.', {
    ...sourceFields,
    text: optional(Text, 'Its text, unless the setting is secret.'),
  }),
)

const ValueSource = named(
  'ValueSource',
  open('Where a value came from.', {
    ...sourceFields,
    overrides: optional(Type.Array(Override), 'With `explain`: what it won over, highest first.'),
  }),
)
export type ValueSource = Static<typeof ValueSource>

const ConfigWarning = named(
  'ConfigWarning',
  open('Something that was passed over or assumed.', {
    code: field(Text, 'A stable code from an open set, such as `unknown-key`, `repeated-key` or `deprecated`.'),
    message: field(Text, 'What happened.'),
    key: optional(Text, 'The key that is unknown, old or repeated, unless it may be part of a secret.'),
    name: optional(Text, 'The setting that it concerns.'),
    suggestions: optional(Texts, 'Known names that are close to it.'),
    source: optional(Source, 'Where it stands.'),
  }),
)
export type ConfigWarning = Static<typeof ConfigWarning>

const warnings = optional(Type.Array(ConfigWarning), 'What was accepted or passed over, but was probably not meant.')

export const ConfigureAnswer = named(
  'ConfigureAnswer',
  answer('A resolved configuration.', {
    values: optional(mapOf(Json), 'The typed values, by name.'),
    record: optional(RecordText, 'The same values as text, to send back as `record`.'),
    specified: optional(Texts, 'The names that `argv` set.'),
    sources: optional(mapOf(ValueSource), 'Where each value came from.'),
    warnings,
    ...errorsField,
  }),
)
export type ConfigureAnswer = Static<typeof ConfigureAnswer>

export const LookupRequest = named(
  'LookupRequest',
  strict('An option to look up in a database.', {
    database: field(Database, 'The option database.'),
    widget,
    name: field(Word, "The option's name."),
    class: optional(Word, "The option's class."),
  }),
)
export type LookupRequest = Static<typeof LookupRequest>

export const LookupAnswer = named(
  'LookupAnswer',
  answer('The value of an option.', {
    value: optional(Type.Unsafe<string | null>({ type: ['string', 'null'] }), 'The value, or `null` if none matches.'),
  }),
)

export const ReadQuery = strict('How to read a file.', {
  format: parameter(oneOf([...FILE_FORMATS, 'resources']), "The file's format.", 'yaml'),
  encoding,
  select: optional(
    Name,
    'As `KEY=VALUE`: of several YAML documents, read those that lack this key or have this value.',
  ),
})
export type ReadQuery = Static<typeof ReadQuery>

const FileEntry = named(
  'FileEntry',
  open('One value of a file.', {
    key: field(Text, 'Its keys, joined by dots.'),
    value: field(Text, 'Its text as written. A sequence is a Tcl list.'),
    line: optional(Count, 'Its line, from 1.'),
    tag: optional(Text, 'A custom tag of YAML on it, in it or above it.'),
  }),
)
export type FileEntry = Static<typeof FileEntry>

export const ReadAnswer = named(
  'ReadAnswer',
  answer('The contents of a file.', { entries: optional(Type.Array(FileEntry), 'Its values, in order.'), warnings }),
)
export type ReadAnswer = Static<typeof ReadAnswer>
