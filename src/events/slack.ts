import { slack as manifest } from '../commands/export/slack.ts'
import { grammarOf } from '../commands/grammar.ts'
import { slack as syntax } from '../words/chat.ts'
import { Payload } from './payload.ts'
import { type Bot, type Heard, nothing, type Platform } from './platform.ts'
import { fitted } from './reply.ts'

const LONGEST_TEXT = 4000
/** Besides plain messages. The others are edits, those of bots, and Slack's own. */
const TYPED_BY_PEOPLE = new Set(['thread_broadcast', 'file_share'])
/** `app_home` is the tab of messages in the app's own home. */
const DIRECT_CHANNELS = new Set(['im', 'app_home'])
/** The envelopes of Socket Mode whose payload may hold a command. */
const ENVELOPES = new Set(['events_api', 'slash_commands'])
const USER_MENTION = /<@(\w+)(?:\|[^<>]*)?>/g

function textOf(complaint: string): string {
  return fitted(complaint, LONGEST_TEXT, syntax.encode)
}

/** A slash command has the name of one command, as `export` gives it, or the bot's name for all of them. */
function hearSlashCommand(fields: Payload, bot: Bot): Heard {
  const typed = fields.at('command').text()
  const id = fields.at('user_id').text()
  const name = typed.replace(/^\//, '')
  const isOwn = grammarOf(bot.catalog.root).subcommands?.names.exact(name, true) !== undefined
  const exported = isOwn ? undefined : manifest.pathOf(bot.catalog, [name])?.[0]
  const isForAll = !isOwn && exported === undefined && bot.isNamed(name)
  return bot.hearMessage({
    actor: { id, name: fields.maybe('user_name')?.text() ?? id },
    text: `/${exported ?? name} ${fields.maybe('text')?.text() ?? ''}`.trimEnd(),
    syntax,
    prefixes: isForAll ? [`/${name}`] : ['/', ...bot.prefixes],
    wrap: (complaint) => ({ response_type: 'ephemeral', text: textOf(complaint), mrkdwn: false }),
  })
}

/** The ids of the bot's user. An `app_mention` that mentions just one user tells it too. */
function ownIdsOf(callback: Payload, mentioned: readonly string[], isMention: boolean): Set<string> {
  const ids = callback
    .items('authorizations')
    .filter((each) => each.maybe('is_bot')?.value !== false)
    .flatMap((each) => each.maybe('user_id')?.text() ?? [])
  return new Set(ids.length === 0 && isMention && new Set(mentioned).size === 1 ? mentioned : ids)
}

function hearCallback(callback: Payload, bot: Bot): Heard {
  const event = callback.at('event')
  const type = event.at('type').text()
  if (type !== 'message' && type !== 'app_mention') return nothing()
  const subtype = event.maybe('subtype')?.text()
  const isMachine = event.has('bot_id') || event.has('bot_profile')
  if (isMachine || event.has('edited') || (subtype !== undefined && !TYPED_BY_PEOPLE.has(subtype))) return nothing()
  const id = event.at('user').text()
  const text = event.maybe('text')?.text() ?? ''
  const mentions = Array.from(text.matchAll(USER_MENTION), ([markup, user = '']) => ({ markup, user }))
  const users = mentions.map(({ user }) => user)
  const ownIds = ownIdsOf(callback, users, type === 'app_mention')
  if (id === 'USLACKBOT' || ownIds.has(id)) return nothing()
  const channel = event.at('channel').text()
  const thread = (event.maybe('thread_ts') ?? event.at('ts')).text()
  const own = mentions.find(
    ({ markup, user }) => ownIds.has(user) || bot.isNamed(user) || bot.isNamed(markup.slice(user.length + 3, -1)),
  )
  return bot.hearMessage({
    actor: { id, name: event.maybe('user_profile')?.maybe('name')?.text() ?? id },
    text,
    syntax,
    time: event.at('ts').timeIn(1000),
    isDirect: DIRECT_CHANNELS.has(event.maybe('channel_type')?.text() ?? ''),
    mentions: [...(own === undefined ? [] : [own.markup]), ...bot.mentionedAs('@')],
    wrap: (complaint) => ({
      channel,
      thread_ts: thread,
      text: textOf(complaint),
      mrkdwn: false,
      link_names: false,
      unfurl_links: false,
      unfurl_media: false,
    }),
  })
}

/** Slack posts a slash command as a form, and puts all in an envelope on a socket. Either may be handed on as it is. */
function fieldsOf(event: Payload): Payload {
  if (typeof event.value === 'string') return new Payload(Object.fromEntries(new URLSearchParams(event.value)), 'event')
  return ENVELOPES.has(event.maybe('type')?.text() ?? '') ? event.at('payload') : event
}

export const slack: Platform = (given, bot) => {
  const event = fieldsOf(given)
  if (event.has('command')) return hearSlashCommand(event, bot)
  if (event.has('ssl_check') || (!event.has('type') && event.has('payload'))) return nothing()
  const type = event.at('type').text()
  if (type === 'url_verification') return { results: [], reply: { challenge: event.at('challenge').text() } }
  return type === 'event_callback' ? hearCallback(event, bot) : nothing()
}
