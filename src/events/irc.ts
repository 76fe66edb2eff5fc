import { utf8Length } from '../core/code-points.ts'
import { getOwn } from '../core/json.ts'
import { Payload } from './payload.ts'
import { type Bot, nothing, type Platform } from './platform.ts'
import { fitted } from './reply.ts'

const LINE = /^(?:@([^ \r\n]*) +)?(?::([^ \r\n]+) +)?([A-Za-z]+|\d{3})(?: ([^\r\n]*))?\r?\n?$/
const PRIVMSG = /^ *([^ :\p{Cc}][^ \p{Cc}]{0,199}) +(?::(.*)|([^ ]+) *)$/su
const NICK = /^([^!@,#&$:\p{Cc}]{1,64})(?:[!@]|$)/u
/** With the sign of a rank before it, a message goes to a part of the channel. */
const CHANNEL = /^[~@%]*[#&+!]/
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the codes for colours, bold and the like
const FORMATTING = /\x03(?:\d\d?(?:,\d\d?)?)?|\x04(?:[\da-f]{6}(?:,[\da-f]{6})?)?|[\x02\x0f\x11\x16\x1d-\x1f]/gi
const ESCAPES = { ':': ';', s: ' ', r: '\r', n: '\n' }
/** Of 512 bytes, less the line's end and the sender's address, which the server puts in front. */
const LONGEST_LINE = 400
/** Twitch has no NOTICE for clients, so there this tells a reply from a command. */
const REPLY_MARK = '↳ '

function tagsOf(text: string | undefined): Map<string, string> {
  const tags = new Map<string, string>()
  for (const tag of text?.split(';') ?? []) {
    const name = tag.split('=', 1)[0] ?? ''
    const value = tag.slice(name.length + 1)
    tags.set(name, value.includes('\\') ? value.replace(/\\(.?)/g, (_, next) => getOwn(ESCAPES, next) ?? next) : value)
  }
  return tags
}

/** Twitch starts a reply with the name of the person whom it answers. */
function withoutAddressee(text: string, tags: ReadonlyMap<string, string>, bot: Bot): string {
  const login = tags.get('reply-parent-user-login')
  const names = [login, tags.get('reply-parent-display-name')].flatMap((name) => (name ? `@${name} ` : []))
  const typed = names.find((name) => text.slice(0, name.length).toLowerCase() === name.toLowerCase())
  const rest = text.slice(typed?.length ?? 0)
  return bot.isNamed(login) && !rest.startsWith(REPLY_MARK) ? `@${login} ${rest}` : rest
}

function timeOf(tags: ReadonlyMap<string, string>): number | undefined {
  const [written, counted] = [tags.get('time'), tags.get('tmi-sent-ts')]
  if (written) return new Payload(written, 'event').time()
  return counted ? new Payload(counted, 'event').timeIn(1) : undefined
}

/**
 * Whether a line was said at another time or place. Only the line that opened a batch tells history from a piece of a
 * longer message, and neither is a command. Twitch's shared chat copies each line into the partners' channels.
 */
function isRelayed(tags: ReadonlyMap<string, string>): boolean {
  const origin = tags.get('source-room-id')
  return tags.has('batch') || (Boolean(origin) && origin !== tags.get('room-id'))
}

/** A bot never answers a NOTICE, so that is what it sends. */
export const irc: Platform = (event, bot) => {
  const [, tagText, source = '', command, parameters = ''] = LINE.exec(event.text()) ?? []
  if (command === undefined) throw event.mustBe('one line of IRC')
  if (command.toUpperCase() !== 'PRIVMSG') return nothing()
  const [, target, trailing, word = ''] = PRIVMSG.exec(parameters) ?? []
  if (target === undefined) throw event.mustBe('a PRIVMSG with a target and a text')
  const nick = NICK.exec(source)?.[1]
  const tags = tagsOf(tagText)
  const isMachine = tags.has('bot') || tags.has('draft/bot') || /(?:^|,)bot-badge\//.test(tags.get('badges') ?? '')
  const text = withoutAddressee((trailing ?? word).replace(FORMATTING, ''), tags, bot)
  // A text that starts with U+0001 is for the client itself, or an action such as "/me waves".
  const isSaid = !text.startsWith('\u0001') && !text.startsWith(REPLY_MARK) && !target.startsWith('$')
  if (nick === undefined || isMachine || bot.isNamed(nick) || !isSaid || isRelayed(tags)) return nothing()
  const isDirect = !CHANNEL.test(target)
  const isTwitch = source.endsWith('.tmi.twitch.tv') || tags.has('tmi-sent-ts') || tags.has('user-id')
  const head = `${isTwitch ? 'PRIVMSG' : 'NOTICE'} ${isDirect ? nick : target} :${isTwitch ? REPLY_MARK : ''}`
  if (utf8Length(head) > LONGEST_LINE - 100) throw event.mustBe('a line whose names leave room for a reply')
  return bot.hearMessage({
    actor: { id: tags.get('user-id') || nick, name: nick },
    text,
    time: timeOf(tags),
    isDirect,
    mentions: [...bot.mentionedAs('@'), ...bot.mentionedAs('', ':'), ...bot.mentionedAs('', ',')],
    wrap: (complaint) =>
      head + fitted(complaint.replace(/[\p{Cc} ]+/gu, ' '), LONGEST_LINE - utf8Length(head), String, utf8Length),
  })
}
