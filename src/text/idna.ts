import punycode from 'punycode/punycode.js'
import type { IdnaRequest } from '../../schemas/text.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { limitedText, TOO_COSTLY } from '../messages/limits.ts'
import { badPunycode, labelTooLong } from '../messages/text.ts'

const PREFIX = /^xn--/i
const DOTS = /[.。．｡]/
const NOT_ASCII = /\P{ASCII}/u
const LONGEST_LABEL = 63

function converted(text: string, convert: (text: string) => string): Outcome<string> {
  // Both directions of punycode are quadratic.
  if (!afford(PRICES.text.punycode.base + text.length ** 2 * PRICES.text.punycode.squaredCharacter)) return TOO_COSTLY
  try {
    return convert(text)
  } catch (error) {
    if (error instanceof RangeError) return badPunycode({ text, cause: error.message })
    throw error
  }
}

function encodeLabel(label: string): Outcome<string> {
  if (!NOT_ASCII.test(label)) return label
  const encoded = converted(label, (text) => `xn--${punycode.encode(text)}`)
  if (encoded instanceof Failure || encoded.length <= LONGEST_LABEL) return encoded
  return labelTooLong({ label, most: LONGEST_LABEL })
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
