const [QUOTE, BACKSLASH, COMMA, OPENING, CLOSING] = [34, 92, 44, 123, 125]
/** The bit in which a square bracket differs from a brace. */
const TO_BRACE = 32
const NAME = /^\s*"(\w+)"/
const ONLY_SPACES = /^[ \t\r\n]*$/

/** The members of a request, as they were sent, in two groups. Each character stands for one byte. */
export interface BodyParts {
  definition: string
  call: string
}

/** The offsets of an object's opening brace, its own commas and its closing brace. Empty if it never closes. */
function cutsIn(bytes: Uint8Array): number[] {
  const cuts = [0]
  let depth = 0
  for (let offset = 0; offset < bytes.length; offset++) {
    const code = bytes[offset] ?? 0
    if (code === QUOTE) {
      for (offset++; offset < bytes.length && bytes[offset] !== QUOTE; offset++)
        if (bytes[offset] === BACKSLASH) offset++
    } else if (code === COMMA) {
      if (depth === 1) cuts.push(offset)
    } else if ((code | TO_BRACE) === OPENING) depth++
    else if ((code | TO_BRACE) === CLOSING && --depth === 0) return code === CLOSING ? [...cuts, offset] : []
  }
  return []
}

/**
 * Sorts the members of a JSON object without parsing them, so each part may still be bad JSON. Undefined for any other
 * text, and where a name is not written plainly.
 */
export function partsOf(bytes: Buffer, definitionFields: ReadonlySet<string>): BodyParts | undefined {
  const cuts = bytes[0] === OPENING ? cutsIn(bytes) : []
  const end = cuts.at(-1)
  if (end === undefined || !ONLY_SPACES.test(bytes.toString('latin1', end + 1))) return undefined
  const parts = { definition: '', call: '' }
  for (let place = 1; place < cuts.length; place++) {
    // A copy, since a slice of one string would keep all of the body in memory with its definition.
    const member = bytes.toString('latin1', (cuts[place - 1] ?? 0) + 1, cuts[place])
    const name = NAME.exec(member)?.[1]
    if (name === undefined) return undefined
    if (definitionFields.has(name)) parts.definition += `,${member}`
    else parts.call += parts.call === '' ? member : `,${member}`
  }
  return parts
}
