import { type Static, Type } from 'typebox'
import { field, named, oneOf, open, optional, strict } from './build.ts'
import { Catalog } from './catalog.ts'
import { answer, Json, Name, Text, Texts } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'

const HelpPage = named(
  'HelpPage',
  strict('What a program or one of its subcommands printed for `--help`.', {
    command: optional(
      Type.Array(Name, { maxItems: REQUEST_LIMITS.commandNesting }),
      'The program and its subcommands, as in `["git", "push"]`. Without it, the page is the program\'s own.',
    ),
    text: field(Text, 'The text as it was printed.'),
  }),
)
export type HelpPage = Static<typeof HelpPage>

export const ImportRequest = named(
  'ImportRequest',
  strict('A grammar in another format. Send the one of `source`, `text` and `pages` that the format reads.', {
    format: field(oneOf(['fig', 'usage', 'help', 'discord', 'mcp']), 'The format of the grammar.'),
    source: optional(Json, 'A Fig completion spec, Discord application commands, or MCP tools.'),
    text: optional(Text, 'A usage spec in KDL.'),
    pages: optional(Type.Array(HelpPage, { minItems: 1, maxItems: REQUEST_LIMITS.commands }), 'Pages of `--help`.'),
    name: optional(Name, "For `fig`, `usage` and `help`: the program's name, in place of the grammar's own."),
  }),
)
export type ImportRequest = Static<typeof ImportRequest>

const ImportWarning = named(
  'ImportWarning',
  open('Something of the grammar that the catalog does not have as it was.', {
    command: field(Texts, 'The command that it concerns; empty for the grammar as a whole.'),
    message: field(Text, 'What was changed or left out.'),
  }),
)
export type ImportWarning = Static<typeof ImportWarning>

export const ImportAnswer = named(
  'ImportAnswer',
  answer('An imported grammar.', {
    catalog: optional(Catalog, 'A catalog that compiles and can be stored.'),
    warnings: optional(Type.Array(ImportWarning), 'All that was changed or left out.'),
  }),
)
