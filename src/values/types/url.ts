import { PRICES } from '../../core/prices.ts'
import { notAUrl } from '../../messages/values.ts'
import { costing, fixed, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

/** `URL` repairs spaces, backslashes and missing slashes, and the value is the text as typed. */
const WELL_WRITTEN = /^https?:\/\/(?!\/)[^\s\\<>\p{Cc}]+$/iu
const HOST = /\/\/(?:[^/?#]*@)?([^/?#]*)/
const LONGEST_HOST = 260
/** Discord users put a link in angle brackets to keep its preview away. */
const IN_BRACKETS = /^<([^|]*)>$/

export const url: TypeMaker = fixed({
  expected: (say) => say.url,
  schema: STRING_SCHEMA,
  parse: costing(PRICES.convert.url, (text) => {
    const address = text.replace(IN_BRACKETS, '$1')
    return WELL_WRITTEN.test(address) && isAddress(address) ? address : notAUrl({ text })
  }),
  print: printString,
})

/** Not `URL.canParse`, which on Node 20 misjudges some Latin-1 text once it is optimised. */
function isAddress(text: string): boolean {
  // Encoding an international host takes quadratic time.
  if ((HOST.exec(text)?.[1]?.length ?? 0) > LONGEST_HOST) return false
  try {
    return new URL(text).hostname !== ''
  } catch {
    return false
  }
}
