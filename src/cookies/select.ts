import type { InputError, Result } from '../../schemas/common.ts'
import type { CookiesAnswer, CookiesRequest, ReceivedCookie } from '../../schemas/cookies.ts'
import { PRICES } from '../core/prices.ts'
import { malformed } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import { badJarCookie, hostNotAllowed, NO_WEB_ADDRESS } from '../messages/cookies.ts'
import { toError } from '../messages/error.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { instantOf } from '../values/context.ts'
import { addressOf, canonicalDomain, isWithin } from './address.ts'
import { Jar } from './jar.ts'
import { fromJar, receive } from './receive.ts'

function allowedDomain(name: string, index: number): string {
  const domain = name.includes('*') ? '' : canonicalDomain(name)
  if (domain !== '') return domain
  throw malformed(`/allow/${index}`, 'expected a domain such as "example.org", which covers its subdomains')
}

function take({ url, setCookie }: ReceivedCookie, jar: Jar, allow: string[] | undefined): Failure | undefined {
  const { cookie: base, character, comparison } = PRICES.cookies
  if (!afford(base + (url.length + setCookie.length) * character + (allow?.length ?? 0) * comparison)) return TOO_COSTLY
  const from = addressOf(url)
  if (from === undefined) return NO_WEB_ADDRESS
  if (allow?.some((domain) => isWithin(from.host, domain)) === false) return hostNotAllowed({ host: from.host })
  const cookie = receive(setCookie, from, jar.now)
  if (cookie instanceof Failure) return cookie
  return from.isSecure ? jar.put(cookie) : jar.putInsecure(cookie)
}

/** Puts what was received into the caller's jar, and picks the cookies for one address. Nothing is kept. */
export function selectCookies(request: CookiesRequest): Outcome<Result<CookiesAnswer>> {
  const jar = new Jar(request.now === undefined ? Date.now() : instantOf(request.now, '/now'))
  const allow = request.allow?.map(allowedDomain)
  const address = addressOf(request.url)
  if (address === undefined) return NO_WEB_ADDRESS
  const warnings: InputError[] = []
  for (const [place, sent] of (request.jar ?? []).entries()) {
    if (!afford(PRICES.cookies.cookie)) return TOO_COSTLY
    const cookie = fromJar(sent)
    const fault = cookie === undefined ? badJarCookie({ place }) : jar.put(cookie)
    if (fault !== undefined) warnings.push(toError(fault))
  }
  for (const [index, received] of (request.received ?? []).entries()) {
    const fault = take(received, jar, allow)
    if (fault === TOO_COSTLY) return fault
    if (fault !== undefined) warnings.push(toError(fault.with({ index })))
  }
  return { header: jar.headerFor(address), jar: jar.cookies, warnings }
}
