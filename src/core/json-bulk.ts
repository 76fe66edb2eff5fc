import { LIMITS } from './limits.ts'
import { malformed } from './refusal.ts'
import { matchEnd } from './sticky.ts'

/** Room for `data` at its deepest inside commands at their deepest. */
const DEEPEST = LIMITS.nesting + 2 * LIMITS.commandNesting + 8
const MOST_BULK = 1_300_000
const BULK = { value: 1, container: 2, newKey: 8 }
const KEY_HASHES = 2 ** 20
const BEFORE_VALUE = /\s*:/y
const [QUOTE, BACKSLASH, COMMA, OPENING, CLOSING] = [...'"\\,{}'].map((mark) => mark.charCodeAt(0))
/** The bit in which a square bracket differs from a brace. */
const TO_BRACE = 32

function closingQuote(text: string, open: number): number {
  for (let close = text.indexOf('"', open + 1); close >= 0; close = text.indexOf('"', close + 1)) {
    let before = close - 1
    while (text.charCodeAt(before) === BACKSLASH) before--
    if ((close - before) % 2 === 1) return close
  }
  return text.length
}

function hashOf(text: string, start: number, end: number): number {
  let hash = 0
  for (let offset = start; offset < end; offset++) hash = (hash * 131 + text.charCodeAt(offset)) & (KEY_HASHES - 1)
  return hash
}

/**
 * What JSON will cost to parse and to hold, which its length does not say: 8 MiB of `{},` take 180 MiB. Text that is
 * too bulky or too deep is refused.
 */
export function checkedBulk(text: string): number {
  const seenKeys = text.length > KEY_HASHES ? new Uint8Array(KEY_HASHES) : undefined
  let bulk = 0
  let depth = 0
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset)
    if (code === COMMA) bulk += BULK.value
    else if (code === QUOTE) {
      const start = offset
      offset = closingQuote(text, start)
      if (seenKeys === undefined) continue
      const hash = matchEnd(BEFORE_VALUE, text, offset + 1) >= 0 ? hashOf(text, start, offset) : 0
      bulk += seenKeys[hash] === 0 ? BULK.newKey : 0
      seenKeys[hash] = 1
    } else if ((code | TO_BRACE) === CLOSING) depth--
    else if ((code | TO_BRACE) === OPENING) {
      bulk += BULK.container
      if (++depth > DEEPEST) {
        const limits = `commands may nest ${LIMITS.commandNesting} deep, and data ${LIMITS.nesting}`
        throw malformed('', `the body nests too deeply: ${limits}`)
      }
    }
  }
  if (bulk > MOST_BULK) throw malformed('', 'the definition has too many values; about a million fit in one')
  return bulk
}
