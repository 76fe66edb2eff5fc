import { hostToAscii } from '../../core/hosts.ts'
import { PRICES } from '../../core/prices.ts'
import { notAHostname } from '../../messages/values.ts'
import { costing, fixed, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const LONGEST_NAME = 253
/** `hostToAscii` would stop at a slash, decode a percent sign and drop a tab. */
const FOREIGN_ASCII = /[^\w.\-\P{ASCII}]/u
const LABEL = /^(?!-)[a-z\d_-]{1,63}(?<!-)$/
const IPV4 = /^[\d.]+$/

function asciiForm(text: string): string | undefined {
  if (text.length > LONGEST_NAME * 2 || FOREIGN_ASCII.test(text)) return undefined
  const ascii = hostToAscii(text)
  // `123` and `0x7f.1` would come back as other addresses.
  if (IPV4.test(ascii) && ascii !== text) return undefined
  const name = ascii.replace(/\.$/, '')
  return name.length <= LONGEST_NAME && name.split('.').every((label) => LABEL.test(label)) ? ascii : undefined
}

export const hostname: TypeMaker = fixed({
  expected: (say) => say.hostname,
  schema: STRING_SCHEMA,
  parse: costing(PRICES.convert.hostname, (text) => asciiForm(text) ?? notAHostname({ text })),
  print: printString,
})
