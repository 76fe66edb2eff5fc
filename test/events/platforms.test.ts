import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { awkwardText } from '../support/arbitraries.ts'
import { botOf, TALLY, WAYS } from './bot.ts'
import * as samples from './samples.ts'

const { discordMessage, slackCommand, slackMessage, telegramUpdate, githubComment, matrixMessage } = samples
const { discordUser, ircLine, twitchLine, REPLIES } = samples
const { hear } = botOf()
const valuesOf = (...request) => hear(...request).results.map(({ values, error }) => values ?? error.code)
const kim = { id: 22, is_bot: false, first_name: 'Kim' }
const link = (address, name) => `<a href="${address}">${name}</a>`
const pill = (id, name) => link(`https://matrix.to/#/${id}`, name)
const html = (body, formatted_body) => matrixMessage(body, { format: 'org.matrix.custom.html', formatted_body })
const marked = (text, ...entities) =>
  telegramUpdate(text, {
    entities: entities.map(([type, part]) => ({ type, offset: text.indexOf(part), length: part.length, user: kim })),
  })

describe.each(Object.entries(WAYS))('on %s', (platform, { event, textOf, most }) => {
  test('a command is heard, and talk is not', () => {
    expect(hear(platform, event('!seek 15'))).toEqual({
      ok: true,
      results: [expect.objectContaining({ command: ['seek'], values: { by: 15 } })],
      actor: { id: expect.any(String), name: expect.stringMatching(/^(ada|U01)$/) },
    })
    for (const talk of ['seek 15', '!!!', '/ping@otherbot', '@tallybot-2 ping', '@tallybotping', '@tallybot', '']) {
      expect(hear(platform, event(talk)), talk).toEqual({ ok: true, results: [], actor: expect.anything() })
    }
  })

  test.each(['@TallyBot seek 3', '@tallybot, seek 3', '@tallybot: !seek 3'])('%j names the bot', (line) => {
    expect(valuesOf(platform, event(line))).toEqual([{ by: 3 }])
  })

  test("the event's time counts, unless the caller gives one", () => {
    const line = event('!at tomorrow at 9')
    expect(valuesOf(platform, line, { context: { timeZone: 'Asia/Tokyo' } })).toEqual([
      { when: '2026-03-11T09:00:00+09:00' },
    ])
    expect(valuesOf(platform, line, { context: { now: '2030-01-01T00:00:00Z' } })).toEqual([
      { when: '2030-01-02T09:00:00+00:00' },
    ])
  })

  test('a reply pings no one, and shows no markup that was typed', () => {
    const starts = fc.constantFrom('!seek ', '!list --', '!sek', '@tallybot seek ')
    fc.assert(
      fc.property(starts, awkwardText, (start, text) => {
        const { reply } = hear(
          platform,
          event(`${start}@all<!here>**${text.replace(/[\r\n]/g, '')}[x](https://a.example)`),
        )
        expect(reply === undefined ? '' : textOf(reply)).not.toMatch(/@|<|\*|:\/\/|\]\(|[\r\0]/)
      }),
    )
  })

  test('a long reply is cut to fit', () => {
    const table = [...Array(200).keys()].map((place) => ({ key: `--${'*_😀'.repeat(5)}${place}`, type: 'flag' }))
    const { reply } = botOf({ commands: [{ name: 'a', table }] }).hear(platform, event('a --help'))
    const text = textOf(reply)
    expect(platform === 'irc' ? Buffer.byteLength(text) : text.length).toBeLessThanOrEqual(most)
    expect([text.isWellFormed(), text.at(-1)]).toEqual([true, '…'])
  })

  test('a bot that needs no prefix keeps out of talk', () => {
    const { hear } = botOf({ ...TALLY, prefixes: undefined })
    expect(['ping', 'good morning'].map((line) => hear(platform, event(line)).results.length)).toEqual([1, 0])
  })

  test.each([[null], [7], [[]], ['{\n}']])('%j is not its shape', (wrong) => {
    expect(refusalOf(() => hear(platform, wrong))).toMatch(/^malformed \/event/)
  })
})

