import type { JsonObject } from '../core/json.ts'
import { chatWith } from './marks.ts'
import { withPills } from './matrix-pills.ts'
import type { Payload } from './payload.ts'
import { type Bot, nothing, type Platform } from './platform.ts'
import { fitted } from './reply.ts'

/** A whole event may have 64 KiB, and a character takes up to six bytes in it. */
const LONGEST_BODY = 8000
/** The quotation with which a reply starts, and the empty line after it. */
const FALLBACK = /^(?:> [^\n]*(?:\n|$))+(?:\r?\n)?/
const LEADING_ID = /^\s*(@[^\s:]+:[^\s,]*[^\s,:])/

function localPartOf(id: string): string {
  return id.replace(/^@|:.*/gs, '')
}

function isOwn(id: string, bot: Bot): boolean {
  return id.startsWith('@') && (bot.isNamed(id.slice(1)) || bot.isNamed(localPartOf(id)))
}

function relationTo(id: string, relation: Payload | undefined): JsonObject {
  const isInThread = relation?.maybe('rel_type')?.text() === 'm.thread'
  const thread: JsonObject = isInThread ? { rel_type: 'm.thread', event_id: relation.at('event_id').text() } : {}
  return { ...thread, 'm.in_reply_to': { event_id: id } }
}

/** Bots write an `m.notice`, and answer none. */
export const matrix: Platform = (event, bot) => {
  if (event.at('type').text() !== 'm.room.message') return nothing()
  const content = event.at('content')
  const sender = event.at('sender').text()
  const relation = content.maybe('m.relates_to')
  const isEdit = relation?.maybe('rel_type')?.text() === 'm.replace'
  if (content.maybe('msgtype')?.text() !== 'm.text' || isEdit || isOwn(sender, bot)) return nothing()
  const whole = content.at('body').text()
  const body = relation?.has('m.in_reply_to') ? whole.replace(FALLBACK, '') : whole
  const html = content.maybe('formatted_body')?.text()
  const { text, pills } = html === undefined ? { text: body, pills: [] } : withPills(body, html)
  const ownPill = pills.find(({ start, target = '' }) => start === 0 && isOwn(target.slice(1), bot))
  const leadingId = LEADING_ID.exec(text)?.[1] ?? ''
  const id = event.maybe('event_id')?.text()
  const related: JsonObject = id === undefined ? {} : { 'm.relates_to': relationTo(id, relation) }
  return bot.hearMessage({
    actor: { id: sender, name: localPartOf(sender) },
    text,
    syntax: pills.length === 0 ? undefined : chatWith(pills),
    time: event.maybe('origin_server_ts')?.timeIn(1),
    isRoomEveryone: true,
    mentions: [
      ...(ownPill === undefined ? [] : [text.slice(0, ownPill.end)]),
      ...(isOwn(leadingId, bot) ? [leadingId] : []),
      ...bot.mentionedAs('@'),
      ...bot.mentionedAs('', ':'),
    ],
    wrap: (complaint) => ({ msgtype: 'm.notice', body: fitted(complaint, LONGEST_BODY), 'm.mentions': {}, ...related }),
  })
}
