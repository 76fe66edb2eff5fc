import type { Cookie } from 'tough-cookie'
import type { JarCookie } from '../../schemas/cookies.ts'
import { library } from '../core/libraries.ts'
import {
  brokenPrefix,
  cookieTooLong,
  foreignDomain,
  insecureOrigin,
  JOINED_COOKIES,
  NO_COOKIE,
  publicSuffix,
  UNSENDABLE_COOKIE,
  WITH_HEADER_NAME,
} from '../messages/cookies.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import { type Address, canonicalDomain, isPublicSuffix, isWithin } from './address.ts'

const LONGEST = { pair: 4096, path: 1024 }
const LAST_INSTANT = Date.UTC(9999, 11, 31, 23, 59, 59)
/** A header carries bytes. Clients refuse a wider character, or cut it to a byte that may be a line end. */
const SENDABLE = /^[\t\x20-\x7e\x80-\xff]*$/
const NAME = /^[^\t;=]+$/
const VALUE = /^[^\t;]*$/
/** `Headers.get` of fetch joins headers so. Read as one, the first cookie would get the attributes of the others. */
const NEXT_COOKIE = /^[^;]*;.*, [^\s,;=]+=/

function faultOf({ name, value, path, domain, hostOnly, secure }: JarCookie): Failure | undefined {
  if (name.length + value.length > LONGEST.pair) return cookieTooLong({ what: 'name and value', most: LONGEST.pair })
  if (path.length > LONGEST.path) return cookieTooLong({ name, what: 'path', most: LONGEST.path })
  if (!hostOnly && isPublicSuffix(domain)) return publicSuffix({ name, domain })
  const isHost = /^__Host-/i.test(name)
  const isKept = isHost ? secure && hostOnly && path === '/' : secure || !/^__Secure-/i.test(name)
  return isKept ? undefined : brokenPrefix({ name, isHost })
}

function expiryOf({ maxAge, expires }: Cookie, now: number): string | undefined {
  const time = maxAge === null ? expires : now + Number(maxAge) * 1000
  if (time === null || typeof time === 'string') return undefined
  return new Date(Math.min(Math.max(Number(time), 0), LAST_INSTANT)).toISOString()
}

/**
 * Reads a `Set-Cookie` header. The library's own jar is not used, because it goes by the real clock and
 * its stored form is not ours to promise.
 */
export function receive(setCookie: string, from: Address, now: number): Outcome<JarCookie> {
  if (!SENDABLE.test(setCookie)) return UNSENDABLE_COOKIE
  if (/^\s*set-cookie:/i.test(setCookie)) return WITH_HEADER_NAME
  if (NEXT_COOKIE.test(setCookie)) return JOINED_COOKIES
  const { parse, defaultPath } = library('tough-cookie')
  const parsed = parse(setCookie)
  if (parsed === undefined || parsed.key === '') return NO_COOKIE
  const { key: name, value, secure, httpOnly } = parsed
  const { host } = from
  const domain = parsed.domain === null ? host : canonicalDomain(parsed.domain)
  // A host that is a public suffix or an IP address may name itself, and then gets a cookie of its own.
  const hostOnly = parsed.domain === null || (domain === host && isPublicSuffix(host))
  const cookie: JarCookie = {
    name,
    value,
    domain,
    path: parsed.path ?? defaultPath(from.path),
    hostOnly,
    secure,
    httpOnly,
  }
  if (domain === '' || !isWithin(host, domain)) return foreignDomain({ name, host })
  const fault = faultOf(cookie) ?? (secure && !from.isSecure ? insecureOrigin({ name }) : undefined)
  if (fault !== undefined) return fault
  const expires = expiryOf(parsed, now)
  return expires === undefined ? cookie : { ...cookie, expires }
}

/** A jar comes back from the caller, who may have changed it, so it is held to the same rules. */
export function fromJar({
  name,
  value,
  domain,
  path,
  hostOnly,
  secure,
  httpOnly,
  expires,
}: JarCookie): JarCookie | undefined {
  const cookie = { name, value, domain: canonicalDomain(domain), path, hostOnly, secure, httpOnly }
  const isPair = NAME.test(name) && VALUE.test(value) && SENDABLE.test(name + value)
  if (!isPair || cookie.domain === '' || !path.startsWith('/') || faultOf(cookie) !== undefined) return undefined
  if (expires === undefined) return cookie
  return Number.isNaN(Date.parse(expires)) ? undefined : { ...cookie, expires }
}
