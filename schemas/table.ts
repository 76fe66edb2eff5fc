import { type Static, Type } from 'typebox'
import { field, mapOf, named, oneOf, open, optional, strict } from './build.ts'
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
  Span,
  Text,
  Texts,
  Word,
  Words,
  warningsField,
} from './common.ts'
import { contextField } from './context.ts'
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

export const WordCount = Type.Integer({ minimum: 0, maximum: REQUEST_LIMITS.words })

/** What entries and operands have alike. */
export const hintFields = {
  env: optional(Name, 'A variable of `context.env` that gives the value if no word does.'),
  placeholder: optional(Name, 'Its word in usage and help.'),
  suggestions: optional(Words, 'Words that completion offers. Any other is accepted too.'),
  completes: optional(oneOf(['file', 'directory']), 'What the caller should complete here.'),
}

/** What entries and commands have alike. */
export const standingFields = {
  hidden: optional(Flag, 'Keep it out of help, suggestions, completion and exports.'),
  deprecated: optional(Word, 'Using it gives a warning with this text.'),
  needs: optional(Names, 'Grants that must all be in `context.grants`.'),
}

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
    flatten: optional(
      Flag,
      'For a `multiple` `genfunc`: the words of all uses in one array, and not an array for each.',
    ),
    value: optional(Json, 'What `constant`, `func` and `constOption` store, and what `version` prints.'),
    accept: optional(Declaration, 'For `func` and `genfunc`: what a following word must convert as.'),
    until: optional(Word, 'For `genfunc`: the word that ends it, which is dropped.'),
    minCount: optional(WordCount, 'For `genfunc`: the fewest words.'),
    maxCount: optional(WordCount, 'For `genfunc`: the most words.'),
    resource: optional(Name, 'For `constOption` and `optionValue`: the pattern to set.'),
    inherited: optional(Flag, 'In a catalog: the commands below take it too.'),
    implied: optional(Json, 'Its value may be left out, and is then this.'),
    attached: optional(Flag, "The value must be in the key's word, as in `--color=never` or `-n5`."),
    once: optional(Flag, 'A second use is a `conflict`.'),
    anyWord: optional(Flag, 'Its value may look like an option, without a warning.'),
    greedy: optional(Flag, 'In the `pairs` dialect: its text runs to the next key.'),
    ...hintFields,
    ...standingFields,
    ...constraintFields,
  }),
)
export type TableEntry = Static<typeof TableEntry>

export const Table = Type.Array(TableEntry, { maxItems: REQUEST_LIMITS.entries })

export const Dialect = named(
  'Dialect',
  field(
    oneOf(['tk', 'minc', 'gnu', 'pairs']),
    "Whose rules a table follows: Tk_ParseArgv, MINC's ParseArgv, getopt_long, or `key: value` as in a search box.",
  ),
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
    strict: optional(Flag, 'The first warning is an error.'),
    stopAtOperand: optional(Flag, 'For `gnu`: the first operand ends the options.'),
    passUnknown: optional(Flag, 'For `gnu`: an unknown option is an operand.'),
    shortEquals: optional(Flag, 'For `gnu`: `-o=json` gives `json`.'),
    oneDash: optional(Flag, 'For `gnu`: `-port` is `--port`, as in Go, and there are no clusters.'),
    bareCluster: optional(Flag, 'For `gnu`: a first word without a dash is a cluster, as in `tar cf a.tar`.'),
    digitClusters: optional(Flag, 'For `gnu`: `-12` is `-1 -2` if both are keys, and not a negative number.'),
    noDashes: optional(Flag, 'For `gnu`: `--` ends no options, as in `find`, so no operand may start with `-`.'),
    operandsFirst: optional(Flag, '`render` writes the operands before the options, as `find` wants them.'),
  }),
)
export type TableFlags = Static<typeof TableFlags>

export const reportFields = {
  ...allErrorsField,
  explain: optional(Flag, 'List each use of an option or an operand in `uses`.'),
}

export const ArgvRequest = named(
  'ArgvRequest',
  strict('An argument table and the input to parse.', {
    table: field(Table, 'The options.'),
    ...inputFields,
    dialect: optional(Dialect, 'The default is `tk`.'),
    flags: optional(TableFlags, 'All are off by default.'),
    version: optional(Word, 'What the built-in `-version` of `minc` prints.'),
    ...displayFields,
    ...contextField,
    ...reportFields,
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

const Use = named(
  'Use',
  open('One use of an option or an operand.', {
    name: field(Text, 'Its name in `values`.'),
    value: field(Json, 'What this use gave.'),
    index: field(Count, 'Its first word, from 0.'),
    span: optional(Span, 'The characters of all its words.'),
  }),
)
export type Use = Static<typeof Use>

export const tableExtraFields = {
  uses: optional(Type.Array(Use), 'With `explain`: the uses, in the order typed.'),
  ...warningsField,
  ...errorsField,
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