test.each([
  ['discord', discordMessage('/seek'), REPLIES.discordMessage],
  ['discord', { op: 0, t: 'MESSAGE_CREATE', d: discordMessage('/seek') }, REPLIES.discordMessage],
  ['discord', samples.discordCommand({ name: 'seek' }), REPLIES.discordCommand],
  ['slack', slackCommand('/seek', ''), REPLIES.slackCommand],
  ['slack', 'command=%2Fseek&text=&user_id=U01', REPLIES.slackCommand],
  ['slack', slackMessage('/seek'), REPLIES.slackMessage],
  ['slack', { type: 'url_verification', challenge: 'abc' }, { challenge: 'abc' }],
  ['telegram', telegramUpdate('/seek'), REPLIES.telegram],
  [
    'telegram',
    telegramUpdate('/seek', { is_topic_message: true, message_thread_id: 3 }),
    { ...REPLIES.telegram, message_thread_id: 3 },
  ],
  ['github', githubComment('/seek\n/ping\n/seek'), { body: '> Please add by.\n> Usage: /seek by' }],
  [
    'matrix',
    matrixMessage('/seek', { 'm.relates_to': { rel_type: 'm.thread', event_id: '$t' } }),
    {
      msgtype: 'm.notice',
      body: 'Please add by.\nUsage: /seek by',
      'm.mentions': {},
      'm.relates_to': { rel_type: 'm.thread', event_id: '$t', 'm.in_reply_to': { event_id: '$e' } },
    },
  ],
  ['irc', `${ircLine('!seek')}\r\n`, 'NOTICE #room :Please add by. Usage: !seek by'],
  ['irc', ircLine('seek', 'tallybot'), 'NOTICE ada :Please add by. Usage: seek by'],
  ['irc', twitchLine('!seek'), 'PRIVMSG #room :↳ Please add by. Usage: !seek by'],
])('%s gets its own reply to %j', (platform, event, reply) => {
  expect(hear(platform, event).reply).toEqual(reply)
})

test.each([
  ['discord', discordMessage('!seek', { author: { ...discordUser('1', 'b'), bot: true } })],
  ['discord', discordMessage('!seek', { webhook_id: '1' })],
  ['discord', discordMessage('!seek', { edited_timestamp: '2026-03-10T12:00:01Z' })],
  ['discord', discordMessage('!seek', { type: 18 })],
  ['discord', { op: 0, t: 'MESSAGE_UPDATE', d: discordMessage('!seek') }],
  ['discord', { type: 3, data: { custom_id: 'seek' } }],
  ['discord', { type: 2, data: { type: 2, name: 'seek' } }],
  ['slack', slackMessage('!seek', { bot_id: 'B01' })],
  ['slack', slackMessage('!seek', { user: 'U0BOT' })],
  ['slack', slackMessage('!seek', { user: 'USLACKBOT' })],
  ['slack', slackMessage('!seek', { subtype: 'message_changed' })],
  ['slack', slackMessage('<@U0BOT> seek', { type: 'app_mention', edited: { user: 'U01', ts: '1' } })],
  ['slack', { type: 'event_callback', event: { type: 'not_invented_yet', text: 7 } }],
  ['telegram', telegramUpdate('/seek', { from: { ...kim, is_bot: true } })],
  ['telegram', telegramUpdate('/seek', { forward_origin: { type: 'user', date: 1, sender_user: kim } })],
  ['telegram', telegramUpdate('/seek', { sender_chat: { id: -100, type: 'channel', title: 'News' } })],
  ['telegram', { update_id: 1, edited_message: telegramUpdate('/seek').message }],
  ['telegram', { update_id: 1, channel_post: telegramUpdate('/seek').message }],
  ['github', githubComment('/seek', { id: 1, login: 'b[bot]', type: 'Bot' })],
  ['github', githubComment('/seek', { id: 1, login: 'TallyBot', type: 'User' })],
  ['github', { ...githubComment('/seek'), action: 'edited' }],
  ['github', { zen: 'Keep it simple.' }],
  ['matrix', matrixMessage('!seek', { msgtype: 'm.notice' })],
  ['matrix', matrixMessage('!seek', { 'm.relates_to': { rel_type: 'm.replace' } })],
  ['matrix', { ...matrixMessage('!seek'), sender: '@tallybot:chat.example' }],
  ['matrix', { type: 'm.room.member' }],
  ['irc', ':ada!a@h NOTICE #room :!seek'],
  ['irc', '@bot :ada!a@h PRIVMSG #room :!seek'],
  ['irc', ':tallybot!a@h PRIVMSG #room :!seek'],
  ['irc', ircLine('\u0001VERSION\u0001', 'tallybot')],
  ['irc', 'PING :irc.example'],
  ['irc', '@batch=a1;time=2015-06-26T19:40:31.230Z :ada!a@h PRIVMSG #room :!seek'],
  ['irc', '@msgid=7;batch=a1 :ada!a@h PRIVMSG tallybot :seek'],
  ['irc', twitchLine('!seek', 'room-id=1;source-room-id=2;')],
  ['irc', twitchLine('!seek', 'source-room-id=2;')],
  ['slack', { type: 'hello', num_connections: 1 }],
  ['slack', { type: 'disconnect', reason: 'refresh_requested' }],
  ['slack', { type: 'interactive', envelope_id: 'e1', payload: { type: 'block_actions' } }],
])('%s: %j is not heard', (platform, event) => {
  expect(hear(platform, event)).toEqual({ ok: true, results: [] })
})

