import { hostToAscii } from '../core/hosts.ts'
import { library } from '../core/libraries.ts'

/** What cookies care about in an address. */
export interface Address {
  host: string
  path: string
  isSecure: boolean
}

const LONGEST_HOST = 254
const IS_SECURE = new Map(Object.entries({ 'https:': true, 'wss:': true, 'http:': false, 'ws:': false }))
const EMPTY_LABEL = /^\.|\.\./
const IP_ADDRESS = /^(?:\[.*\]|[\d.]+)$/
const LOCAL_MACHINE = /(?:^|\.)localhost$|^127\.[\d.]+$|^\[::1\]$/
/** Turning a name into punycode takes time by the square of its length, so a long one is never parsed. */
const LONG_AUTHORITY = /^[^:]*:[/\\\t\r\n]*[^/\\?#]{2048}/

export function addressOf(url: string): Address | undefined {
  if (LONG_AUTHORITY.test(url) || !URL.canParse(url)) return undefined
  const { protocol, hostname: host, pathname: path } = new URL(url)
  const isSecure = IS_SECURE.get(protocol)
  if (isSecure === undefined || host.length > LONGEST_HOST || EMPTY_LABEL.test(host)) return undefined
  return { host, path, isSecure: isSecure || LOCAL_MACHINE.test(host) }
}

/** A domain as an address would have it; empty if it is none. */
export function canonicalDomain(domain: string): string {
  if (domain.length > LONGEST_HOST) return ''
  if (domain.includes(':')) return addressOf(`http://[${domain.replace(/^\[|\]$/g, '')}]`)?.host ?? ''
  const ascii = hostToAscii(domain.replace(/^\./, ''))
  return EMPTY_LABEL.test(ascii) ? '' : ascii
}

/** Whether a host is a domain or lies below it. */
export function isWithin(host: string, domain: string): boolean {
  if (host.length <= domain.length) return host === domain
  return host[host.length - domain.length - 1] === '.' && host.endsWith(domain) && !IP_ADDRESS.test(host)
}

/** Whether strangers can have names below a domain, as below `co.uk` or `github.io`. */
export function isPublicSuffix(domain: string): boolean {
  const options = { allowSpecialUseDomain: true, ignoreError: true }
  return library('tough-cookie').getPublicSuffix(domain.replace(/\.$/, ''), options) === undefined
}
