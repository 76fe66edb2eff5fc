import { fixedFailure, reason } from './failure.ts'

// A cookie's value is often a secret, and so is an address's query, so no message shows either.

export const NO_WEB_ADDRESS = fixedFailure('invalid-value', '"url" must be a whole http, https, ws or wss address')
export const NO_COOKIE = fixedFailure('syntax', 'a cookie must start with a name and "="')
export const UNSENDABLE_COOKIE = fixedFailure(
  'syntax',
  'the cookie has a character that a header cannot carry: a control character, or one above U+00FF',
)
export const WITH_HEADER_NAME = fixedFailure(
  'syntax',
  'send what follows "Set-Cookie:", without the name of the header',
)
export const JOINED_COOKIES = fixedFailure('syntax', 'several headers are joined by a comma; send each as its own item')
export const JAR_FULL = fixedFailure('limit', 'the jar is full; remove cookies from it to make room')

interface Named {
  name: string
}

export const cookieTooLong = reason(
  'limit',
  ({ what, most }: { what: string; most: number }) => `a cookie's ${what} may have ${most} characters at most`,
)
export const hostNotAllowed = reason('forbidden', ({ host }: { host: string }) => `"${host}" is not in "allow"`)
export const foreignDomain = reason(
  'forbidden',
  ({ name, host }: Named & { host: string }) => `the domain of cookie "${name}" does not cover "${host}", which set it`,
)
export const publicSuffix = reason(
  'forbidden',
  ({ name, domain }: Named & { domain: string }) => `cookie "${name}" is for all of "${domain}", a public suffix`,
)
export const insecureOrigin = reason(
  'forbidden',
  ({ name }: Named) => `cookie "${name}" is secure, so only a secure address may set or change it`,
)
export const brokenPrefix = reason('forbidden', ({ name, isHost }: Named & { isHost: boolean }) => {
  return `the name of cookie "${name}" needs Secure${isHost ? ', Path=/ and no Domain' : ''}`
})
export const badJarCookie = reason(
  'invalid-value',
  ({ place }: { place: number }) => `item ${place} of "jar" is no cookie that a server could have set, and is dropped`,
)
