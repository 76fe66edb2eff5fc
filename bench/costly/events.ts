import { type CostlyRequest, filled, LINE, many, words } from './parts.ts'

const catalog = { ...words, prefixes: ['/'] }

function scanning(make: () => string): CostlyRequest {
  return () => ['commands/scan', { catalog, text: make() }]
}

function hearing(platform: string, make: () => unknown): CostlyRequest {
  return () => ['commands/event', { catalog, platform, event: make() }]
}

export const EVENTS: Record<string, CostlyRequest> = {
  'a comment of commands': scanning(() => filled('/a 😀 --x\n', LINE)),
  'a comment of unknown commands': scanning(() => filled('/b\n', LINE)),
  'a comment of fenced commands': scanning(() => filled('/a ```\n```\n', LINE)),
  'a comment of nested lists': scanning(() => `${'- '.repeat(1000)}x${'\n'.repeat(5000)}`),
  'a comment of one deep list': scanning(() => `${filled('- ', LINE)}x`),
  'a comment of open links': scanning(() => filled('[a](', LINE)),
  'a comment of link definitions': scanning(() => filled('[a]: b\n', LINE)),
  'a comment of an open link title': scanning(() => `[a]: b "${filled('\\a ', LINE - 10)}`),
  'a comment of open marks': scanning(() => many(330, (place) => `a${'`'.repeat(place)}<!--<pre`).join('')),
  'a comment of comments': scanning(() => `/a ${filled('<!---->`', LINE - 10)}`),
  'a message of entities': hearing('telegram', () => ({
    update_id: 1,
    message: {
      message_id: 1,
      chat: { id: 1 },
      from: { id: 1 },
      text: `/a ${'x'.repeat(LINE)}`,
      entities: many(12_000, (place) => ({ type: 'text_mention', offset: 3 + 5 * place, length: 1, user: { id: 1 } })),
    },
  })),
  'a message of pills': hearing('matrix', () => ({
    type: 'm.room.message',
    sender: '@a:b',
    content: {
      msgtype: 'm.text',
      body: `/a ${filled('[x ', LINE)}`,
      formatted_body: `${filled('<a href="https://matrix.to/#/@a:b">x</a>', LINE / 2)}<a${' '.repeat(LINE / 2)}>x`,
    },
  })),
  'a line of IRC with only spaces': hearing('irc', () => `:a PRIVMSG #a${' '.repeat(LINE)}a b`),
}
