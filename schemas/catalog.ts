import { type Static, type TObject, Type } from 'typebox'
import { field, mapOf, named, oneOf, optional, strict } from './build.ts'
import { Flag, Json, Name, Names, Syntax, Word } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { Dialect, hintFields, standingFields, Table, TableFlags, WordCount } from './table.ts'
import { templateDefaults } from './template.ts'
import { declarationFields, displayFields } from './values.ts'

const Operand = named(
  'Operand',
  strict('A value that is given by its place in the line.', {
    name: field(Name, 'Its name in `values`.'),
    help: optional(Word, 'What it is for.'),
    optional: optional(Flag, 'It may be left out.'),
    default: optional(Json, 'Implies `optional`. A string is text to convert; other JSON is the value itself.'),
    multiple: optional(Flag, 'It takes one or more words, as an array.'),
    rest: optional(Flag, 'It takes the remainder of the line as typed.'),
    passOver: optional(Flag, 'A word that is not of its type is left to a later operand.'),
    minCount: optional(WordCount, 'For `multiple`: the fewest words.'),
    maxCount: optional(WordCount, 'For `multiple`: the most words. The next operand then goes on.'),
    afterDashes: optional(Flag, 'It takes only words after `--`, and the operands before it take none of them.'),
    lead: optional(Names, 'Phrases that may stand before it and are dropped, such as `me in`.'),
    trailingOptions: optional(Flag, 'For `rest`: options at the very end of the line are taken off it.'),
    dispatches: optional(Flag, 'With `rest` and `multiple`: its words are a command themselves, as after `sudo`.'),
    ...hintFields,
    ...declarationFields,
  }),
)
export type Operand = Static<typeof Operand>

const Rule = named(
  'Rule',
  strict('A condition over several values.', {
    check: field(Word, 'An expression over the values by name, with `given("name")`.'),
    message: optional(Word, 'What to say if it is false.'),
  }),
)
export type Rule = Static<typeof Rule>

const Translation = named(
  'Translation',
  strict('A command in another language.', {
    name: optional(Name, 'An alias under that language.'),
    summary: optional(Word, 'Its summary.'),
  }),
)

/** What a catalog has as a command does. */
const groupFields = {
  dialect: optional(Dialect, 'The dialect of `table`, and of the commands below. The default is `gnu`.'),
  flags: optional(TableFlags, 'The flags of `table`, and of the commands below that declare none.'),
  defaultCommand: optional(Name, 'The command of `commands` that takes what names none.'),
}

const ownFields = {
  aliases: optional(Names, 'Other names for it.'),
  summary: optional(Word, 'One line for help and exports.'),
  usage: optional(Word, 'Replaces the generated usage after the name.'),
  ...standingFields,
  data: optional(Json, 'Any JSON, handed back by dispatch.'),
  typeName: optional(Word, 'A label for the kind of command.'),
  template: optional(Word, 'Its grammar as a template.'),
  defaults: templateDefaults,
  table: optional(Table, 'Its options.'),
  operands: optional(Type.Array(Operand, { maxItems: REQUEST_LIMITS.entries }), 'Its operands, in order.'),
  ...groupFields,
  runs: optional(Flag, 'It has `commands`, and runs without one too.'),
  rules: optional(Type.Array(Rule, { maxItems: REQUEST_LIMITS.entries }), 'Conditions over its values.'),
  joined: optional(Flag, 'In chat, its first operands may follow its name after `_`, as in `/drop_41`.'),
  translations: optional(mapOf(Translation), 'Its name and summary, by language.'),
  examples: optional(Names, 'Lines without a prefix that call it. Help shows them, and `display` the first.'),
}

export interface Command extends Static<TObject<typeof ownFields>> {
  name: string
  commands?: Command[]
}

const Commands = Type.Array(Type.Unsafe<Command>({ $ref: 'Command' }), { maxItems: REQUEST_LIMITS.commands })

/** Every field of a command but its name. */
export const commandFields = { ...ownFields, commands: optional(Commands, 'Its subcommands.') }

export const Command = named(
  'Command',
  strict('A command: a `template`, or any of `table`, `operands` and `commands`.', {
    name: field(Name, 'Its name, which may have namespaces, as in `admin::ban`.'),
    ...commandFields,
  }),
)

export const Prefixes = Type.Array(Type.String({ maxLength: 256 }), { maxItems: 100 })

export const Catalog = named(
  'Catalog',
  strict('The whole grammar of a program or a bot.', {
    commands: field(Commands, 'The commands.'),
    syntax: optional(Syntax, 'The default is `chat`.'),
    prefixes: optional(Prefixes, 'Where given, a line must start with one of these.'),
    botName: optional(Name, '`/cmd@botName` is accepted, and `/cmd@other` is not a command.'),
    abbreviations: optional(
      oneOf(['subcommands', 'all', 'none']),
      'Which names may be abbreviated. The default is `subcommands`.',
    ),
    table: optional(Table, 'Options that every command takes.'),
    ...groupFields,
    strict: optional(Flag, 'The first warning is an error.'),
    quiet: optional(
      Flag,
      "In chat, an unknown command that is no near miss is `not-a-command`: it may be another bot's.",
    ),
    unwrap: optional(Flag, 'In chat, a pair of bold, italic or code marks round the whole message is dropped.'),
    messages: optional(mapOf(mapOf(Word)), 'Replies of your own, by language and error code.'),
    ...displayFields,
    $schema: optional(Word, 'For editors. It has no effect.'),
  }),
)
export type Catalog = Static<typeof Catalog>
