import { type Static, Type } from 'typebox'
import { field, named, open, optional, strict } from './build.ts'
import { answer, Flag, InputError, Names, Text, Word } from './common.ts'
import { REQUEST_LIMITS } from './limits.ts'

const cookieFields = {
  name: field(Word, 'Its name.'),
  value: field(Word, 'Its value, as it was received.'),
  domain: field(Word, 'A host or a domain, in lower-case ASCII.'),
  path: field(Word, 'It is sent to this path and to those below it.'),
  hostOnly: field(Flag, 'It is not sent to subdomains.'),
  secure: field(Flag, 'It is sent only over `https` and `wss`, and to the local machine.'),
  httpOnly: field(Flag, 'The server asked to keep it from scripts in pages.'),
  expires: optional(Word, 'An RFC 3339 instant. Without it, the cookie lasts as long as the jar.'),
}

/** One schema both ways, because callers send back what they were given. */
export const JarCookie = named('JarCookie', open('A cookie in a jar.', cookieFields))
export type JarCookie = Static<typeof JarCookie>

export const ReceivedCookie = named(
  'ReceivedCookie',
  strict('One `Set-Cookie` header of a response.', {
    url: field(Word, 'The address that answered.'),
    setCookie: field(Word, "The header's value."),
  }),
)
export type ReceivedCookie = Static<typeof ReceivedCookie>

const most = { maxItems: REQUEST_LIMITS.words }

export const CookiesRequest = named(
  'CookiesRequest',
  strict('Cookies that were received, and the address of the next request.', {
    url: field(Word, 'The address to select cookies for. Nothing is sent to it.'),
    received: optional(Type.Array(ReceivedCookie, most), 'New cookies, in the order that they arrived.'),
    jar: optional(Type.Array(JarCookie, most), 'The `jar` of an earlier answer.'),
    now: optional(Word, "An RFC 3339 instant. The default is the service's clock."),
    allow: optional(Names, 'The domains that may set cookies, with their subdomains. The default is all.'),
  }),
)
export type CookiesRequest = Static<typeof CookiesRequest>

export const CookiesAnswer = named(
  'CookiesAnswer',
  answer('The cookies for one address, and the jar to keep.', {
    header: optional(Text, 'The value of the `Cookie` header. If it is empty, send none.'),
    jar: optional(Type.Array(JarCookie), 'Every cookie that has not expired, oldest first.'),
    warnings: optional(Type.Array(InputError), 'The cookies that were refused. `index` counts in `received`.'),
  }),
)
export type CookiesAnswer = Static<typeof CookiesAnswer>
