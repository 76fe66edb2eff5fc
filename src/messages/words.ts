import { firstBytes } from '../core/code-points.ts'
import { derived } from '../core/lazy.ts'
import { fixedFailure, reason } from './failure.ts'
import { alternatives } from './lists.ts'

const ECHOED_BYTES = 20

export const BACKSLASH_AT_END = fixedFailure('syntax', 'a backslash ends the line')

export const openQuote = reason('syntax', ({ mark }: { mark: string }) => `unmatched open quote ${mark}`)

interface Enclosure {
  mark: 'brace' | 'quote'
  noun: 'list' | 'dict'
}

export const openElement = reason('syntax', ({ mark, noun }: Enclosure) => `unmatched open ${mark} in ${noun}`)

/** Without a `follower`, the text is kept back, as it may be a secret. */
export const textAfterElement = reason('syntax', ({ mark, noun, follower }: Enclosure & { follower?: string }) => {
  const text = follower === undefined ? 'text' : `"${firstBytes(follower, ECHOED_BYTES)}"`
  return `${noun} element in ${mark}s followed by ${text} instead of space`
})

export interface KeywordMiss {
  /** What the message calls a keyword. */
  what: string
  text: string
  keywords: readonly string[]
}

/** Remembered, because a batch may miss one long list many times. */
const adviceFor = derived((keywords: readonly string[]) => {
  const shown = keywords.filter((keyword) => keyword !== '')
  return { text: shown.length === 0 ? 'no valid options' : `must be ${alternatives(shown)}` }
})

function keywordComplaint(adjective: string): (miss: KeywordMiss) => string {
  return ({ what, text, keywords }) => `${adjective} ${what} "${text}": ${adviceFor(keywords).text}`
}

export const badKeyword = reason('unknown-keyword', keywordComplaint('bad'))
export const ambiguousKeyword = reason('ambiguous-keyword', keywordComplaint('ambiguous'))
