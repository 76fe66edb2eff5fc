import fc from 'fast-check'
import { CookieJar } from 'tough-cookie'
import { expect, test } from 'vitest'
import { selectCookies } from '../../src/cookies/select.ts'
import { answering, refusalOf } from '../support/answers.ts'
import { textOf } from '../support/seed.ts'

const select = answering(selectCookies)
const now = '2026-03-10T12:00:00Z'
const SHOP = 'https://shop.example.org/'
const from = (url: string, ...headers: string[]) => headers.map((setCookie) => ({ url, setCookie }))

test.each([
  [SHOP, 'a=1', 'https://SHOP.example.org:8443/x', 'a=1'],
  [SHOP, 'a=1', 'https://x.shop.example.org/', ''],
  [SHOP, 'a=1; Domain=.Example.org', 'http://www.example.org/', 'a=1'],
  [SHOP, 'a=1; Domain=example.org', 'https://badexample.org/', ''],
  [SHOP, 'a=1; Secure', 'http://shop.example.org/', ''],
  [SHOP, 'a=1; Secure; HttpOnly', 'wss://shop.example.org/', 'a=1'],
  [SHOP, 'a="x y"; Path=/cart', `${SHOP}cart/3?q`, 'a="x y"'],
  [SHOP, 'a=1; Path=/cart', `${SHOP}carts`, ''],
  [`${SHOP}cart/3`, 'a=1', SHOP, ''],
  [SHOP, '__Host-a=1; Secure; Path=/', SHOP, '__Host-a=1'],
  [SHOP, '__proto__=1; Path=/', SHOP, '__proto__=1'],
  ['http://localhost:3000/', 'a=1; Secure', 'http://localhost/', 'a=1'],
  ['https://github.io/', 'a=1; Domain=github.io', 'https://ada.github.io/', ''],
  ['http://192.0.2.1/', 'a=1; Domain=192.0.2.1', 'http://192.0.2.1/', 'a=1'],
  ['http://[2001:db8::1]/', 'a=1; Domain=[2001:db8::1]', 'http://[2001:db8::1]/', 'a=1'],
  ['https://bücher.example/', 'a=1; Domain=bücher.example', 'https://a.xn--bcher-kva.example/', 'a=1'],
])('from %s, %s goes to %s as %j, at once and from the jar', (origin, setCookie, url, header) => {
  const answer = select({ now, received: from(origin, setCookie), url })
  expect(answer).toMatchObject({ ok: true, header, warnings: [] })
  expect(select({ now, jar: answer.jar, url })).toEqual(answer)
})

test.each([
  ['https://shop.co.uk/', 'a=hush; Domain=co.uk', 'public suffix'],
  ['https://shop.co.uk./', 'a=hush; Domain=co.uk.', 'public suffix'],
  ['https://ada.github.io/', 'a=hush; Domain=github.io', 'public suffix'],
  ['https://shop.example/', 'a=hush; Domain=example', 'public suffix'],
  [SHOP, 'a=hush; Domain=other.example', 'does not cover'],
  ['http://192.0.2.1/', 'a=hush; Domain=2.1', 'does not cover'],
  ['http://shop.example.org/', 'a=hush; Secure', 'only a secure address'],
  [SHOP, '__secure-a=hush', 'needs Secure'],
  [SHOP, '__Host-a=hush; Secure; Path=/; Domain=example.org', 'no Domain'],
  [SHOP, 'a=hush\r\nX-Admin: 1', 'cannot carry'],
  [SHOP, 'a=hush\u010a', 'cannot carry'],
  [SHOP, 'Set-Cookie: a=hush', 'the name of the header'],
  [SHOP, 'a=1; Path=/, c=hush; Path=/', 'joined'],
  [SHOP, 'a=1; Expires=Wed, 21 Oct 2027 07:28:00 GMT, c=hush', 'joined'],
  [SHOP, 'hush', 'must start with a name'],
  [SHOP, `a=${'hush'.repeat(1024)}`, '4096'],
  ['ftp://shop.example.org/', 'a=hush', 'whole http'],
])('from %s, %j is refused, and its value is not shown', (url, setCookie, cause) => {
  const answer = select({ now, received: [...from(SHOP, 'b=2'), ...from(url, setCookie)], url: SHOP })
  expect(answer).toMatchObject({ header: 'b=2', warnings: [{ index: 1, message: expect.stringContaining(cause) }] })
  expect(JSON.stringify(answer)).not.toContain('hush')
})

