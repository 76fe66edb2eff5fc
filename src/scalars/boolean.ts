const WORDS = new Map<string, boolean>([
  ['0', false],
  ['1', true],
])
for (const [word, value] of Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false })) {
  for (let length = 1; length <= word.length; length++) WORDS.set(word.slice(0, length), value)
}
WORDS.delete('o')

const LONGEST_WORD = 'false'.length

/** Tcl_GetBoolean: 0, 1, or a unique abbreviation of a boolean word, in any case. */
export function parseBoolean(text: string): boolean | undefined {
  return text.length > LONGEST_WORD ? undefined : (WORDS.get(text) ?? WORDS.get(text.toLowerCase()))
}
