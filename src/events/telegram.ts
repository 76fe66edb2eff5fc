import type { Actor } from '../../schemas/events.ts'
import { type JsonObject, withoutUndefined } from '../core/json.ts'
import { chatWith, type Mark } from './marks.ts'
import type { Payload } from './payload.ts'
import { heard, type Message, nothing, type Platform } from './platform.ts'
import { fitted } from './reply.ts'

const LONGEST_TEXT = 4096
const CODE = new Set(['code', 'pre'])
const QUOTATIONS = new Set(['blockquote', 'expandable_blockquote'])

interface Entity extends Mark {
  type: string
  user?: Actor
}

function actorOf(user: Payload): Actor {
  const id = String(user.at('id').integer())
  return { id, name: (user.maybe('username') ?? user.maybe('first_name'))?.text() ?? id }
}

/** Telegram counts in UTF-16, as JavaScript does. */
function entityOf(entity: Payload, text: string): Entity | [] {
  const type = entity.at('type').text()
  if (type !== 'text_mention' && !CODE.has(type) && !QUOTATIONS.has(type)) return []
  const offset = entity.at('offset').integer()
  const length = entity.at('length').integer()
  if (offset < 0 || length < 0 || offset + length > text.length) throw entity.mustBe('inside the text')
  if (type !== 'text_mention') {
    return { type, start: offset, end: offset + length - Number(text[offset + length - 1] === '\n') }
  }
  const user = actorOf(entity.at('user'))
  const end = offset + text.slice(offset, offset + length).trimEnd().length
  return { type, start: offset, end, user, target: `@${user.id}` }
}

/** Of entities inside each other, the outer one counts. */
function marksOf(entities: readonly Entity[]): Mark[] {
  const marks: Mark[] = []
  for (const entity of entities.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const isFree = entity.start >= (marks.at(-1)?.end ?? 0)
    if (isFree && entity.end > entity.start && !QUOTATIONS.has(entity.type)) marks.push(entity)
  }
  return marks
}

/** A message that is ephemeral, or not yet sent, has the id 0. */
function referenceTo(message: Payload): JsonObject | undefined {
  const ephemeralId = message.maybe('ephemeral_message_id')?.integer()
  if (ephemeralId !== undefined) return { ephemeral_message_id: ephemeralId }
  const id = message.at('message_id').integer()
  return id === 0 ? undefined : { message_id: id, allow_sending_without_reply: true }
}

/** A reply goes where the message was, and is seen by no one who could not see that. */
function addressOf(message: Payload, from: Payload): JsonObject {
  const directTopic = message.maybe('direct_messages_topic')?.at('topic_id').integer()
  const isInForum = directTopic === undefined && message.is('is_topic_message')
  const isEphemeral = message.has('ephemeral_message_id') || message.has('receiver_user')
  return withoutUndefined({
    chat_id: message.at('chat').at('id').integer(),
    message_thread_id: isInForum ? message.maybe('message_thread_id')?.integer() : undefined,
    direct_messages_topic_id: directTopic,
    ephemeral_message_parameters: isEphemeral ? { receiver_user_id: from.at('id').integer() } : undefined,
    reply_parameters: referenceTo(message),
  })
}

/** Only a `message` of a person counts: one in the name of a chat does not say whether a bot wrote it. */
export const telegram: Platform = (update, bot) => {
  const message = update.maybe('message')
  const from = message?.maybe('from')
  update.at('update_id').integer()
  if (message === undefined || from === undefined || from.is('is_bot') || message.has('sender_chat')) return nothing()
  const text = (message.maybe('text') ?? message.maybe('caption'))?.text()
  const isForwarded = message.has('forward_origin') || message.has('forward_date') || message.is('is_automatic_forward')
  if (text === undefined || isForwarded) return nothing()
  const address = addressOf(message, from)
  const entities = message
    .items(message.has('text') ? 'entities' : 'caption_entities')
    .flatMap((entity) => entityOf(entity, text))
  const opening = entities.filter(({ start }) => start === 0)
  const own = opening.find(({ user }) => bot.isNamed(user?.name))
  const isUnwrapped = bot.catalog.definition.unwrap === true && opening.some(({ end }) => end === text.length)
  const marks = marksOf(entities.filter(({ start, type }) => start > 0 || !CODE.has(type)))
  const said: Message = {
    actor: actorOf(from),
    text,
    syntax: marks.length === 0 ? undefined : chatWith(marks),
    time: message.maybe('date')?.timeIn(1000),
    locale: from.maybe('language_code')?.text(),
    isDirect: message.at('chat').maybe('type')?.text() === 'private',
    mentions: own === undefined ? bot.mentionedAs('@') : [text.slice(0, own.end)],
    prefixes: bot.prefixes.length === 0 ? ['/', ''] : bot.prefixes,
    wrap: (complaint) => ({
      method: 'sendMessage',
      ...address,
      text: fitted(complaint, LONGEST_TEXT),
      link_preview_options: { is_disabled: true },
    }),
  }
  const isQuoted = opening.some(({ type }) => QUOTATIONS.has(type) || (CODE.has(type) && !isUnwrapped))
  return isQuoted ? heard(said, []) : bot.hearMessage(said)
}
