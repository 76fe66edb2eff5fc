import { deepStrictEqual } from 'node:assert'
import { contestant } from './over-http.ts'
import { compare } from './rounds.ts'
import { send, startArgwire } from './servers.ts'
import { catalogOf, STORED_COMMANDS } from './workloads.ts'

const LINES = 10_000
const CHECKED = 50

/** With the fields that each platform sends for a plain message. */
const EVENTS: Record<string, (text: string) => unknown> = {
  discord: (content) => ({
    id: '1480898012774400000',
    channel_id: '1180898012774400001',
    guild_id: '1080898012774400002',
    type: 0,
    author: { id: '80351110224678912', username: 'ada', discriminator: '0', global_name: 'Ada', avatar: null },
    content,
    timestamp: '2026-03-10T12:00:00.000000+00:00',
    edited_timestamp: null,
    tts: false,
    pinned: false,
    mention_everyone: false,
    mentions: [],
    mention_roles: [],
    attachments: [],
    embeds: [],
  }),
  telegram: (text) => ({
    update_id: 1,
    message: {
      message_id: 5,
      date: 1_773_144_000,
      chat: { id: -1_001_234_567_890, type: 'supergroup', title: 'Tea' },
      from: { id: 11, is_bot: false, first_name: 'Ada', username: 'ada', language_code: 'en' },
      text,
      entities: [{ type: 'bot_command', offset: 0, length: text.indexOf(' ') }],
    },
  }),
  irc: (text) => `:ada!ada@host.example PRIVMSG #tea :${text}`,
}

export async function compareEvents(): Promise<void> {
  const server = await startArgwire()
  const { catalog, lines } = catalogOf(STORED_COMMANDS, LINES)
  const url = `${server.url}/v1/catalogs/bot`
  await send(url, { ...catalog, botName: 'tallybot' }, 'PUT')
  const platforms = Object.entries(EVENTS)
  for (const [platform, eventOf] of platforms) {
    for (const line of lines.slice(0, CHECKED)) {
      const answer = await send(`${url}/event`, { platform, event: eventOf(line) })
      deepStrictEqual(Reflect.get(answer, 'results'), [await send(`${url}/dispatch`, { line })])
    }
  }
  compare('HTTP: requests a second, on a stored catalog', [
    contestant(
      'dispatch of a line',
      `${url}/dispatch`,
      lines.map((line) => ({ line })),
    ),
    ...platforms.map(([platform, eventOf]) =>
      contestant(
        `event of ${platform}`,
        `${url}/event`,
        lines.map((line) => ({ platform, event: eventOf(line) })),
      ),
    ),
  ])
  server.stop()
}