test.each([
  ['github', githubComment, (reply) => reply.body],
  ['irc', twitchLine, (reply) => reply.slice(reply.indexOf(':') + 1)],
])('on %s, where a bot may pass for a person, no reply is a command', (platform, event, textOf) => {
  const parrot = botOf({ prefixes: ['', '>'], defaultCommand: 'a', commands: [{ name: 'a' }] })
  const { reply } = parrot.hear(platform, event('a b'))
  expect(parrot.hear(platform, event(textOf(reply))).results).toEqual([])
})

const user = (id, label) => ({ kind: 'user', id, label })

test.each([
  ['discord', discordMessage('seek 3', { guild_id: undefined }), { by: 3 }],
  ['discord', discordMessage('<@!7>seek 3', { mentions: [discordUser('7', 'TallyBot')] }), { by: 3 }],
  ['discord', discordMessage('<@7> seek 3', { mentions: [discordUser('7', 'other')] }), undefined],
  ['slack', slackMessage('seek 3', { channel_type: 'im' }), { by: 3 }],
  ['slack', slackMessage('seek 3', { channel_type: 'app_home' }), { by: 3 }],
  ['slack', slackMessage('seek 3', { channel_type: 'mpim' }), undefined],
  ['slack', slackMessage('<@U0BOT|tally> say a &lt; b'), { text: 'a < b' }],
  ['slack', slackMessage('<@U02> seek 3 <@U0BOT>', { type: 'app_mention' }), undefined],
  ['slack', { ...slackMessage('<@U07> seek 3', { type: 'app_mention' }), authorizations: undefined }, { by: 3 }],
  ['slack', slackCommand('/tallybot', 'seek 3'), { by: 3 }],
  ['slack', slackCommand('/admin-stock', 'tea'), 'forbidden'],
  ['telegram', telegramUpdate('seek 3', { chat: { id: 11, type: 'private', first_name: 'Ada' } }), { by: 3 }],
  [
    'telegram',
    telegramUpdate(undefined, { caption: '/list a b', caption_entities: [{ type: 'code', offset: 6, length: 3 }] }),
    { words: ['a b'] },
  ],
  ['telegram', marked('/list 😀 --to "x y\ue000 z', ['code', '--to "x y']), { words: ['😀', '--to "x y\ue000', 'z'] }],
  ['telegram', marked('/list\nif a:\n  b\n', ['pre', 'if a:\n  b\n']), { words: ['if a:\n  b'] }],
  [
    'telegram',
    marked('/warn Kim <"Lee">, hush', ['text_mention', 'Kim <"Lee">']),
    { who: user('22', 'Kim <"Lee">'), text: 'hush' },
  ],
  [
    'telegram',
    marked('/list --to=Kim Lee "Bo Li too"', ['text_mention', 'Kim Lee'], ['text_mention', 'Bo Li']),
    { to: user('22', 'Kim Lee'), words: ['Bo Li too'] },
  ],
  ['telegram', marked('/say ask Kim Lee', ['text_mention', 'Kim Lee']), { text: 'ask Kim Lee' }],
  ['telegram', marked('/ping', ['code', '/ping']), undefined],
  ['telegram', marked('/ping', ['blockquote', '/ping']), undefined],
  [
    'matrix',
    matrixMessage('> <@kim:x> !seek 1\n> more\n\n!seek 2', { 'm.relates_to': { 'm.in_reply_to': {} } }),
    { by: 2 },
  ],
  ['matrix', html('Tally: seek 3', `${pill('@tallybot:x.example', 'Tally')}: seek 3`), { by: 3 }],
  [
    'matrix',
    html(
      '!warn a&b *hush*',
      `<mx-reply>${pill('@x:y', 'x')}</mx-reply>!warn ${pill('%40kim%3Ax', 'a&amp;b')} <em>hush</em>`,
    ),
    { who: user('@kim:x', 'a&b'), text: '*hush*' },
  ],
  ['matrix', html('!warn Kim Kim', `!warn Kim ${pill('@kim:x', 'Kim')}`), 'invalid-value'],
  [
    'matrix',
    html('!warn [Kim L](https://matrix.to/#/@kim:x)', `!warn ${pill('@kim:x', 'Kim L')}`),
    { who: user('@kim:x', 'Kim L') },
  ],
  [
    'matrix',
    html('!warn Tea', `!warn ${pill('#tea:x?via=x', 'Tea')}`),
    { who: { kind: 'channel', id: '#tea:x', label: 'Tea' } },
  ],
  ['irc', ircLine('\u000304,01!seek\u000f \u000215\u0002'), { by: 15 }],
  ['irc', ircLine('tallybot: seek 3'), { by: 3 }],
  ['irc', ircLine('tallybot is fine'), undefined],
  ['irc', twitchLine('!seek 3', 'room-id=1;source-room-id=1;'), { by: 3 }],
  ['irc', twitchLine('!seek 3', 'room-id=1;source-room-id=;'), { by: 3 }],
  ['irc', '@+batch=a1 :ada!a@h PRIVMSG #room :!seek 3', { by: 3 }],
  ['irc', ':ada PRIVMSG @#room !ping', {}],
  ['irc', twitchLine('@金 !seek 3', 'reply-parent-user-login=kim;reply-parent-display-name=金;'), { by: 3 }],
])('%s reads %j', (platform, event, values) => {
  expect(valuesOf(platform, event)).toEqual(values === undefined ? [] : [values])
})

