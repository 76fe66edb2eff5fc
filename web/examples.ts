import git from '../examples/git-catalog.json' with { type: 'json' }
import webService from '../examples/web-service-config.json' with { type: 'json' }
import type { ConfigureRequest } from '../schemas/config.ts'
import type { ArgvRequest } from '../schemas/table.ts'
import type { TemplateRequest } from '../schemas/template.ts'
import bot from './samples/bot.json' with { type: 'json' }
import guard from './samples/guard.json' with { type: 'json' }

/** A catalog that reads a line as an example's own route does, once `lead` stands before the line. */
export interface StandIn {
  catalog: object
  lead: string
}

export interface Example {
  /** Saved work and links name their example by this, so it never changes. */
  id: string
  title: string
  about: string
  route: string
  /** The definition's schema in the OpenAPI document. */
  schema: string
  /** The field of the request that takes what is typed. */
  input: 'line' | 'script' | 'expression'
  /** The field that takes the definition. Without one, the definition is the rest of the request. */
  holder?: string
  /** The fields of the request that the page fills in, besides those two. */
  takes: readonly ('context' | 'allow' | 'explain' | 'allErrors')[]
  definition: object
  lines: readonly string[]
  grants?: string[]
  /** Text of `--help`, from which the definition is made. */
  help?: string
  standIn?(definition: string, line: string): StandIn
}

function oneCommand(name: string, grammar: object, syntax = 'shell'): object {
  return { syntax, commands: [{ name, ...grammar }] }
}

const DISPATCH = {
  route: 'commands/dispatch',
  schema: 'Catalog',
  input: 'line',
  holder: 'catalog',
  takes: ['context', 'explain', 'allErrors'],
  standIn: (definition: string): StandIn => ({ catalog: JSON.parse(definition), lead: '' }),
} as const

const HELP = `Usage: shrink [OPTION]... FILE...
Make pictures smaller.

  -q, --quality=N      keep N percent of the detail
  -f, --format=FORMAT  write the pictures as FORMAT
  -o, --output=DIR     put the new files in DIR
  -v, --verbose        name each file as it is written
      --help           show this help and exit
`

export const EXAMPLES: readonly [Example, ...Example[]] = [
  {
    ...DISPATCH,
    id: 'bot',
    title: 'Chat bot',
    about: 'People type as they talk. Your bot gets typed values, or a reply to post.',
    definition: bot,
    grants: ['moderator'],
    lines: [
      '/mute @sam for 1 hour and 30 minutes posting spam',
      '/remind me tomorrow at 9 to water the plants',
      '!poll “Lunch?” soup pizza',
      '/remind --repaet daily noon tea',
      '/mute @sam 10m spam -s',
    ],
  },
  {
    ...DISPATCH,
    id: 'git',
    title: 'Git',
    about: 'Subcommands, clusters of options and abbreviations, split as a shell would.',
    definition: { ...git, commands: [{ name: 'git', commands: git.commands }] },
    lines: ['git commit -am "Fix the build" src/app.ts', 'git log -n5 --since 2w', 'git comit', 'git clone --help'],
  },
  {
    id: 'script',
    title: 'Script',
    about: 'A Bash script passes only if the catalog allows every command in it. Nothing is run.',
    route: 'commands/script',
    schema: 'Catalog',
    input: 'script',
    holder: 'catalog',
    takes: ['context', 'allow'],
    definition: guard,
    lines: [
      'git log --oneline | head -n 5\ntimeout 60 git push -f origin main',
      'git status -s && git push origin fix/login',
      'git push origin $(whoami)',
      'git log > log.txt',
    ],
  },
  {
    id: 'config',
    title: 'Configuration',
    about: 'Arguments, variables and files become one set of values, and each says where it came from.',
    route: 'config/configure',
    schema: 'ConfigureRequest',
    input: 'line',
    takes: ['allErrors'],
    definition: webService,
    lines: ['--log-level warn --upload-limit 8*1024**2', '-p 9000', '--timeout 1h'],
    standIn(definition) {
      const { specs, syntax }: ConfigureRequest = JSON.parse(definition)
      const table = specs
        .filter((spec) => spec.key !== undefined)
        .map(({ key, type, choices, help }) => ({ key, type: choices ? type : 'string', choices, help }))
      return { catalog: oneCommand('_', { table, flags: { noDefaults: true } }, syntax), lead: '_ ' }
    },
  },
  {
    ...DISPATCH,
    id: 'import',
    title: 'From --help',
    about: 'Paste what a program prints for --help, and it becomes a catalog that you can try.',
    definition: { commands: [] },
    help: HELP,
    lines: ['shrink -vq 80 --format webp cat.png dog.png', 'shrink --qualty 80 cat.png'],
  },
  {
    id: 'table',
    title: 'Option table',
    about: "The options of one program. The first word is the program's name.",
    route: 'argv/parse',
    schema: 'ArgvRequest',
    input: 'line',
    takes: ['context', 'explain', 'allErrors'],
    definition: {
      dialect: 'gnu',
      table: [
        { key: '--size', aliases: ['-s'], type: 'uint16', count: 2, help: 'Width and height' },
        { key: '--quality', aliases: ['-q'], type: 'int', min: 1, max: 100, default: 85 },
        { key: '--format', type: 'choice', choices: ['jpeg', 'png', 'webp'], default: 'jpeg' },
        { key: '--background', type: 'color', help: 'What fills the margins' },
        { key: '--verbose', aliases: ['-v'], type: 'counter' },
      ],
    },
    lines: ['resize -vvq90 --size 640 480 --form=w "my cat.png"', 'resize --background navvy', 'resize --help'],
    standIn(definition, line) {
      const { table, dialect = 'tk', flags, syntax }: ArgvRequest = JSON.parse(definition)
      const grammar = { table, dialect, flags, operands: [{ name: ' ', type: 'string', multiple: true }] }
      const program = flags?.dontSkipFirstArg ? undefined : /\S+/.exec(line)?.[0]
      return { catalog: oneCommand(program ?? '_', grammar, syntax), lead: program === undefined ? '_ ' : '' }
    },
  },
  {
    id: 'template',
    title: 'Template',
    about: 'A grammar in one string. Values go by their place or after their keyword.',
    route: 'template/parse',
    schema: 'TemplateRequest',
    input: 'line',
    takes: [],
    definition: { template: 'NAME+S,SIZE/99,REDRAW/B,FORCE', defaults: { REDRAW: false } },
    lines: ['name cheetah redraw true size 320 200', 'cheetah 320 200 force', 'cheetah size 320 wide'],
    standIn(definition) {
      const { template, defaults, syntax }: TemplateRequest = JSON.parse(definition)
      return { catalog: oneCommand('_', { template, defaults }, syntax), lead: '_ ' }
    },
  },
  {
    id: 'expression',
    title: 'Expression',
    about: 'Arithmetic and conditions, as in the checks of a definition.',
    route: 'expr/evaluate',
    schema: 'ExprRequest',
    input: 'expression',
    takes: [],
    definition: { variables: { bits: 64, price: 19.5, plan: 'team' } },
    lines: ['2**$bits - 1', '$plan in {team business} ? $price * 0.8 : $price', 'hypot(3, 4) + * 2'],
  },
]