test('time is `now`, Max-Age beats Expires, and an expired cookie deletes its namesake', () => {
  const received = from(
    SHOP,
    'short=1; Max-Age=60; Expires=Wed, 01 Jan 2020 00:00:00 GMT',
    'dated=1; Expires=Wed, 11 Mar 2026 00:00:00 GMT',
    `far=1; Max-Age=${'9'.repeat(400)}`,
    'gone=1',
    'gone=; Max-Age=0',
  )
  const { header, jar } = select({ now, received, url: SHOP })
  const at = (time) => select({ now: time, jar, url: SHOP }).header
  expect([header, at('2026-03-10T12:01:00Z'), at('2027-01-01T00:00:00Z')]).toEqual([
    'short=1; dated=1; far=1',
    'dated=1; far=1',
    'far=1',
  ])
})

test('longer paths come first, and a replaced cookie keeps its age', () => {
  const received = from(SHOP, 'a=1', 'b=2', 'c=3; Path=/x', 'a=4')
  expect(select({ received, url: `${SHOP}x` }).header).toBe('c=3; a=4; b=2')
})

test('an insecure address cannot replace, shadow or delete a secure cookie', () => {
  const forged = from('http://shop.example.org/', 'id=2', 'id=2; Domain=example.org; Path=/a', 'id=; Max-Age=0')
  const { header, warnings } = select({ received: [...from(SHOP, 'id=1; Secure'), ...forged], url: `${SHOP}a` })
  expect([header, warnings.length]).toEqual(['id=1', 3])
})

test('`allow` names the domains that may set cookies', () => {
  const received = [...from(SHOP, 'a=1'), ...from('https://badexample.org/', 'b=2')]
  const names = (allow) => select({ received, allow, url: SHOP }).jar.map(({ name }) => name)
  expect([undefined, ['Example.org'], []].map(names)).toEqual([['a', 'b'], ['a'], []])
})

test('bad fields are named', () => {
  expect(refusalOf(() => select({ url: SHOP, now: 'today' }))).toBe('malformed /now')
  expect(refusalOf(() => select({ url: SHOP, allow: ['a.example', '*.example.org'] }))).toBe('malformed /allow/1')
  expect(select({ url: 'shop.example.org' })).toMatchObject({ ok: false, error: { code: 'invalid-value' } })
})

test('a full jar keeps what it has, and fits a request', () => {
  const headers = Array.from({ length: 200 }, (_, place) => `c${place}=${'é"'.repeat(2000)}`)
  const { jar, warnings } = select({ received: from(SHOP, ...headers), url: SHOP })
  expect([jar[0].name, warnings[0].code, jar.length + warnings.length]).toEqual(['c0', 'limit', 200])
  expect(Buffer.byteLength(JSON.stringify(jar))).toBeLessThan(600_000)
})

test('nothing that is received or put in the jar breaks out of the header', () => {
  const text = textOf([...'ab=; ,"\t\r\n\0\x7f\u2028\u010d'], 5)
  const [sound] = select({ received: from(SHOP, 'a=1'), url: SHOP }).jar
  fc.assert(
    fc.property(text, text, (name, value) => {
      for (const fields of [{ received: from(SHOP, `${name}=${value}`) }, { jar: [{ ...sound, name, value }] }]) {
        const { header, warnings } = select({ ...fields, url: SHOP })
        expect(header).toMatch(warnings.length === 0 ? /^[ab ,"]+=[ab= ,"]*$/ : /^$/)
      }
    }),
  )
})

test("the header is the one that tough-cookie's own jar gives", () => {
  const url = fc
    .tuple(fc.constantFrom('example.org', 'a.example.org', 'b.a.example.org', 'a.co.uk'), textOf(['/x', '/y', '/'], 3))
    .map(([host, path]) => `https://${host}${path}`)
  const attributes = [
    '; Domain=example.org',
    '; Domain=a.example.org',
    '; Domain=co.uk',
    '; Path=/x',
    '; Path=/',
    '; Secure',
  ]
  const setCookie = fc.tuple(fc.constantFrom('a=1', 'a=2', 'b=3'), textOf(attributes, 2)).map((parts) => parts.join(''))
  fc.assert(
    fc.property(fc.array(fc.record({ url, setCookie })), url, (received, next) => {
      const theirs = new CookieJar()
      for (const each of received)
        theirs.setCookieSync(each.setCookie, each.url, { ignoreError: true, now: new Date(0) })
      expect(select({ received, url: next }).header).toBe(theirs.getCookieStringSync(next))
    }),
  )
})