test.each([
  ['de', 'Verwendung'],
  ['not a language', 'Usage'],
])("the person's language %j is that of the reply", (language_code, start) => {
  expect(hear('telegram', telegramUpdate('/seek', { from: { ...kim, language_code } })).reply.text).toContain(start)
})

test.each([
  ['discord', {}, '/event/type'],
  ['discord', discordMessage(7), '/event/content'],
  ['discord', discordMessage('a', { timestamp: 'noon' }), '/event/timestamp'],
  ['slack', { command: '/ping' }, '/event/user_id'],
  ['slack', { type: 'slash_commands', envelope_id: 'e1', payload: { command: '/ping' } }, '/event/payload/user_id'],
  ['irc', '@time=2016-12-31T23:59:61.000Z :ada!a@h PRIVMSG #room :!ping', '/event'],
  ['irc', '@time=2016-12-31T23:60:00.000Z :ada!a@h PRIVMSG #room :!ping', '/event'],
  [
    'telegram',
    telegramUpdate('/a', { entities: [{ type: 'code', offset: 1, length: 9 }] }),
    '/event/message/entities/0',
  ],
  ['github', githubComment(null), '/event/comment/body'],
  ['matrix', { type: 'm.room.message', sender: 'a', content: [] }, '/event/content'],
  ['irc', ircLine('!ping\r\nQUIT'), '/event'],
])('%s: the fault of %j has a pointer', (platform, event, pointer) => {
  expect(refusalOf(() => hear(platform, event))).toBe(`malformed ${pointer}`)
})

