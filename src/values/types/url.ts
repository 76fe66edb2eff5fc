import { PRICES } from '../../core/prices.ts'
import { badDefinition, checkItems } from '../../core/refusal.ts'
import type { Failure } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { notAsExpected, notAUrl } from '../../messages/values.ts'
import { costing, printString, STRING_SCHEMA, type TypeMaker, type ValueType } from '../value-type.ts'

/** `URL` repairs spaces, backslashes and missing slashes, and the value is the text as typed. */
const WELL_WRITTEN = /^([a-zA-Z][a-zA-Z\d+.-]*):[^\s\\<>\p{Cc}]+$/u
const SCHEME = /^[a-z][a-z\d+.-]*$/i
const HOST = /\/\/(?:[^/?#]*@)?([^/?#]*)/
const LONGEST_HOST = 260
const MOST_HOSTS = 100
/** Discord users put a link in angle brackets to keep its preview away. */
const IN_BRACKETS = /^<([^|]*)>$/
const NEEDS_HOST = new Set(['http', 'https', 'ws', 'wss', 'ftp'])
/** After any other scheme the slashes are needed, or the host and port `redis:6379` would pass for an address. */
const NEEDS_NO_SLASHES = new Set(
  'data file geo jdbc magnet mailto news sip sips sms sqlite tel unix urn xmpp'.split(' '),
)

/** Not `URL.canParse`, which on Node 20 misjudges some Latin-1 text once it is optimised. */
function hostOf(text: string): string | undefined {
  try {
    return new URL(text).hostname
  } catch {
    return undefined
  }
}

function isAddress(text: string, scheme: string): boolean {
  if (!text.startsWith('//', scheme.length + 1)) return NEEDS_NO_SLASHES.has(scheme)
  const hosts = HOST.exec(text)?.[1] ?? ''
  // Encoding an international host takes quadratic time.
  if (NEEDS_HOST.has(scheme)) return hosts !== '' && hosts.length <= LONGEST_HOST && Boolean(hostOf(text))
  // Databases take several hosts, as in `mongodb://a:1,b:2/x`, or none, as in `postgres:///x`.
  const isHost = (host: string): boolean => host.length <= LONGEST_HOST && hostOf(`x://${host}`) !== undefined
  const each = hosts.split(',', MOST_HOSTS + 1)
  return text.length > scheme.length + 3 && each.length <= MOST_HOSTS && each.every(isHost)
}

function urlType(schemes: readonly string[], expected: Expectation, refuse: (text: string) => Failure): ValueType {
  return {
    expected,
    schema: STRING_SCHEMA,
    traits: { kind: 'url' },
    parse: costing(PRICES.convert.url, (text, cursor) => {
      const address = cursor?.link ?? text.replace(IN_BRACKETS, '$1')
      const scheme = WELL_WRITTEN.exec(address)?.[1]?.toLowerCase() ?? ''
      return schemes.includes(scheme) && isAddress(address, scheme) ? address : refuse(text)
    }),
    print: printString,
  }
}

const WEB = urlType(
  ['http', 'https'],
  (say) => say.url,
  (text) => notAUrl({ text }),
)

export const url: TypeMaker = (constraints) => {
  if (constraints.schemes === undefined) return WEB
  const schemes = checkItems('schemes', constraints.schemes, (scheme) => {
    if (!SCHEME.test(scheme)) throw badDefinition('', 'a scheme is a name such as "redis", without ":" or "//"')
    return scheme.toLowerCase()
  })
  if (schemes.length === 0) throw badDefinition('/schemes', '"schemes" needs at least one scheme')
  const starts = schemes.map((scheme) => (NEEDS_NO_SLASHES.has(scheme) ? `${scheme}:` : `${scheme}://`))
  const expected: Expectation = (say) => say.addressWith(starts)
  return urlType(schemes, expected, (text) => notAsExpected({ expected, text }))
}
