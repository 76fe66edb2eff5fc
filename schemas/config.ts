import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, parameter, strict } from './build.ts'
import {
  answer,
  Count,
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
import { REQUEST_LIMITS } from './limits.ts'
import { constraintFields, displayFields, VALUE_TYPES } from './values.ts'

const Spec = named(
  'Spec',
  strict('One setting.', {
    type: field(oneOf([...VALUE_TYPES, 'synonym']), 'A value type, or `synonym` for another key of a setting.'),
    key: optional(Name, 'Its key in `argv`. Without one, the spec converts the text of the spec before it again.'),
    name: optional(Word, 'Its name in `values`, `record` and files. The default is the key without dashes.'),
    dbName: optional(Word, 'Its name in the option database. For a synonym, the `dbName` or `key` it stands for.'),
    dbClass: optional(Word, 'Its class in the option database.'),
    default: optional(Text, 'The text to use when no layer has any.'),
    env: optional(Name, 'The environment variable that sets it.'),
    help: optional(Word, 'What it is for.'),
    dontSetDefault: optional(Flag, 'Show the default in `config/info`, but do not apply it.'),
    only: optional(oneOf(['color', 'mono']), 'The kind of screen that the spec applies to.'),
    variants: optional(Names, "The values of the request's `variant` that the spec applies to."),
    required: optional(Flag, 'Some layer must set it.'),
    secret: optional(Flag, 'Keep its text out of errors, sources and `config/info`.'),
    ...constraintFields,
  }),
)
export type Spec = Static<typeof Spec>

const FILE_FORMATS = ['json', 'yaml', 'toml', 'ini', 'dotenv'] as const
const encoding = optional(Name, 'The encoding of the bytes, such as `windows-1251`. By default it is detected.')
const contentFields = {
  text: optional(Text, "The file's text. Send this or `base64`."),
  base64: optional(Text, "The file's bytes."),
  encoding,
}

const ConfigFile = named(
  'ConfigFile',
  strict('The contents of a configuration file.', {
    format: field(oneOf(FILE_FORMATS), 'Its format.'),
    name: optional(Word, 'What errors and sources call it. It is never opened.'),
    ...contentFields,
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

export const definitionFields = {
  specs: field(Type.Array(Spec, { maxItems: REQUEST_LIMITS.entries }), 'The settings.'),
  files: optional(Type.Array(ConfigFile, { maxItems: REQUEST_LIMITS.entries }), 'Files; a later one wins.'),
  database: optional(Database, 'The option database. The highest priority wins, then the latest.'),
}

const recordFields = {
  specs: definitionFields.specs,
  record: optional(RecordText, 'What was set before: name to text.'),
  variant: optional(Word, 'Selects among specs with `variants`.'),
  ...displayFields,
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
    explain,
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
    message: field(Text, 'What happened.'),
    key: optional(Text, 'The key that no spec has.'),
    suggestions: optional(Texts, 'Known names that are close to it.'),
    source: optional(Source, 'Where it stands.'),
  }),
)
export type ConfigWarning = Static<typeof ConfigWarning>

const warnings = optional(Type.Array(ConfigWarning), 'Unknown keys, and encodings that were assumed.')

export const ConfigureAnswer = named(
  'ConfigureAnswer',
  answer('A resolved configuration.', {
    values: optional(mapOf(Json), 'The typed values, by name.'),
    record: optional(RecordText, 'The same values as text, to send back as `record`.'),
    specified: optional(Texts, 'The names that `argv` set.'),
    sources: optional(mapOf(ValueSource), 'Where each value came from.'),
    warnings,
  }),
)
export type ConfigureAnswer = Static<typeof ConfigureAnswer>

export const InfoRequest = named(
  'InfoRequest',
  strict('Specs and a record to describe.', {
    ...recordFields,
    option: optional(Word, 'One key, or an abbreviation of it. Without it, all are described.'),
  }),
)
export type InfoRequest = Static<typeof InfoRequest>

const OptionInfo = named(
  'OptionInfo',
  open('One setting and its current text.', {
    key: field(Text, 'Its key.'),
    type: field(Text, 'Its type.'),
    name: optional(Text, 'Its name.'),
    dbName: optional(Text, 'Its name in the option database, or what a synonym stands for.'),
    dbClass: optional(Text, 'Its class in the option database.'),
    default: optional(Text, 'Its default, unless it is secret.'),
    value: optional(Text, 'Its text in the record, unless it is secret.'),
    env: optional(Text, 'Its environment variable.'),
    help: optional(Text, 'What it is for.'),
    secret: optional(Flag, 'Whether it is secret.'),
  }),
)
export type OptionInfo = Static<typeof OptionInfo>

export const InfoAnswer = named(
  'InfoAnswer',
  answer('A description of settings.', {
    options: optional(Type.Array(OptionInfo), 'The settings.'),
    text: optional(Text, 'The same as the Tcl list of Tk_ConfigureInfo.'),
  }),
)
export type InfoAnswer = Static<typeof InfoAnswer>

export const GetRequest = named(
  'GetRequest',
  strict('Specs, a record, and the setting to read.', {
    ...recordFields,
    option: field(Word, 'A key, or an abbreviation of it.'),
  }),
)
export type GetRequest = Static<typeof GetRequest>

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
})
export type ReadQuery = Static<typeof ReadQuery>

const FileEntry = named(
  'FileEntry',
  open('One value of a file.', {
    key: field(Text, 'Its keys, joined by dots.'),
    value: field(Text, 'Its text as written. A sequence is a Tcl list.'),
    line: optional(Count, 'Its line, from 1.'),
  }),
)
export type FileEntry = Static<typeof FileEntry>

export const ReadAnswer = named(
  'ReadAnswer',
  answer('The contents of a file.', { entries: optional(Type.Array(FileEntry), 'Its values, in order.'), warnings }),
)
export type ReadAnswer = Static<typeof ReadAnswer>