test.each([
  [{ message_id: 0, ephemeral_message_id: 7 }, REPLIES.telegramEphemeral],
  [
    { message_id: 0, ephemeral_message_id: 7, is_topic_message: true, message_thread_id: 3 },
    { ...REPLIES.telegramEphemeral, message_thread_id: 3 },
  ],
  [
    { message_id: 0, receiver_user: kim },
    { ...REPLIES.telegramEphemeral, reply_parameters: undefined },
  ],
  [{ message_id: 0 }, { reply_parameters: undefined }],
  [{ direct_messages_topic: { topic_id: 2 ** 40, user: kim } }, REPLIES.telegramDirectTopic],
  [
    { direct_messages_topic: { topic_id: 2 ** 40, user: kim }, is_topic_message: true, message_thread_id: 3 },
    REPLIES.telegramDirectTopic,
  ],
])('on Telegram, the reply to %j goes where the command was', (fields, address) => {
  expect(hear('telegram', telegramUpdate('/seek', fields)).reply).toEqual({ ...REPLIES.telegram, ...address })
})

test.each([
  ['slash_commands', slackCommand('/seek', '3')],
  ['slash_commands', slackCommand('/seek', '')],
  ['events_api', slackMessage('<@U0BOT> seek 3')],
  ['events_api', slackMessage('!seek')],
])('an envelope of %s is answered as its payload %j is', (type, payload) => {
  const answer = hear('slack', { type, envelope_id: 'e1', accepts_response_payload: true, payload })
  expect(answer.results).toHaveLength(1)
  expect(answer).toEqual(hear('slack', payload))
})

test.each([
  ['irc', '@time=2016-12-31T23:59:60.419Z :ada!a@h PRIVMSG #room :!at tomorrow at 9'],
  ['irc', '@time=2016-12-31T23:59:60Z :ada!a@h PRIVMSG #room :!at tomorrow at 9'],
  ['discord', discordMessage('!at tomorrow at 9', { timestamp: '2017-01-01T00:59:60.000000+01:00' })],
])('on %s, a leap second belongs to the day that it ends: %j', (platform, event) => {
  expect(valuesOf(platform, event)).toEqual([{ when: '2017-01-01T09:00:00+00:00' }])
})

