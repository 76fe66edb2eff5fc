// A Discord bot for slash commands, with no dependency. Set DISCORD_PUBLIC_KEY, store the catalog, and run:
//   npx tsx examples/bot-discord.ts
import { createPublicKey, verify } from 'node:crypto'
import { createServer, type IncomingMessage } from 'node:http'
import { buffer } from 'node:stream/consumers'

const { ARGWIRE_URL = 'http://127.0.0.1:3000', ARGWIRE_TOKEN, DISCORD_PUBLIC_KEY = '', PORT = '8080' } = process.env
const x = Buffer.from(DISCORD_PUBLIC_KEY, 'hex').toString('base64url')
const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' })

interface Answer {
  results: { command: string[]; values: Record<string, unknown> }[]
  reply?: object
}

function isFromDiscord({ headers }: IncomingMessage, body: Buffer): boolean {
  const sent = String(headers['x-signature-timestamp'])
  const signature = Buffer.from(String(headers['x-signature-ed25519']), 'hex')
  const isFresh = Math.abs(Date.now() / 1000 - Number(sent)) <= 300 // An old request may be a replay.
  return isFresh && verify(null, Buffer.concat([Buffer.from(sent), body]), key, signature)
}

async function replyTo(event: unknown): Promise<object | undefined> {
  const response = await fetch(`${ARGWIRE_URL}/v1/catalogs/tally/event`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(ARGWIRE_TOKEN && { authorization: `Bearer ${ARGWIRE_TOKEN}` }) },
    body: JSON.stringify({ platform: 'discord', event, context: { lists: { tags: ['rules', 'release notes'] } } }),
  })
  if (!response.ok) throw new Error(await response.text())
  const { results, reply }: Answer = JSON.parse(await response.text())
  const [result] = results
  if (reply !== undefined || result === undefined) return reply
  // Your own work goes here: result.command and result.values are checked.
  const content = `Done: ${result.command.join(' ')} ${JSON.stringify(result.values)}`.slice(0, 2000)
  return { type: 4, data: { content, allowed_mentions: { parse: [] } } }
}

const server = createServer(async (request, response) => {
  try {
    const body = Number(request.headers['content-length']) <= 1_000_000 ? await buffer(request) : undefined
    if (body === undefined || !isFromDiscord(request, body)) return void response.writeHead(401).end()
    const reply = await replyTo(JSON.parse(body.toString()))
    response.writeHead(reply ? 200 : 204, { 'content-type': 'application/json' }).end(JSON.stringify(reply))
  } catch (error) {
    console.error(error)
    response.writeHead(500).end()
  }
})
server.listen(Number(PORT), '127.0.0.1', () =>
  console.log(`Listening on http://127.0.0.1:${Object(server.address()).port}`),
)
