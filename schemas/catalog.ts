import { type Static, type TObject, Type } from 'typebox'
import { field, named, oneOf, optional, strict } from './build.ts'
import { Flag, Json, Name, Names, Syntax, Word } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { Dialect, Table, TableFlags } from './table.ts'
import { templateDefaults } from './template.ts'
import { declarationFields } from './values.ts'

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
    ...declarationFields,
  }),
)
export type Operand = Static<typeof Operand>

const ownFields = {
  aliases: optional(Names, 'Other names for it.'),
  summary: optional(Word, 'One line for help and exports.'),
  usage: optional(Word, 'Replaces the generated usage after the name.'),
  hidden: optional(Flag, 'Keep it out of help, suggestions, completion and exports.'),
  data: optional(Json, 'Any JSON, handed back by dispatch.'),
  typeName: optional(Word, 'A label for the kind of command.'),
  template: optional(Word, 'Its grammar as a template.'),
  defaults: templateDefaults,
  table: optional(Table, 'Its options.'),
  operands: optional(Type.Array(Operand, { maxItems: REQUEST_LIMITS.entries }), 'Its operands, in order.'),
  dialect: optional(Dialect, 'The dialect of `table`. The default is `gnu`.'),
  flags: optional(TableFlags, 'The flags of `table`.'),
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
  strict('A command with one grammar: `commands`, `template`, or `table` and `operands`.', {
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
  }),
)
export type Catalog = Static<typeof Catalog>
