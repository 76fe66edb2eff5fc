import { BODY, type CostlyRequest, command, commands, filled, LINE, many } from './parts.ts'

const long = 'x'.repeat(LINE)
const taking = (declaration: object, fields = {}): object => ({
  ...command({ operands: [{ name: 'n', multiple: true, ...declaration }] }),
  syntax: 'chat',
  ...fields,
})
const lookup = { type: 'lookup', list: 'l' }
const inList = (list: unknown[]): object => ({ lists: { l: list } })
const user = { id: '1', username: long }

function dispatching(make: () => object): CostlyRequest {
  return () => ['commands/dispatch', make()]
}

function onDiscord(declaration: object, event: () => object, context?: () => object): CostlyRequest {
  const catalog = taking(declaration, { prefixes: ['/'] })
  return () => ['commands/event', { catalog, platform: 'discord', event: event(), context: context?.() }]
}

function interaction(type: number, value: string): object {
  const options = [{ name: 'n', type: 3, value, focused: true }]
  return { type, user: { id: '2', username: 'b' }, data: { name: 'a', options, resolved: { users: { 1: user } } } }
}

function exporting(format: string, entry: object): CostlyRequest {
  return () => {
    const table = many(1500, (place) => ({ key: `-${place}k`, ...entry }))
    return ['commands/export', { format, catalog: { table, commands: commands('c').slice(4500) } }]
  }
}

const replying = (reply: string): object => ({ messages: { en: { 'near-miss': reply, 'invalid-value': reply } } })

/** What the caller's context, a platform's payload and a catalog's own replies can multiply. */
export const CHAT: Record<string, CostlyRequest> = {
  'a list of names of many words': dispatching(() => ({
    catalog: taking(lookup),
    line: 'a b',
    context: inList(many(15, (place) => `${place}${filled(' a', LINE - 10)}`)),
  })),
  'a list of many names of a few words': dispatching(() => ({
    catalog: taking(lookup),
    line: 'a b',
    context: inList(many(10_000, (place) => `${place}${filled(' a', BODY / 10_000 - 10)}`)),
  })),
  'many warnings with a long reply': dispatching(() => ({
    catalog: taking({ type: 'duration' }, replying(long)),
    line: `a ${filled('1M ', LINE)}`,
  })),
  'many errors with a reply of many fields': dispatching(() => ({
    catalog: taking({ type: 'choice', choices: [long] }, replying(filled('{expected}', LINE))),
    line: `a ${filled('y ', 1000)}`,
    allErrors: true,
  })),
  'a reply that repeats a long command': dispatching(() => ({
    catalog: {
      syntax: 'chat',
      commands: [{ name: long, aliases: ['a'], operands: [{ name: 'n', type: 'int' }] }],
      ...replying(filled('{command}', LINE)),
    },
    line: 'a y',
  })),
  'times that each leave a word': () => [
    'commands/batch',
    {
      catalog: command({
        operands: [
          { name: 'n', type: 'datetime' },
          { name: 't', type: 'string', rest: true },
        ],
      }),
      syntax: 'chat',
      lines: many(1000, (place) => `a завтра в 9 во или через ${place} ${filled('y ', 400)}`),
      context: { locale: 'ru' },
    },
  ],
  'a message that mentions a long name many times': onDiscord({ type: 'mention' }, () => ({
    id: '1',
    author: { id: '2', username: 'b' },
    content: `/a ${filled('<@1> ', LINE)}`,
    mentions: [user],
  })),
  'an interaction that mentions a long name many times': onDiscord({ type: 'mention' }, () =>
    interaction(2, filled('<@1> ', LINE)),
  ),
  'many completions after a long text': onDiscord(
    lookup,
    () => interaction(4, `${long} `),
    () => inList(many(10_000, String)),
  ),
  'a comment against many prefixes': () => [
    'commands/scan',
    {
      catalog: taking({ type: 'string' }),
      prefixes: many(20, (place) => `${long.slice(0, 200)}${place}`),
      text: filled('ｘ\n', LINE),
    },
  ],
  'an export of options that store nothing': exporting('mcp', { type: 'rest' }),
  'an export to Discord of inherited options': exporting('discord', { type: 'string', pattern: 'a' }),
  'long unknown fields': dispatching(() => Object.fromEntries(many(15, (place) => [long + place, 1]))),
}
