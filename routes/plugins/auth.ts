import { hash, timingSafeEqual } from 'node:crypto'
import type { IncomingHttpHeaders } from 'node:http'
import type { FastifyInstance, onRequestHookHandler } from 'fastify'
import type { Need } from '../operation.ts'
import type { AppOptions } from '../options.ts'
import { sendProblem } from './problems.ts'

type Denial = readonly [status: 401 | 403, message: string]
type Gate = (headers: IncomingHttpHeaders, need: Need) => Denial | undefined

const LOOPBACK_HOST = /^(?:127(?:\.\d{1,3}){3}|\[::1\]|(?:[a-z\d-]+\.)*localhost\.?)(?::\d+)?$/i

function digest(token: string): Buffer {
  return hash('sha256', token, 'buffer')
}

export class Tokens {
  private readonly known: { digest: Buffer; isAdmin: boolean; name: string }[]

  constructor({ tokens = [], adminTokens = [] }: AppOptions) {
    this.known = [...tokens, ...adminTokens].map((token, place) => ({
      digest: digest(token),
      isAdmin: place >= tokens.length,
      name: `token ${place}`,
    }))
  }

  get isEmpty(): boolean {
    return this.known.length === 0
  }

  /** Every digest is compared in full, so the time says nothing of a token's length or letters. */
  holder(authorization: string | undefined): { isAdmin: boolean; name: string } | undefined {
    const token = /^bearer +(\S+)$/i.exec(authorization ?? '')?.[1]
    if (token === undefined) return undefined
    const offered = digest(token)
    return this.known.filter((each) => timingSafeEqual(each.digest, offered)).at(-1)
  }
}

function tokenGate(tokens: Tokens): Gate {
  return ({ authorization }, need) => {
    const holder = tokens.holder(authorization)
    if (holder === undefined) return [401, 'send a known token in the header "Authorization: Bearer TOKEN"']
    return need === 'admin' && !holder.isAdmin
      ? [403, 'this needs one of the tokens in ARGWIRE_ADMIN_TOKENS']
      : undefined
  }
}

/** A page from anywhere can make the user's browser call loopback, but it cannot choose `Host` or `Origin`. */
function loopbackGate(origins: readonly string[]): Gate {
  return ({ host = '', origin }) => {
    if (!LOOPBACK_HOST.test(host))
      return [403, 'without a token only localhost is served; set ARGWIRE_TOKENS to use another name']
    if (origin === undefined || origin === `http://${host}` || origins.includes(origin) || origins.includes('*'))
      return undefined
    return [403, 'pages of this origin may not use the service; list it in ARGWIRE_CORS_ORIGINS']
  }
}

const publicGate: Gate = (_headers, need) =>
  need === 'parse'
    ? undefined
    : [
        403,
        'on a public address, stored definitions need tokens; set ARGWIRE_ADMIN_TOKENS, and ARGWIRE_TOKENS for callers',
      ]

/** Guards every route that says what it needs, and refuses to start with a `/v1` route that does not. */
export function useAuth(app: FastifyInstance, options: AppOptions, tokens: Tokens): void {
  const gate = !tokens.isEmpty
    ? tokenGate(tokens)
    : options.isLoopback
      ? loopbackGate(options.corsOrigins ?? [])
      : publicGate
  app.addHook('onRoute', (route) => {
    const need = route.config?.need
    if (need === undefined) {
      if (route.url.startsWith('/v1')) throw new Error(`${route.url} does not say what it needs`)
      return
    }
    const guard: onRequestHookHandler = (request, reply, done) => {
      const denial = gate(request.raw.headers, need)
      if (denial === undefined) done()
      else sendProblem(denial[0] === 401 ? reply.header('www-authenticate', 'Bearer') : reply, ...denial)
    }
    route.onRequest = [route.onRequest ?? [], guard].flat()
  })
}
