// Exports in the types that the platforms publish. `npm run typecheck` checks this file, and the tests hold argwire's
// exports equal to these.
import type { BotCommand } from '@grammyjs/types'
import type { AppsManifestCreateArguments } from '@slack/web-api'
import {
  ApplicationCommandType,
  ApplicationCommandOptionType as Option,
  type RESTPutAPIApplicationCommandsJSONBody,
} from 'discord-api-types/v10'
import type { Catalog } from '../../schemas/catalog.ts'

export const CATALOG: Catalog = {
  table: [{ key: '--quiet', type: 'flag', help: 'Say nothing' }],
  commands: [
    {
      name: 'serve',
      summary: 'Serve a drink',
      translations: { es: { name: 'Servir', summary: 'Sirve una bebida' } },
      table: [{ key: '--trace', type: 'flag', hidden: true }],
      operands: [
        { name: 'who', type: 'mention', kinds: ['user'], help: 'To whom' },
        { name: 'drink', type: 'lookup', list: 'drinks', help: 'What' },
        { name: 'cups', type: 'int', min: 1, max: 9, default: 1, help: 'How many' },
      ],
    },
    { name: 'bar', commands: [{ name: 'close' }] },
  ],
}

const quiet = { type: Option.Boolean, name: 'quiet', description: 'Say nothing', required: false } as const

export const discord: RESTPutAPIApplicationCommandsJSONBody = [
  {
    type: ApplicationCommandType.ChatInput,
    name: 'serve',
    description: 'Serve a drink',
    name_localizations: { 'es-419': 'servir', 'es-ES': 'servir' },
    description_localizations: { 'es-419': 'Sirve una bebida', 'es-ES': 'Sirve una bebida' },
    options: [
      { type: Option.User, name: 'who', description: 'To whom', required: true },
      { type: Option.String, name: 'drink', description: 'What', required: true, autocomplete: true },
      { type: Option.Integer, name: 'cups', description: 'How many', required: false, min_value: 1, max_value: 9 },
      quiet,
    ],
  },
  {
    type: ApplicationCommandType.ChatInput,
    name: 'bar',
    description: 'bar',
    options: [{ type: Option.Subcommand, name: 'close', description: 'close', options: [quiet] }],
  },
]

export const slack: NonNullable<AppsManifestCreateArguments['manifest']['features']>['slash_commands'] = [
  { command: '/serve', description: 'Serve a drink', usage_hint: '[--quiet] who drink [cups]', should_escape: true },
  { command: '/bar', description: 'bar', usage_hint: '[--quiet] close ...', should_escape: true },
]

export const telegram: BotCommand[] = [
  { command: 'serve', description: 'Serve a drink' },
  { command: 'bar', description: 'bar [--quiet] close ...' },
]
