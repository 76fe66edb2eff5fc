import punycode from 'punycode/punycode.js'
import type { IdnaRequest } from '../../schemas/text.ts'
import { Failure, invalid, limitedText, mapAll, type Outcome } from '../core/failure.ts'
import { afford, TOO_COSTLY } from '../core/work.ts'

const PREFIX = /^xn--/i
const DOTS = /[.。．｡]/
const NOT_ASCII = /\P{ASCII}/u
const LONGEST_LABEL = 63

function converted(text: string, convert: (text: string) => string): Outcome<string> {
  // Both directions of punycode are quadratic.
  if (!afford(500 + text.length ** 2 * 10)) return TOO_COSTLY
  try {
    return convert(text)
  } catch (error) {
    if (error instanceof RangeError) return invalid(`"${text}" is not valid punycode: ${error.message.toLowerCase()}`)
    throw error
  }
}

function encodeLabel(label: string): Outcome<string> {
  if (!NOT_ASCII.test(label)) return label
  const encoded = converted(label, (text) => `xn--${punycode.encode(text)}`)
  if (encoded instanceof Failure || encoded.length <= LONGEST_LABEL) return encoded
  return invalid(`the label "${label}" is longer than ${LONGEST_LABEL} characters once encoded`)
}

function decodeLabel(label: string): Outcome<string> {
  return PREFIX.test(label) ? converted(label.replace(PREFIX, ''), punycode.decode) : label
}

export function idna({ text, action }: IdnaRequest): Outcome<string> {
  if (action === 'punyEncode') return converted(text, punycode.encode)
  if (action === 'punyDecode') return converted(text, punycode.decode)
  const labels = mapAll(text.split(DOTS), action === 'encode' ? encodeLabel : decodeLabel)
  return labels instanceof Failure ? labels : limitedText(labels.join('.'))
}
