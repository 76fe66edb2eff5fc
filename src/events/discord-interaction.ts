import type { Json } from '../../schemas/common.ts'
import { rejected } from '../commands/answers.ts'
import type { Call } from '../commands/call.ts'
import { choicesFor } from '../commands/candidates.ts'
import { discord } from '../commands/export/discord.ts'
import { fitsAsChoice, MOST_ITEMS, takerOf } from '../commands/export/discord-options.ts'
import { exportedCommand } from '../commands/export/exporter.ts'
import { invokeCommand } from '../commands/invoke.ts'
import type { Command } from '../commands/model.ts'
import { getOwn, type JsonObject } from '../core/json.ts'
import { Failure } from '../messages/failure.ts'
import { chat } from '../words/chat.ts'
import { actorOf, contentOf, type Labels, withLabels } from './discord-shapes.ts'
import type { Payload } from './payload.ts'
import { type Bot, type Heard, heard, nothing, type Occasion } from './platform.ts'

const INTERACTION = { ping: 1, command: 2, autocomplete: 4 }
const RESPONSE = { pong: 1, message: 4, choices: 8 }
const OPTION = { subcommand: 1, group: 2, integer: 4, user: 6, channel: 7, role: 8, mentionable: 9, number: 10 }
const CHAT_INPUT = 1
const EPHEMERAL = 64
/** An id starts with its time, in milliseconds since 2015. */
const SNOWFLAKE = { epoch: Date.UTC(2015, 0, 1), step: 2 ** 22 }
const RESOLVED = { user: ['users', 'username'], role: ['roles', 'name'], channel: ['channels', 'name'] } as const

function timeOf(id: Payload | undefined): number | undefined {
  const elapsed = Math.floor(Number(id?.text()) / SNOWFLAKE.step)
  return elapsed > 0 ? id?.asTime(SNOWFLAKE.epoch + elapsed) : undefined
}

/** The names down to the subcommand, and the options that hold its values. */
function unnest(data: Payload): { names: string[]; options: Payload[] } {
  const names = [data.at('name').text()]
  let options = data.items('options')
  for (let [first] = options; first !== undefined; [first] = options) {
    const type = first.at('type').integer()
    if (type !== OPTION.subcommand && type !== OPTION.group) break
    names.push(first.at('name').text())
    options = first.items('options')
  }
  return { names, options }
}

function labelsOf(resolved: Payload | undefined): Labels {
  return (kind, id) => {
    const place = getOwn(RESOLVED, kind)
    return place && resolved?.maybe(place[0])?.maybe(id)?.maybe(place[1])?.text()
  }
}

/** A value as it would stand in a message. */
function sentValue(option: Payload, resolved: Payload | undefined, guild: string | undefined): Json {
  const type = option.at('type').integer()
  const field = option.at('value')
  if (type < OPTION.user || type > OPTION.mentionable) {
    const { value } = field
    if (value === undefined || typeof value === 'object') throw field.mustBe('a string, a number or a boolean')
    return typeof value === 'string' ? field.text() : value
  }
  const id = field.text()
  if (type === OPTION.channel) return `<#${id}>`
  const isRole = type === OPTION.role || (type === OPTION.mentionable && resolved?.maybe('roles')?.has(id))
  // The role that everyone has bears the id of the server.
  return !isRole ? `<@${id}>` : id === guild ? '@everyone' : `<@&${id}>`
}

/** Where several words share one string, the last is completed. */
function choicesOf(command: Command, focused: Payload, { context }: Call): JsonObject[] {
  const name = discord.nameOf(command, focused.at('name').text())
  const taker = name === undefined ? undefined : takerOf(command, name, context)
  if (taker === undefined) return []
  const field = focused.maybe('value')
  const typed = typeof field?.value === 'number' ? String(field.value) : (field?.text() ?? '')
  const { words, places } = chat.split(taker.isList ? typed : '', 0, true)
  const last = places.at(-1)?.end === typed.length ? places.at(-1) : undefined
  const before = taker.isList ? typed.slice(0, last?.start) : ''
  const word = taker.isList ? (last && words.at(-1)) || '' : typed.trimStart()
  const type = focused.at('type').integer()
  const isNumber = type === OPTION.integer || type === OPTION.number
  return choicesFor(taker, word, context)
    .map(({ text }) => before + (taker.isList ? chat.quote(text, false) : text))
    .filter((text) => fitsAsChoice(text) && (!isNumber || Number.isFinite(Number(text))))
    .slice(0, MOST_ITEMS)
    .map((text) => ({ name: text, value: isNumber ? Number(text) : text }))
}

export function hearInteraction(interaction: Payload, bot: Bot): Heard {
  const type = interaction.at('type').integer()
  if (type === INTERACTION.ping) return { results: [], reply: { type: RESPONSE.pong } }
  if (type !== INTERACTION.command && type !== INTERACTION.autocomplete) return nothing()
  const data = interaction.at('data')
  if ((data.maybe('type')?.integer() ?? CHAT_INPUT) !== CHAT_INPUT) return nothing()
  const occasion: Occasion = {
    actor: actorOf((interaction.maybe('member') ?? interaction).at('user')),
    time: timeOf(interaction.maybe('id')),
    locale: (interaction.maybe('locale') ?? interaction.maybe('guild_locale'))?.text(),
    wrap: (complaint) => ({ type: RESPONSE.message, data: { ...contentOf(complaint), flags: EPHEMERAL } }),
  }
  const call = bot.callFor(occasion, ['/'])
  const { names, options } = unnest(data)
  const command = exportedCommand(discord, names, call)
  if (type === INTERACTION.autocomplete) {
    const focused = options.find((option) => option.is('focused'))
    const choices = command instanceof Failure || focused === undefined ? [] : choicesOf(command, focused, call)
    return { results: [], actor: occasion.actor, reply: { type: RESPONSE.choices, data: { choices } } }
  }
  if (command instanceof Failure) return heard(occasion, [rejected(command, call)])
  const resolved = data.maybe('resolved')
  const guild = interaction.maybe('guild_id')?.text()
  const given = Object.fromEntries(options.map((each) => [each.at('name').text(), sentValue(each, resolved, guild)]))
  const answer = invokeCommand(command, given, call, discord)
  return heard(occasion, [resolved === undefined ? answer : withLabels(answer, labelsOf(resolved))])
}