describe('on Matrix', () => {
  const HASH = 'Nhcu5BS-UMnFX7hBVfVSoXiD7OgH6iRT_xyIuqDnpYQ'
  const room = { kind: 'broadcast', label: 'room' }

  test.each([
    ['matrix:u/kim:x', 'user', '@kim:x'],
    ['matrix:u/kim%3Ax?action=chat', 'user', '@kim:x'],
    ['MATRIX://x.example/user/kim:x#more', 'user', '@kim:x'],
    ['matrix:u/a%2Fb:x', 'user', '@a/b:x'],
    ["matrix:u/o'neil:x", 'user', "@o'neil:x"],
    ['matrix:r/tea:x', 'channel', '#tea:x'],
    ['matrix:room/tea:x', 'channel', '#tea:x'],
    ['matrix:roomid/abc:x?via=x&amp;via=y', 'channel', '!abc:x'],
    [`matrix:roomid/${HASH}?via=x`, 'channel', `!${HASH}`],
    [`https://matrix.to/#/!${HASH}?via=x`, 'channel', `!${HASH}`],
    [`https://matrix.to/#/%21${HASH}`, 'channel', `!${HASH}`],
  ])('a pill of %s is the %s %s', (address, kind, id) => {
    for (const written of ['@Kim L', `[@Kim L](${address})`]) {
      const event = html(`!warn ${written} hush`, `!warn ${link(address, '@Kim L')} hush`)
      expect(valuesOf('matrix', event)).toEqual([{ who: { kind, id, label: '@Kim L' }, text: 'hush' }])
    }
  })

  test.each([
    'matrix:roomid/abc:x/e/event',
    `https://matrix.to/#/!${HASH}/$event`,
    'matrix:e/event',
    'matrix:u/kim',
    'matrix:constructor/kim:x',
    'matrix:u/%ff:x',
  ])('a link to %s is no pill', (address) => {
    expect(valuesOf('matrix', html('!warn Kim', `!warn ${link(address, 'Kim')}`))).toEqual(['invalid-value'])
  })

  test('the pill of the bot may be a URI', () => {
    const event = html('Tally: seek 3', `${link('matrix:u/tallybot:x', 'Tally')}: seek 3`)
    expect(valuesOf('matrix', event)).toEqual([{ by: 3 }])
  })

  test.each([
    [{ type: 'mention' }, '@room', room],
    [{ type: 'mention' }, '@room:', room],
    [{ type: 'mention' }, '"@room"', room],
    [{ type: 'list', separator: ',', items: { type: 'mention' } }, '@room,@room', [room, room]],
    [{ type: 'union', of: [{ type: 'int' }, { type: 'mention' }] }, '@room', { as: 'mention', value: room }],
    [{ type: 'mention' }, '@room:x', user(undefined, 'room:x')],
    [{ type: 'mention' }, '@roomy', user(undefined, 'roomy')],
    [{ type: 'mention', kinds: ['user'] }, '@room', undefined],
  ])('%j reads %s', (declaration, word, who) => {
    const { hear } = botOf({ prefixes: ['!'], commands: [{ name: 'a', operands: [{ name: 'who', ...declaration }] }] })
    expect(hear('matrix', matrixMessage(`!a ${word}`)).results[0].values?.who).toEqual(who)
  })

  test('and only there, "@room" is everyone', () => {
    const kinds = Object.entries(WAYS).map(([name, { event }]) => [
      name,
      valuesOf(name, event('!warn @room'))[0].who.kind,
    ])
    expect(kinds.filter(([, kind]) => kind !== 'user')).toEqual([['matrix', 'broadcast']])
  })

  test("a reply's fallback is the lines that start with a mark and a space", () => {
    const valuesIn = (body, more?) =>
      valuesOf('matrix', matrixMessage(body, { 'm.relates_to': { 'm.in_reply_to': { event_id: '$a' } } }), more)
    const quoted = fc
      .array(fc.constantFrom('<@kim:x> ', '!seek 1', '\r', '\u2028', '> '))
      .map((parts) => parts.join(''))
    const ends = fc.constantFrom('\n', '\r\n')
    fc.assert(
      fc.property(fc.array(quoted, { minLength: 1 }), ends, fc.boolean(), (lines, end, hasGap) => {
        const fallback = lines.map((line) => `> ${line}${end}`).join('') + (hasGap ? end : '')
        expect(valuesIn(`${fallback}!seek 2`)).toEqual([{ by: 2 }])
        expect(valuesIn(`${fallback}>not that${end}!seek 2`)).toEqual([])
        expect(valuesIn(`${fallback}>say a${end}b`, { prefixes: ['>'] })).toEqual([{ text: `a${end}b` }])
      }),
    )
    expect(valuesIn('>not that\n!seek 2')).toEqual([])
  })
})
