import { createHmac, generateKeyPairSync, sign } from 'node:crypto'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { App } from '@slack/bolt'
import { Bot } from 'grammy'
import { expect, test } from 'vitest'
import { discordCommand, slackCommand, slackMessage, telegramUpdate } from '../events/samples.ts'
import { example } from '../support/answers.ts'
import { atEnd, callAt, eventually, freePort, launch, scratchFolder, startService } from '../support/processes.ts'

const service = await startService()
await service.call('PUT', '/v1/catalogs/tally', example('bot-catalog'))
const hear = async (platform, event) =>
  (await service.call('POST', '/v1/catalogs/tally/event', { platform, event })).body
const COMPLAINT = 'Please add every.\nUsage: /slowmode every'
const now = () => Math.floor(Date.now() / 1000)

/** Stands in for a platform's API, and keeps the calls that it gets. */
async function mockPlatform(answerTo) {
  const calls = []
  const server = createServer(async (request, response) => {
    const sent = await text(request)
    const isJson = request.headers['content-type']?.includes('json')
    const call = {
      method: request.url.split('/').at(-1),
      body: isJson ? JSON.parse(sent) : Object.fromEntries(new URLSearchParams(sent)),
    }
    calls.push(call)
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ ok: true, ...(await answerTo(call)) }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  atEnd(() => server.close().closeAllConnections())
  const sentTo = (name) => calls.filter(({ method }) => method === name).map(({ body }) => body)
  return { url: `http://127.0.0.1:${server.address().port}`, sentTo }
}

function slackHeaders(body, secret, time = now()) {
  return {
    'content-type': body.startsWith('{') ? 'application/json' : 'application/x-www-form-urlencoded',
    'x-slack-request-timestamp': String(time),
    'x-slack-signature': `v0=${createHmac('sha256', secret).update(`v0:${time}:${body}`).digest('hex')}`,
  }
}

async function startExample(command, env) {
  const bot = launch(command, { env: { ARGWIRE_URL: service.url, PORT: '0', ...env } })
  return callAt(await eventually(() => /Listening on (\S+)\n/.exec(bot.output())[1]))
}

test('a grammY bot gets its updates through argwire', async () => {
  const updates = ['hello', '/slowmode@TallyBot 5 minutes', '/slowmode'].map((line, place) => ({
    ...telegramUpdate(line),
    update_id: place + 1,
  }))
  const me = { id: 1, is_bot: true, first_name: 'Tally', username: 'TallyBot' }
  const telegram = await mockPlatform(({ method }) => ({
    result: { getMe: me, getUpdates: method === 'getUpdates' && updates.splice(0) }[method] ?? true,
  }))
  const bot = new Bot('1:test', { client: { apiRoot: telegram.url } })
  const done = []
  bot.use(async ({ update, api }) => {
    const { results, reply: { method, ...call } = {} } = await hear('telegram', update)
    if (method !== undefined) await api.raw[method](call)
    done.push(...results.flatMap(({ values }) => values ?? []))
  })
  const polling = bot.start()
  await eventually(() => expect(telegram.sentTo('sendMessage')).toHaveLength(1)).finally(() => bot.stop())
  await polling
  expect(done).toEqual([{ every: 300 }])
  expect(telegram.sentTo('sendMessage')).toMatchObject([
    { chat_id: -1001234567890, text: COMPLAINT, reply_parameters: { message_id: 5 } },
  ])
})

test('a Bolt app gets its events and slash commands through argwire', async () => {
  const slack = await mockPlatform(() => ({ user_id: 'U0BOT', bot_id: 'B0BOT' }))
  const app = new App({ token: 'xoxb-test', signingSecret: 'sesame', clientOptions: { slackApiUrl: `${slack.url}/` } })
  app.event('app_mention', async ({ body, client }) => {
    await client.chat.postMessage((await hear('slack', body)).reply)
  })
  app.command(/./, async ({ body, ack }) => ack((await hear('slack', body)).reply))
  const server = await app.start({ port: await freePort(), host: '127.0.0.1' })
  atEnd(() => app.stop())
  const post = (body) =>
    callAt(`http://127.0.0.1:${server.address().port}`)('POST', '/slack/events', body, slackHeaders(body, 'sesame'))
  const form = String(new URLSearchParams({ ...slackCommand('/slowmode', ''), team_id: 'T01' }))
  expect((await post(form)).body).toMatchObject({ response_type: 'ephemeral', text: COMPLAINT })
  await post(JSON.stringify(slackMessage('<@U0BOT> /slowmode', { type: 'app_mention' })))
  await eventually(() =>
    expect(slack.sentTo('chat.postMessage')).toMatchObject([{ channel: 'C01', text: COMPLAINT, mrkdwn: 'false' }]),
  )
})

test('the Slack example answers what Slack signed just now, and nothing else', async () => {
  const call = await startExample(['examples/bot-slack.py'], { SLACK_SIGNING_SECRET: 'sesame' })
  const post = (text, ...signing) => {
    const body = String(new URLSearchParams(slackCommand('/slowmode', text)))
    return call('POST', '/', body, signing.length === 0 ? {} : slackHeaders(body, ...signing))
  }
  expect((await post('5 minutes', 'sesame')).body.text).toBe('Done: slowmode')
  expect((await post('', 'sesame')).body.text).toBe(COMPLAINT)
  for (const signing of [[], ['barley'], ['sesame', now() - 600]])
    expect((await post('5m', ...signing)).status).toBe(401)
})

test('the Discord example answers what Discord signed just now, and nothing else', async () => {
  const [own, other] = [generateKeyPairSync('ed25519'), generateKeyPairSync('ed25519')]
  const DISCORD_PUBLIC_KEY = Buffer.from(own.publicKey.export({ format: 'jwk' }).x, 'base64url').toString('hex')
  const call = await startExample([process.execPath, '--import', 'tsx', 'examples/bot-discord.ts'], {
    DISCORD_PUBLIC_KEY,
  })
  const post = (event, { privateKey } = own, time = now()) => {
    const body = JSON.stringify(event)
    const signature = sign(null, Buffer.from(time + body), privateKey).toString('hex')
    return call('POST', '/', body, { 'x-signature-timestamp': String(time), 'x-signature-ed25519': signature })
  }
  const slowmode = (value) => discordCommand({ name: 'slowmode', options: [{ type: 3, name: 'every', value }] })
  expect((await post({ type: 1 })).body).toEqual({ type: 1 })
  expect((await post(slowmode('5 minutes'))).body.data.content).toBe('Done: slowmode {"every":300}')
  expect((await post(slowmode('soon'))).body.data).toMatchObject({
    flags: 64,
    content: expect.stringContaining('soon'),
  })
  const refused = [post({ type: 1 }, other), post({ type: 1 }, own, now() - 600), call('POST', '/', { type: 1 })]
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([401, 401, 401])
})

test('the IRC example talks through a real server', async () => {
  const port = await freePort()
  const settings = join(scratchFolder(), 'ngircd.conf')
  writeFileSync(
    settings,
    `[Global]\nName = irc.test\nInfo = Test\nListen = 127.0.0.1\nPorts = ${port}\nMotdPhrase = Hello\n` +
      '[Limits]\nMaxPenaltyTime = 0\n[Options]\nDNS = no\nIdent = no\nPAM = no\nIncludeDir =\n',
  )
  const server = launch(['/usr/sbin/ngircd', '--nodaemon', '--config', settings])
  await eventually(() => expect(server.output()).toContain('Now listening'))
  const ada = connect(port, '127.0.0.1').setEncoding('utf8')
  atEnd(() => ada.destroy())
  let seen = ''
  ada.on('data', (chunk) => (seen += chunk))
  const say = async (line, answer) => {
    ada.write(`${line}\r\n`)
    await eventually(() => expect(seen).toMatch(answer))
  }
  await say('NICK ada\r\nUSER ada 0 * :Ada', / 001 /)
  await say('JOIN #tea', / 366 /)
  launch(['examples/bot-irc.py', '127.0.0.1', String(port), '#tea'], { env: { ARGWIRE_URL: service.url } })
  await eventually(() => expect(seen).toMatch(/:TallyBot\S+ JOIN/))
  await say('PRIVMSG #tea :\u0002!slowmode\u0002 5 minutes', /NOTICE ada :Done: slowmode\r\n/)
  await say('PRIVMSG #tea :TallyBot: slowmode', /NOTICE #tea :Please add every\. Usage: slowmode every\r\n/)
  await say('PRIVMSG TallyBot :--help', /NOTICE ada :Usage: .*…\r\n/)
})
