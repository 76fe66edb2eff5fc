import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, strict } from './build.ts'
import { answer, Count, Flag, inputFields, Json, Name, Names, Text, Texts, Word } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { constraintFields, Declaration, displayFields, VALUE_TYPES } from './values.ts'

const ACTION_TYPES = [
  'constant',
  'flag',
  'counter',
  'rest',
  'func',
  'genfunc',
  'constOption',
  'optionValue',
  'optionNameValue',
  'help',
  'version',
] as const

const WordCount = Type.Integer({ minimum: 0, maximum: REQUEST_LIMITS.words })

const TableEntry = named(
  'TableEntry',
  strict('One option of an argument table.', {
    key: optional(Name, 'The word that selects it, such as `-N` or `--name`. Only a `help` line may lack one.'),
    type: field(oneOf([...VALUE_TYPES, ...ACTION_TYPES]), 'A value type, or what the option does.'),
    aliases: optional(Names, 'Other keys for the same option.'),
    name: optional(Word, 'Its name in `values`. The default is the key without leading dashes. Entries may share one.'),
    default: optional(Json, 'A string is text to convert; other JSON is the value itself.'),
    help: optional(Word, 'A line for the help text.'),
    required: optional(Flag, 'The option must be given.'),
    conflicts: optional(Names, 'Names that may not be given with it.'),
    requires: optional(Names, 'Names that must be given with it.'),
    count: optional(Type.Integer({ minimum: 1, maximum: REQUEST_LIMITS.words }), 'How many words a value type takes.'),
    multiple: optional(Flag, 'Collect every use in an array.'),
    value: optional(Json, 'What `constant`, `func` and `constOption` store, and what `version` prints.'),
    accept: optional(Declaration, 'For `func` and `genfunc`: what a following word must convert as.'),
    until: optional(Word, 'For `genfunc`: the word that ends it, which is dropped.'),
    minCount: optional(WordCount, 'For `genfunc`: the fewest words.'),
    maxCount: optional(WordCount, 'For `genfunc`: the most words.'),
    resource: optional(Name, 'For `constOption` and `optionValue`: the pattern to set.'),
    ...constraintFields,
  }),
)
export type TableEntry = Static<typeof TableEntry>

export const Table = Type.Array(TableEntry, { maxItems: REQUEST_LIMITS.entries })

export const Dialect = named(
  'Dialect',
  field(oneOf(['tk', 'minc', 'gnu']), "Whose rules a table follows: Tk_ParseArgv, MINC's ParseArgv or getopt_long."),
)
export type Dialect = Static<typeof Dialect>

export const TableFlags = named(
  'TableFlags',
  strict('Switches that change how a table is applied.', {
    dontSkipFirstArg: optional(Flag, 'Word 0 is an argument, not the name of the program.'),
    noAbbrev: optional(Flag, 'Keys match only in full.'),
    noLeftovers: optional(Flag, 'A word that matches no key is an error.'),
    noDefaults: optional(Flag, 'No built-in keys, such as `-help`.'),
    noPrint: optional(Flag, 'The `message` of an error is empty.'),
    noClusters: optional(Flag, '`-ab` is not `-a -b`.'),
  }),
)
export type TableFlags = Static<typeof TableFlags>

export const ArgvRequest = named(
  'ArgvRequest',
  strict('An argument table and the input to parse.', {
    table: field(Table, 'The options.'),
    ...inputFields,
    dialect: optional(Dialect, 'The default is `tk`.'),
    flags: optional(TableFlags, 'All are off by default.'),
    version: optional(Word, 'What the built-in `-version` of `minc` prints.'),
    ...displayFields,
  }),
)
export type ArgvRequest = Static<typeof ArgvRequest>

const Resource = named(
  'Resource',
  open("An entry that is ready for a config's `database`.", {
    pattern: field(Text, 'The pattern.'),
    value: field(Text, 'Its value.'),
    priority: field(Count, 'Always 80.'),
  }),
)
export type Resource = Static<typeof Resource>

export const parsedFields = {
  values: optional(mapOf(Json), 'The typed value of each name that was given or has a default.'),
  specified: optional(Texts, 'The names that were given.'),
}

export const tableExtraFields = {
  rest: optional(Texts, 'The words after a `rest` key.'),
  resources: optional(Type.Array(Resource), 'What the option entries set.'),
}

export const ArgvAnswer = named(
  'ArgvAnswer',
  answer('A parsed command line.', {
    ...parsedFields,
    leftovers: optional(Texts, 'The words that no option took, word 0 first unless `dontSkipFirstArg`.'),
    ...tableExtraFields,
  }),
)
export type ArgvAnswer = Static<typeof ArgvAnswer>
