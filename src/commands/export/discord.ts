import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject } from '../../core/json.ts'
import { derived } from '../../core/lazy.ts'
import type { Context } from '../../values/context.ts'
import { chat } from '../../words/chat.ts'
import { grammarOf } from '../grammar.ts'
import { type Command, isListed, listedIn } from '../model.ts'
import { parametersOfCommand } from '../parameters.ts'
import { description, MOST_ITEMS, optionFor } from './discord-options.ts'
import {
  EVERYONE,
  type Exporter,
  type NameRule,
  namedParameters,
  platformNames,
  type Warn,
  warnOfUnsaid,
} from './exporter.ts'

const MOST_COMMANDS = 100
const MOST_CHARACTERS = 8000
const DEEPEST = 3
const CHAT_INPUT = 1
const SUBCOMMAND = 1
const SUBCOMMAND_GROUP = 2
const NAME: NameRule = { longest: 32, clean: (name) => name.toLowerCase().replace(/[^\p{L}\p{N}_-]+/gu, '-') }

const commandsOf = derived((group: Command) =>
  platformNames(listedIn(grammarOf(group).subcommands, EVERYONE), (command) => command.name, NAME),
)
const optionsOf = derived((command: Command) =>
  platformNames(parametersOfCommand(command, EVERYONE), (parameter) => parameter.name, NAME),
)

/** Undefined if a required value does not fit. */
function valueOptions(command: Command, context: Context, warn: Warn): JsonObject[] | undefined {
  const all = namedParameters(optionsOf(command), command, context).sort(
    ([, a], [, b]) => Number(b.isRequired) - Number(a.isRequired),
  )
  if (all[MOST_ITEMS]?.[1].isRequired) return undefined
  if (all.length > MOST_ITEMS)
    warn(command, `Discord takes ${MOST_ITEMS} options, so ${all.length - MOST_ITEMS} are left out`)
  warnOfUnsaid(command, context, warn)
  return all.slice(0, MOST_ITEMS).map(([name, parameter]) => {
    if (name !== parameter.name.toLowerCase()) warn(command, `"${parameter.name}" is exported as "${name}"`)
    return optionFor(name, parameter, (message) => warn(command, message))
  })
}

/** What Discord counts against the size of a command. */
function charactersIn(value: Json): number {
  if (typeof value === 'string') return value.length
  const parts = Array.isArray(value) ? value : isJsonObject(value) ? Object.values(value) : []
  return parts.reduce<number>((sum, part) => sum + charactersIn(part), 0)
}

/** A definition, or why there is none. */
function definitionFor(name: string, command: Command, context: Context, warn: Warn): JsonObject | string {
  const { path, definition } = command
  const isGroup = grammarOf(command).subcommands !== undefined
  if (isGroup && path.length === DEEPEST) return 'Discord nests at most a command, a group and a subcommand'
  const options = isGroup ? definitionsIn(command, MOST_ITEMS, context, warn) : valueOptions(command, context, warn)
  if (options === undefined) return `it has more than ${MOST_ITEMS} required values`
  if (isGroup && options.length === 0) return 'it has no subcommand to show'
  if (name !== command.name.toLowerCase()) warn(command, `it is exported as "${name}"`)
  const result = {
    type: path.length === 1 ? CHAT_INPUT : isGroup ? SUBCOMMAND_GROUP : SUBCOMMAND,
    name,
    description: description(definition.summary?.trim() || name, 'the command', (message) => warn(command, message)),
    options,
  }
  return charactersIn(result) > MOST_CHARACTERS ? `its texts pass Discord's ${MOST_CHARACTERS} characters` : result
}

function definitionsIn(group: Command, most: number, context: Context, warn: Warn): JsonObject[] {
  const definitions: JsonObject[] = []
  for (const [name, command] of commandsOf(group)) {
    if (!isListed(command, context)) continue
    const made =
      definitions.length < most ? definitionFor(name, command, context, warn) : `Discord takes at most ${most} here`
    if (typeof made === 'string') warn(command, `it is left out: ${made}`)
    else definitions.push(made)
  }
  return definitions
}

/** Application commands, as the body of a bulk overwrite. */
export const discord: Exporter = {
  definitions: (catalog, context, warn) => definitionsIn(catalog.root, MOST_COMMANDS, context, warn),
  pathOf(catalog, names) {
    let command: Command | undefined = catalog.root
    for (const name of names) command = command && commandsOf(command).get(name)
    return command?.path
  },
  nameOf: (command, name) => optionsOf(command).get(name)?.name,
  unpack(shape, sent) {
    if (typeof sent !== 'string') return sent
    if (shape.kind === 'list' || shape.kind === 'tuple') return chat.split(sent, 0).words
    // Picking a name from Discord's list leaves a space after it.
    return shape.kind === 'value' && shape.type.isMarkup ? sent.trim() : sent
  },
}
