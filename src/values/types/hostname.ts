import { domainToASCII } from 'node:url'
import { invalid } from '../../core/failure.ts'
import { costing, fixed, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const LONGEST_NAME = 253
/** `domainToASCII` would stop at a slash, decode a percent sign and drop a tab. */
const FOREIGN_ASCII = /[^a-zA-Z\d.\-\P{ASCII}]/u
const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/
const IPV4 = /^[\d.]+$/

function asciiForm(text: string): string | undefined {
  if (text.length > LONGEST_NAME * 2 || FOREIGN_ASCII.test(text)) return undefined
  const ascii = domainToASCII(text)
  // `123` and `0x7f.1` would come back as other addresses.
  if (IPV4.test(ascii) && ascii !== text) return undefined
  const name = ascii.replace(/\.$/, '')
  return name.length <= LONGEST_NAME && name.split('.').every((label) => LABEL.test(label)) ? ascii : undefined
}

export const hostname: TypeMaker = fixed({
  expected: 'a host name such as example.org',
  schema: STRING_SCHEMA,
  parse: costing(3000, 400, (text) => asciiForm(text) ?? invalid(`expected a host name but got "${text}"`)),
  print: printString,
})
