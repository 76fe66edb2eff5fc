import type { CommandsOf } from '../../src/library/grammar-types.ts'
import type { Dispatched, Given } from '../../src/library/types.ts'
import type { CatalogDefinition } from '../../src/library/wire.ts'

export const SHELLS = ['bash', 'zsh', 'fish'] as const
export const CATALOG_FORMATS = ['mcp', 'discord', 'slack', 'telegram', 'jsonSchema'] as const
export const CONFIG_FORMATS = ['jsonSchema', 'dotenv', 'markdown'] as const

const FILE = {
  name: 'file',
  type: 'string',
  completes: 'file',
  help: 'A definition in JSON or YAML; - is standard input',
} as const
const WORDS = {
  name: 'words',
  type: 'string',
  multiple: true,
  optional: true,
  afterDashes: true,
  help: 'The words to read',
} as const
const REPORTS = [
  { key: '--shell', type: 'flag', help: 'Print assignments for eval, in place of JSON' },
  {
    key: '--prefix',
    type: 'string',
    requires: ['shell'],
    help: 'What starts the name of each variable, in place of arg_',
  },
  { key: '--explain', type: 'flag', conflicts: ['shell'], help: 'Say where each value came from' },
  { key: '--all-errors', type: 'flag', help: 'List every fault, and not only the first' },
] as const
const CONTEXT = {
  key: '--context',
  type: 'string',
  once: true,
  placeholder: 'JSON',
  help: 'The locale, time zone, grants and lists',
} as const
const DATABASE = {
  key: '--database-url',
  type: 'string',
  placeholder: 'URL',
  help: 'sqlite:FILE or postgres://…; by default DATABASE_URL, or the file that the service uses',
} as const

/** The arguments of the command itself. Those of `serve` are in `../settings.ts`. */
export const GRAMMAR = {
  syntax: 'shell',
  abbreviations: 'none',
  // An abbreviation that works today could become ambiguous with the next option that is added.
  flags: { noAbbrev: true },
  table: [{ key: '--help', aliases: ['-h'], type: 'help', help: 'Show this help' }],
  commands: [
    { name: 'serve', summary: 'Run the service, as argwire does without a command' },
    {
      name: 'check',
      summary: 'Check catalogs and configs',
      table: [{ key: '--strict', type: 'flag', help: 'Fail on warnings too' }],
      operands: [{ ...FILE, name: 'files', multiple: true }],
    },
    {
      name: 'dispatch',
      summary: 'Parse words, a line or a script with a catalog',
      table: [
        {
          key: '--line',
          type: 'string',
          anyWord: true,
          once: true,
          conflicts: ['words'],
          help: 'A line, in place of words',
        },
        {
          key: '--script',
          type: 'string',
          anyWord: true,
          once: true,
          conflicts: ['words', 'line', 'shell', 'explain', 'all-errors'],
          help: 'A Bash script to check. It is never run',
        },
        {
          key: '--allow',
          type: 'choice',
          choices: ['globs', 'assignments', 'redirects'],
          exact: true,
          multiple: true,
          requires: ['script'],
          help: 'What the script may hold besides plain commands',
        },
        CONTEXT,
        ...REPORTS,
      ],
      operands: [FILE, WORDS],
    },
    {
      name: 'configure',
      summary: 'Resolve a config from words, the environment and files',
      table: [
        {
          key: '--file',
          aliases: ['-f'],
          name: 'files',
          type: 'string',
          multiple: true,
          placeholder: 'FILE',
          completes: 'file',
          help: 'A file of settings; a later one wins',
        },
        {
          key: '--format',
          type: 'string',
          requires: ['files'],
          help: 'The format of the files whose names do not tell it',
        },
        {
          key: '--encoding',
          type: 'string',
          requires: ['files'],
          help: 'The encoding of the files; by default it is detected',
        },
        { key: '--expand', type: 'flag', requires: ['files'], help: 'Replace $NAME in the values of the files' },
        {
          key: '--select',
          type: 'string',
          once: true,
          requires: ['files'],
          placeholder: 'KEY=VALUE',
          help: 'Of several YAML documents, apply those that lack the key or have the value',
        },
        { ...CONTEXT, help: 'The locale, time zone and lists' },
        ...REPORTS,
      ],
      operands: [FILE, WORDS],
    },
    {
      name: 'import',
      summary: "Make a catalog from a program's help or from another grammar",
      table: [
        { key: '--name', type: 'string', minLength: 1, help: "The program's name" },
        {
          key: '--page',
          type: 'string',
          multiple: true,
          placeholder: 'COMMAND=FILE',
          help: 'For help: the page of a subcommand, as in "git push=push.txt"',
        },
      ],
      operands: [
        { name: 'format', type: 'choice', choices: ['help', 'fig', 'usage', 'discord', 'mcp'], exact: true },
        { ...FILE, default: '-', help: 'The grammar; - is standard input' },
      ],
    },
    {
      name: 'export',
      summary: "Write a definition in a platform's shape, or as a completion script",
      table: [{ key: '--name', type: 'string', minLength: 1, help: 'For a shell: the program to complete' }, CONTEXT],
      operands: [
        {
          name: 'format',
          type: 'choice',
          choices: [...new Set([...CATALOG_FORMATS, ...SHELLS, ...CONFIG_FORMATS])],
          exact: true,
        },
        FILE,
      ],
    },
    {
      name: 'push',
      summary: 'Store a definition in a service',
      table: [
        {
          key: '--url',
          type: 'url',
          required: true,
          env: 'ARGWIRE_URL',
          help: 'The service. Its token is read from ARGWIRE_TOKEN',
        },
      ],
      operands: [{ name: 'id', type: 'string', minLength: 1, help: 'The id to store it under' }, FILE],
    },
    { name: 'dump', summary: 'Write the whole store to standard output', table: [DATABASE] },
    {
      name: 'restore',
      summary: 'Read a dump from standard input into a store',
      table: [DATABASE, { key: '--replace', type: 'flag', help: 'Drop all that the store holds' }],
    },
    {
      name: 'help',
      summary: 'Show the help of a command',
      operands: [{ name: 'command', type: 'string', optional: true }],
    },
  ],
} as const satisfies Given<CatalogDefinition>

export type Arguments = Dispatched<CommandsOf<typeof GRAMMAR>>

export type ValuesOf<Name extends string> = Extract<Arguments, { command: [Name] }>['values']
