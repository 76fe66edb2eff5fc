/** `a`, `a or b`, `a, b, or c`: the way Tcl lists what it would accept. */
export function alternatives(words: readonly string[]): string {
  return words.length <= 2 ? words.join(' or ') : `${words.slice(0, -1).join(', ')}, or ${words.at(-1)}`
}
