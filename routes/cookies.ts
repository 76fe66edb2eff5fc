import { CookiesAnswer, CookiesRequest } from '../schemas/cookies.ts'
import { selectCookies } from '../src/cookies/select.ts'
import type { Verb } from './verb.ts'
import { verb } from './verb.ts'

export const COOKIE_VERBS: readonly Verb[] = [
  verb('cookies/select', {
    id: 'selectCookies',
    tag: 'text',
    summary: 'Pick the cookies to send to an address',
    body: CookiesRequest,
    answer: CookiesAnswer,
    example: {
      received: [{ url: 'https://shop.example.org/', setCookie: 'cart=3; Domain=example.org' }],
      url: 'https://www.example.org/',
    },
    run: selectCookies,
  }),
]
