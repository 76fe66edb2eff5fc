import bot from '../examples/bot-catalog.json' with { type: 'json' }
import webService from '../examples/web-service-config.json' with { type: 'json' }
import type { ConfigureRequest } from '../schemas/config.ts'
import type { ArgvRequest } from '../schemas/table.ts'
import type { TemplateRequest } from '../schemas/template.ts'

/** A catalog that reads a line as an example's own route does, once `lead` stands before the line. */
export interface Completing {
  catalog: object
  lead: string
}

export interface Example {
  title: string
  route: string
  /** The field of the request that takes what is typed. */
  input: 'line' | 'expression'
  /** The field that takes the definition. Without one, the definition is the rest of the request. */
  holder?: string
  definition: object
  lines: readonly string[]
  completing?(definition: string, line: string): Completing
}

function oneCommand(name: string, grammar: object, syntax = 'shell'): object {
  return { syntax, commands: [{ name, ...grammar }] }
}

export const EXAMPLES: readonly [Example, ...Example[]] = [
  {
    title: 'Bot catalog',
    route: 'commands/dispatch',
    input: 'line',
    holder: 'catalog',
    definition: bot,
    lines: [
      "/remind —repeat 2 1h30m it's tea time",
      '!ban <@80351110224678912> 2d spam',
      '/poll “Lunch today?” soup pizza',
      '/warn @sam --levle high be kind',
    ],
    completing: (definition) => ({ catalog: JSON.parse(definition), lead: '' }),
  },
  {
    title: 'Option table',
    route: 'argv/parse',
    input: 'line',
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
    completing(definition, line) {
      const { table, dialect = 'tk', flags, syntax }: ArgvRequest = JSON.parse(definition)
      const grammar = { table, dialect, flags, operands: [{ name: ' ', type: 'string', multiple: true }] }
      const program = flags?.dontSkipFirstArg ? undefined : /\S+/.exec(line)?.[0]
      return { catalog: oneCommand(program ?? '_', grammar, syntax), lead: program === undefined ? '_ ' : '' }
    },
  },
  {
    title: 'Template',
    route: 'template/parse',
    input: 'line',
    definition: { template: 'NAME+S,SIZE/99,REDRAW/B,FORCE', defaults: { REDRAW: false } },
    lines: ['name cheetah redraw true size 320 200', 'cheetah 320 200 force', 'cheetah size 320 wide'],
    completing(definition) {
      const { template, syntax }: TemplateRequest = JSON.parse(definition)
      return { catalog: oneCommand('_', { template }, syntax), lead: '_ ' }
    },
  },
  {
    title: 'Layered config',
    route: 'config/configure',
    input: 'line',
    definition: webService,
    lines: ['--log-level warn --upload-limit 8*1024**2', '-p 9000', '--timeout 1h'],
    completing(definition) {
      const { specs, syntax }: ConfigureRequest = JSON.parse(definition)
      const table = specs
        .filter((spec) => spec.key !== undefined)
        .map(({ key, type, choices, help }) => ({ key, type: type === 'synonym' ? 'string' : type, choices, help }))
      return { catalog: oneCommand('_', { table, flags: { noDefaults: true } }, syntax), lead: '_ ' }
    },
  },
  {
    title: 'Expression',
    route: 'expr/evaluate',
    input: 'expression',
    definition: { variables: { bits: 64, price: 19.5, plan: 'team' } },
    lines: ['2**$bits - 1', '$plan in {team business} ? $price * 0.8 : $price', 'hypot(3, 4) + * 2'],
  },
]
