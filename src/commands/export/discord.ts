import type { Json } from '../../../schemas/common.ts'
import { firstCodePoints } from '../../core/code-points.ts'
import { isJsonObject, type JsonObject } from '../../core/json.ts'
import { derived } from '../../core/lazy.ts'
import type { Context } from '../../values/context.ts'
import { chat } from '../../words/chat.ts'
import { grammarOf } from '../grammar.ts'
import { type Command, isListed, listedIn } from '../model.ts'
import { parametersOfCommand } from '../parameters.ts'
import { localizationsOf } from './discord-locales.ts'
import { description, MOST_ITEMS, optionFor, takerOf } from './discord-options.ts'
import {
  alsoByOwnName,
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
/** Of the marks that letters bear, Discord allows those of Devanagari and Thai. Its apostrophe is U+02BC, a letter. */
const NOT_IN_A_NAME = /[^\p{L}\p{N}\p{sc=Deva}\p{sc=Thai}_-]+/gu
const NAME: NameRule = { longest: 32, clean: (name) => name.toLowerCase().replace(NOT_IN_A_NAME, '-') }
const NO_SUBCOMMAND = 'it has no subcommand to show'
const QUIETLY: Warn = () => {}

const commandsOf = derived((group: Command) =>
  platformNames(listedIn(grammarOf(group).subcommands, EVERYONE), (command) => command.name, NAME),
)
/** The required ones come first. Discord takes only the first 25. */
const optionsOf = derived((command: Command) => {
  const named = [...platformNames(parametersOfCommand(command, EVERYONE), (parameter) => parameter.name, NAME)]
  named.sort(([, a], [, b]) => Number(b.isRequired) - Number(a.isRequired))
  return { kept: new Map(named.slice(0, MOST_ITEMS)), others: new Map(named.slice(MOST_ITEMS)) }
})
const callableCommands = derived((group: Command) => alsoByOwnName(commandsOf(group)))
const callableOptions = derived((command: Command) => alsoByOwnName(optionsOf(command).kept))

function valueOptions(command: Command, context: Context, warn: Warn): JsonObject[] {
  const { kept, others } = optionsOf(command)
  const lost = namedParameters(others, command, context).length
  if (lost > 0) warn(command, `Discord takes ${MOST_ITEMS} options, so ${lost} are left out`)
  warnOfUnsaid(command, context, warn)
  return namedParameters(kept, command, context).map(([name, parameter]) => {
    if (name !== parameter.name.toLowerCase()) warn(command, `"${parameter.name}" is exported as "${name}"`)
    return optionFor(name, parameter, takerOf(command, parameter.name, context), (message) => warn(command, message))
  })
}

/** What Discord counts against the size of a command. Of a text and its localizations, that is the longest. */
function charactersIn(value: Json | undefined): number {
  if (typeof value === 'string') return value.length
  if (Array.isArray(value)) return value.reduce<number>((sum, part) => sum + charactersIn(part), 0)
  if (!isJsonObject(value)) return 0
  const longest = (text: Json | undefined, others: Json | undefined): number =>
    Math.max(...[text, ...(isJsonObject(others) ? Object.values(others) : [])].map(charactersIn))
  const texts =
    longest(value.name, value.name_localizations) + longest(value.description, value.description_localizations)
  return texts + charactersIn(value.value) + charactersIn(value.options) + charactersIn(value.choices)
}

/** On Discord a command has subcommands or values, and never both. */
function isGroupThere(command: Command): boolean {
  const { subcommands, runs } = grammarOf(command)
  if (subcommands === undefined || !runs) return subcommands !== undefined
  return command.path.length < DEEPEST && commandsOf(command).size > leftOutOf(command).size
}

function definitionFor(name: string, command: Command, context: Context, warn: Warn): JsonObject {
  const { path, definition, parent } = command
  const isGroup = isGroupThere(command)
  const subcommands = definitionsIn(command, context, warn)
  if (isGroup && grammarOf(command).runs) {
    warn(command, 'a group cannot run by itself on Discord, so only its subcommands are exported')
  }
  if (name !== command.name.toLowerCase()) warn(command, `it is exported as "${name}"`)
  const isFreeName = (other: string): boolean =>
    firstCodePoints(NAME.clean(other), NAME.longest) === other &&
    ((parent && commandsOf(parent).get(other)) ?? command) === command
  return {
    type: path.length === 1 ? CHAT_INPUT : isGroup ? SUBCOMMAND_GROUP : SUBCOMMAND,
    name,
    description: description(definition.summary?.trim() || name, 'the command', (message) => warn(command, message)),
    ...localizationsOf(command, isFreeName, warn),
    options: isGroup ? subcommands : valueOptions(command, context, warn),
  }
}

function whyLeftOut(name: string, command: Command): string | undefined {
  const isGroup = isGroupThere(command)
  if (command.path.length + Number(isGroup) > DEEPEST)
    return 'Discord nests at most a command, a group and a subcommand'
  if (isGroup && commandsOf(command).size === leftOutOf(command).size) return NO_SUBCOMMAND
  if (!isGroup && optionsOf(command).others.values().next().value?.isRequired) {
    return `it has more than ${MOST_ITEMS} required values`
  }
  const characters = charactersIn(definitionFor(name, command, EVERYONE, QUIETLY))
  return characters > MOST_CHARACTERS ? `its texts pass Discord's ${MOST_CHARACTERS} characters` : undefined
}

/** The commands of a group that do not fit, and why. They are the same for whoever asks, and `invoke` knows none. */
const leftOutOf: (group: Command) => Map<Command, string> = derived((group: Command) => {
  const most = group.parent === undefined ? MOST_COMMANDS : MOST_ITEMS
  const reasons = new Map<Command, string>()
  let kept = 0
  for (const [name, command] of commandsOf(group)) {
    const reason = kept < most ? whyLeftOut(name, command) : `Discord takes at most ${most} here`
    if (reason === undefined) kept++
    else reasons.set(command, reason)
  }
  return reasons
})

function definitionsIn(group: Command, context: Context, warn: Warn): JsonObject[] {
  const definitions: JsonObject[] = []
  for (const [name, command] of commandsOf(group)) {
    if (!isListed(command, context)) continue
    const reason = leftOutOf(group).get(command)
    const isTried = reason === undefined || reason === NO_SUBCOMMAND
    const made = isTried ? definitionFor(name, command, context, warn) : undefined
    const isEmpty = isGroupThere(command) && Array.isArray(made?.options) && made.options.length === 0
    if (made === undefined || isEmpty) warn(command, `it is left out: ${reason ?? NO_SUBCOMMAND}`)
    else definitions.push(made)
  }
  return definitions
}

/** Application commands, as the body of a bulk overwrite. */
export const discord: Exporter = {
  definitions: (catalog, context, warn) => definitionsIn(catalog.root, context, warn),
  pathOf(catalog, names) {
    let command = catalog.root
    for (const name of names) {
      const next = callableCommands(command).get(name)
      if (next === undefined || leftOutOf(command).has(next)) return undefined
      command = next
    }
    return isGroupThere(command) && grammarOf(command).runs ? undefined : command.path
  },
  nameOf: (command, name) => callableOptions(command).get(name)?.name,
  unpack(shape, sent) {
    if (typeof sent !== 'string') return sent
    if (shape.kind === 'list' || shape.kind === 'tuple') return chat.split(sent, 0).words
    // Picking a name from Discord's list leaves a space after it.
    return shape.kind === 'value' && shape.type.isMarkup ? sent.trim() : sent
  },
}
