import type { Command } from '../../schemas/catalog.ts'
import type { Json } from '../../schemas/common.ts'
import type { MentionKind } from '../../schemas/values.ts'
import { isJsonObject, setOwn } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { CHANGES, NESTED_TOO_DEEPLY } from '../messages/import.ts'
import { type Changes, Looks } from './changes.ts'
import { type Behaviour, Draft, type DraftOption, payForParts, Stop } from './draft.ts'
import { expected, Fields, isText, listOf, SOURCE } from './json-fields.ts'
import type { Grammar } from './settle.ts'
import { choiceOf, fitted, oneOfNumbers } from './sound.ts'

const LOOKS = 'id application_id guild_id version integration_types name_localized description_localized'
const CHAT_INPUT = 1
const TYPES = { subcommand: 1, group: 2, string: 3, integer: 4, boolean: 5, number: 10, attachment: 11 }
const MENTIONS = new Map<number, MentionKind[]>([
  [6, ['user']],
  [7, ['channel']],
  [8, ['role']],
  [9, ['user', 'role']],
])
/** Discord has about 30, and names and descriptions together must stay within the 100 of a catalog. */
const MOST_LOCALES = 50
const LOCALE = /^[a-z]{2}(?:-(?:[A-Z]{2}|\d{3}))?$/

function typeOf(option: Fields): number {
  const type = option.count('type') ?? 0
  if (type < TYPES.subcommand || type > TYPES.attachment) throw expected('optionType', option.at('type'))
  return type
}

function translationsOf(fields: Fields, { name: owner, changes }: Draft): Command['translations'] {
  const translations: NonNullable<Command['translations']> = {}
  for (const [field, part] of [
    ['name_localizations', 'name'],
    ['description_localizations', 'summary'],
  ] as const) {
    const texts = Object.entries(fields.takeIf(field, isJsonObject) ?? {})
    for (const [place, [locale, text]] of texts.entries()) {
      payForParts(1)
      if (text === null || (part === 'name' && text === owner)) continue
      if (place >= MOST_LOCALES || !LOCALE.test(locale) || !isText(text)) changes.leaveOut(field, locale)
      else setOwn(translations, locale, { ...translations[locale], [part]: fitted(text, owner, changes) })
    }
  }
  return Object.keys(translations).length === 0 ? undefined : translations
}

function choicesOf(option: Fields, name: string, changes: Changes): Json[] {
  return option.children('choices').map((choice) => {
    const value = choice.take('value') ?? null
    const isLabelled = choice.name() !== String(value) || choice.unread().length > 0
    if (isLabelled) changes.tell(CHANGES.choiceLabels(name))
    if (!isText(value) && typeof value !== 'number') throw expected('choice', choice.at('value'))
    return value
  })
}

function behaviourOf(option: Fields, type: number, name: string, changes: Changes): Behaviour {
  const kinds = MENTIONS.get(type)
  if (kinds !== undefined) return { type: 'mention', kinds }
  if (type === TYPES.boolean) return { type: 'boolean' }
  if (type === TYPES.attachment) {
    changes.tell(CHANGES.asText(name))
    return { type: 'string' }
  }
  const choices = choicesOf(option, name, changes)
  if (type === TYPES.string) {
    const limits = { minLength: option.count('min_length'), maxLength: option.count('max_length') }
    const own = choices.length === 0 ? undefined : choiceOf(choices.map(String), name, changes)
    return { ...(own ?? { type: 'string', greedy: true }), ...limits }
  }
  const numbers = choices.map(Number).filter(Number.isFinite)
  return {
    type: type === TYPES.integer ? 'long' : 'double',
    min: option.number('min_value'),
    max: option.number('max_value'),
    check: numbers.length === 0 ? undefined : oneOfNumbers(numbers),
    suggestions: numbers.length === 0 ? undefined : numbers.map(String),
  }
}

function optionOf(option: Fields, type: number, { changes }: Draft, looks: Looks): DraftOption {
  const name = option.name()
  const behaviour = {
    ...behaviourOf(option, type, name, changes),
    help: option.text('description'),
    required: option.isOn('required'),
  }
  if (option.isOn('autocomplete')) changes.leaveOut('autocomplete', name)
  looks.leaveOut(option.unread(), changes, name)
  return { name, keys: [name], behaviour }
}

function commandOf(fields: Fields, looks: Looks, depth: number): Draft {
  if (depth > LIMITS.commandNesting) throw new Stop(NESTED_TOO_DEEPLY)
  const draft = new Draft(fields.name())
  draft.fields = {
    summary: fields.text('description'),
    translations: translationsOf(fields, draft),
    dialect: 'pairs',
  }
  for (const option of fields.children('options')) {
    const type = typeOf(option)
    if (type > TYPES.group) draft.options.push(optionOf(option, type, draft, looks))
    else draft.commands.push(commandOf(option, looks, depth + 1))
  }
  const isGuarded = fields.take('default_member_permissions') !== undefined
  if (isGuarded || fields.peek('default_permission') === false) draft.changes.tell(CHANGES.permissions)
  fields.take('default_permission')
  if (fields.isOn('nsfw')) draft.changes.leaveOut('nsfw')
  if (fields.peek('dm_permission') === true) fields.take('dm_permission')
  looks.leaveOut(fields.unread(), draft.changes)
  return draft
}

/** Application commands, as Discord lists them. Their lines read as its client writes them: `/ban user:@ada`. */
export function readDiscord(source: Json): Grammar {
  const all =
    isJsonObject(source) && 'name' in source ? [new Fields(source, SOURCE)] : listOf(source, SOURCE, 'commands')
  const looks = new Looks(LOOKS)
  const messages: string[] = []
  const commands = all.flatMap((fields) => {
    if ((fields.count('type') ?? CHAT_INPUT) === CHAT_INPUT) return [commandOf(fields, looks, 1)]
    messages.push(CHANGES.notTyped(fields.name()))
    return []
  })
  const settings = { syntax: 'chat' as const, prefixes: ['/'], abbreviations: 'none' as const }
  return { settings, commands, messages: [...messages, ...looks.messages()] }
}
