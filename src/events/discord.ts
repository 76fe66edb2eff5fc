import { hearInteraction } from './discord-interaction.ts'
import { actorOf, contentOf, withLabels } from './discord-shapes.ts'
import type { Payload } from './payload.ts'
import { type Bot, type Heard, nothing, type Platform } from './platform.ts'

/** A plain message and a reply. The others are Discord's own, such as the notice of a pin. */
const TYPED_BY_PEOPLE = new Set([0, 19])
const SUPPRESS_EMBEDS = 4

function hearMessage(message: Payload, bot: Bot): Heard {
  const author = message.at('author')
  const actor = actorOf(author)
  const isMachine = author.is('bot') || author.is('system') || message.has('webhook_id')
  if (isMachine || message.has('edited_timestamp') || !TYPED_BY_PEOPLE.has(message.maybe('type')?.integer() ?? 0)) {
    return nothing()
  }
  const text = message.at('content').text()
  const id = message.at('id').text()
  const users = message.items('mentions').map(actorOf)
  const ownIds = [...users.filter(({ name }) => bot.isNamed(name)).map((user) => user.id), ...bot.mentionedAs('')]
  const heard = bot.hearMessage({
    actor,
    text,
    time: message.maybe('timestamp')?.time(),
    isDirect: !message.has('guild_id'),
    mentions: [...ownIds.flatMap((own) => [`<@${own}>`, `<@!${own}>`]), ...bot.mentionedAs('@')],
    wrap: (complaint) => ({
      ...contentOf(complaint),
      flags: SUPPRESS_EMBEDS,
      message_reference: { message_id: id, fail_if_not_exists: false },
    }),
  })
  const labels = new Map(users.map((user) => [`user ${user.id}`, user.name]))
  for (const channel of message.items('mention_channels')) {
    labels.set(`channel ${channel.at('id').text()}`, channel.at('name').text())
  }
  if (labels.size === 0) return heard
  const results = heard.results.map((result) => withLabels(result, (kind, own) => labels.get(`${kind} ${own}`)))
  return { ...heard, results }
}

/** A message or an interaction, by itself or in a frame of the gateway. */
export const discord: Platform = (event, bot) => {
  if (event.has('op')) {
    const kind = event.maybe('t')?.text()
    if (kind === 'MESSAGE_CREATE') return hearMessage(event.at('d'), bot)
    return kind === 'INTERACTION_CREATE' ? hearInteraction(event.at('d'), bot) : nothing()
  }
  return event.has('author') || event.has('content') ? hearMessage(event, bot) : hearInteraction(event, bot)
}
