import { LIMITS } from './limits.ts'
import { malformed } from './refusal.ts'

/** Room for `data` at its deepest inside commands at their deepest. */
const DEEPEST = LIMITS.nesting + 2 * LIMITS.commandNesting + 8
const MOST_BULK = 1_300_000
const BULK = { value: 1, container: 2, newKey: 8 }
const KEY_HASHES = 2 ** 20
const [QUOTE, BACKSLASH, COMMA, COLON, OPENING, CLOSING] = [...'"\\,:{}'].map((mark) => mark.charCodeAt(0))
/** The bit in which a square bracket differs from a brace. */
const TO_BRACE = 32

/**
 * What JSON will cost to parse and to hold, which its length does not say: 8 MiB of `{},` take 180 MiB. Text that is
 * too bulky or too deep is refused.
 */
export function checkedBulk(text: string): number {
  const seenKeys = text.length > KEY_HASHES ? new Uint8Array(KEY_HASHES) : undefined
  let [bulk, depth, hash] = [0, 0, 0]
  for (let offset = 0; offset < text.length; offset++) {
    let code = text.charCodeAt(offset)
    if (code === QUOTE) {
      for (hash = 0; ++offset < text.length; hash = (hash * 131 + code) & (KEY_HASHES - 1)) {
        code = text.charCodeAt(offset)
        if (code === QUOTE) break
        if (code === BACKSLASH) offset++
      }
    } else if (code === COMMA) bulk += BULK.value
    else if (code === COLON && seenKeys?.[hash] === 0) {
      seenKeys[hash] = 1
      bulk += BULK.newKey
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
