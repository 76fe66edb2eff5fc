import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, strict } from './build.ts'
import { answer, Flag, Json, Text, Texts, Word } from './common.ts'
import { recordFields, specFields } from './config.ts'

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
    key: field(Text, 'Its key; empty if it is `keyless`.'),
    aliases: optional(Texts, 'Its other keys.'),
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

export const ConfigExportRequest = named(
  'ConfigExportRequest',
  strict('Specs to describe for editors or people.', {
    ...specFields,
    format: field(oneOf(['jsonSchema', 'dotenv', 'markdown']), 'The schema of a file, a sample file, or a table.'),
  }),
)
export type ConfigExportRequest = Static<typeof ConfigExportRequest>

export const ConfigExportAnswer = named(
  'ConfigExportAnswer',
  answer('A description of specs.', {
    schema: optional(mapOf(Json), 'For `jsonSchema`: the JSON Schema of a file.'),
    text: optional(Text, 'For `dotenv` and `markdown`.'),
  }),
)
export type ConfigExportAnswer = Static<typeof ConfigExportAnswer>
