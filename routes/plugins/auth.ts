import type { FastifyInstance, FastifyReply, FastifyRequest, onRequestHookHandler } from 'fastify'
import type { Key } from '../../schemas/stored.ts'
import { digestOf, type Keys, TOKEN_PREFIX } from '../../src/store/keys.ts'
import type { Need } from '../operation.ts'
import type { AppOptions } from '../options.ts'
import { sendProblem } from './problems.ts'

/** A stored key, or a token of the settings. */
type Holder = Omit<Key, 'time'>

declare module 'fastify' {
  interface FastifyRequest {
    /** Undefined where the service has no tokens. */
    key: Holder | undefined
  }
}

/** What a route reaches: nothing stored, one definition, a list that it cuts to the scope, or the whole service. */
type Reach = 'nothing' | 'id' | 'list' | 'service'

interface Demand {
  need: Need
  reach: Reach
}

type Denial = readonly [status: 401 | 403 | 503, message: string]
type Gate = (request: FastifyRequest, demand: Demand) => Denial | undefined

const LOOPBACK_HOST = /^(?:127(?:\.\d{1,3}){3}|\[::1\]|(?:[a-z\d-]+\.)*localhost\.?)(?::\d+)?$/i
const MOST_REMEMBERED = 2000
const UNKNOWN: Denial = [401, 'send a known token in the header "Authorization: Bearer TOKEN"']
const NO_TOKENS: Denial = [403, 'keys work only where tokens are set; set ARGWIRE_ADMIN_TOKENS']
const STALE: Denial = [503, 'the database has been out of reach for so long that catalogs and keys may be out of date']

/** It follows from the address, so that a route that nobody thought of is closed to a key with a scope. */
function reachOf(url: string, need: Need): Reach {
  if (need === 'parse') return 'nothing'
  if (/^\/v1\/(?:catalogs|configs)\/:id(?:\/|$)/.test(url)) return 'id'
  return /^\/v1\/(?:catalogs|configs)$/.test(url) ? 'list' : 'service'
}

export function idOf({ params }: FastifyRequest): string | undefined {
  return typeof params === 'object' && params !== null && 'id' in params ? String(params.id) : undefined
}

function tokenIn(authorization: string | undefined): string | undefined {
  return /^bearer +(\S+)$/i.exec(authorization ?? '')?.[1]
}

function digestIn(authorization: string): string | undefined {
  const token = tokenIn(authorization)
  return token === undefined ? undefined : digestOf(token)
}

export class Tokens {
  private readonly inSettings = new Map<string, Holder>()
  private readonly stored: Keys
  /** By the header, for known tokens only. To hash one at each request would take a tenth of a dispatch. */
  private readonly digests = new Map<string, string>()

  constructor({ tokens = [], adminTokens = [], store }: AppOptions) {
    this.stored = store.keys
    this.add('user', 'ARGWIRE_TOKENS', tokens)
    this.add('admin', 'ARGWIRE_ADMIN_TOKENS', adminTokens)
  }

  get isEmpty(): boolean {
    return this.inSettings.size === 0
  }

  /** A token is found by a hash and never by a search, so a guess that is nearly right takes no longer. */
  holder(authorization = ''): Holder | undefined {
    const remembered = this.digests.get(authorization)
    const digest = remembered ?? digestIn(authorization)
    if (digest === undefined) return undefined
    const holder = this.stored.peek(digest) ?? this.inSettings.get(digest)
    if (holder !== undefined && remembered === undefined) {
      if (this.digests.size >= MOST_REMEMBERED) this.digests.clear()
      this.digests.set(authorization, digest)
    }
    return holder
  }

  isStored(key: Holder | undefined): boolean {
    return key !== undefined && ![...this.inSettings.values()].includes(key)
  }

  private add(role: Holder['role'], setting: string, tokens: readonly string[]): void {
    tokens.forEach((token, place) => {
      const name = `${setting}[${place}]`
      this.inSettings.set(digestOf(token), { id: name, name, role })
    })
  }
}

const keyGate: Gate = (request, { need, reach }) => {
  const { key } = request
  if (key === undefined) return UNKNOWN
  if (need === 'admin' && key.role !== 'admin') {
    return [403, 'this needs a key with the role admin, or one of the tokens in ARGWIRE_ADMIN_TOKENS']
  }
  if (key.scope === undefined) return undefined
  if (reach === 'service') return [403, 'this needs a key without a scope']
  return reach !== 'id' || idOf(request)?.startsWith(key.scope)
    ? undefined
    : [403, `this key reaches only ids that start with "${key.scope}"`]
}

/** A page from anywhere can make the user's browser call loopback, but it cannot choose `Host` or `Origin`. */
function loopbackGate(origins: readonly string[]): Gate {
  return (request, { reach }) => {
    const { host = '', origin } = request.raw.headers
    if (!LOOPBACK_HOST.test(host))
      return [403, 'without a token only localhost is served; set ARGWIRE_TOKENS to use another name']
    if (origin === undefined || origin === `http://${host}` || origins.includes(origin) || origins.includes('*'))
      return reach === 'service' ? NO_TOKENS : undefined
    return [403, 'pages of this origin may not use the service; list it in ARGWIRE_CORS_ORIGINS']
  }
}

const publicGate: Gate = (_request, { need }) =>
  need === 'parse'
    ? undefined
    : [
        403,
        'on a public address, stored definitions need tokens; set ARGWIRE_ADMIN_TOKENS, and ARGWIRE_TOKENS for callers',
      ]

function gateFor({ isLoopback, corsOrigins = [], maxStalenessSeconds, store }: AppOptions, tokens: Tokens): Gate {
  const gate = !tokens.isEmpty ? keyGate : isLoopback ? loopbackGate(corsOrigins) : publicGate
  if (!maxStalenessSeconds) return gate
  return (request, demand) => {
    const isStale = store.heartbeat.secondsBehind > maxStalenessSeconds
    const isRefused = isStale && (demand.reach !== 'nothing' || tokens.isStored(request.key))
    return gate(request, demand) ?? (isRefused ? STALE : undefined)
  }
}

/** Guards every route that says what it needs, and refuses to start with a `/v1` route that does not. */
export function useAuth(app: FastifyInstance, options: AppOptions, tokens: Tokens): void {
  const gate = gateFor(options, tokens)
  const check = (request: FastifyRequest, demand: Demand): Denial | undefined => {
    if (!tokens.isEmpty) request.key = tokens.holder(request.raw.headers.authorization)
    return gate(request, demand)
  }
  const settle = (denial: Denial | undefined, reply: FastifyReply, done: () => void): void => {
    if (denial === undefined) done()
    else sendProblem(denial === UNKNOWN ? reply.header('www-authenticate', 'Bearer') : reply, ...denial)
  }
  app.decorateRequest('key', undefined)
  app.addHook('onRoute', (route) => {
    const need = route.config?.need
    if (need === undefined) {
      if (route.url.startsWith('/v1')) throw new Error(`${route.url} does not say what it needs`)
      return
    }
    const demand = { need, reach: reachOf(route.url, need) }
    const guard: onRequestHookHandler = (request, reply, done) => {
      const denial = check(request, demand)
      // Another replica may have made the key a moment ago.
      if (denial === UNKNOWN && tokenIn(request.headers.authorization)?.startsWith(TOKEN_PREFIX)) {
        options.store.heartbeat.confirm().then(() => settle(check(request, demand), reply, done))
      } else settle(denial, reply, done)
    }
    route.onRequest = [route.onRequest ?? [], guard].flat()
  })
}
