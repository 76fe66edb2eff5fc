import type { JarCookie } from '../../schemas/cookies.ts'
import { utf8Length } from '../core/code-points.ts'
import { library } from '../core/libraries.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { insecureOrigin, JAR_FULL } from '../messages/cookies.ts'
import type { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { type Address, isWithin } from './address.ts'

/** Half of a request, so that a jar can always be sent back. */
const MOST_BYTES = 512 * 1024

function sizeOf(cookie: JarCookie | undefined): number {
  return cookie === undefined ? 0 : utf8Length(JSON.stringify(cookie)) + 1
}

function isOnPath(path: string, cookiePath: string): boolean {
  // The library would search the whole path for a match that it then rejects.
  return path.startsWith(cookiePath) && library('tough-cookie').pathMatch(path, cookiePath)
}

export class Jar {
  /** Oldest first. A cookie that replaces another keeps its place. */
  private readonly byKey = new Map<string, JarCookie>()
  private bytes = 0

  constructor(readonly now: number) {}

  get cookies(): JarCookie[] {
    return [...this.byKey.values()]
  }

  /** A cookie that has expired removes its namesake, which is how a server deletes one. */
  put(cookie: JarCookie): Failure | undefined {
    const key = `${cookie.domain}\n${cookie.name}\n${cookie.path}`
    const isExpired = cookie.expires !== undefined && Date.parse(cookie.expires) <= this.now
    const bytes = this.bytes - sizeOf(this.byKey.get(key)) + (isExpired ? 0 : sizeOf(cookie))
    if (bytes > MOST_BYTES) return JAR_FULL.with({ name: cookie.name })
    this.bytes = bytes
    if (isExpired) this.byKey.delete(key)
    else this.byKey.set(key, cookie)
    return undefined
  }

  /** Anyone on the network can forge an insecure response, so it may not replace or shadow a secure cookie. */
  putInsecure(cookie: JarCookie): Failure | undefined {
    const { name, domain, path } = cookie
    if (!afford(this.byKey.size * PRICES.cookies.comparison)) return TOO_COSTLY
    for (const other of this.byKey.values()) {
      if (!other.secure || other.name !== name || !isOnPath(path, other.path)) continue
      if (isWithin(domain, other.domain) || isWithin(other.domain, domain)) return insecureOrigin({ name })
    }
    return this.put(cookie)
  }

  /** Longer paths first, and then older cookies. */
  headerFor({ host, path, isSecure }: Address): string {
    return this.cookies
      .filter(({ domain, hostOnly }) => (hostOnly ? host === domain : isWithin(host, domain)))
      .filter((cookie) => (isSecure || !cookie.secure) && isOnPath(path, cookie.path))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ')
  }
}
