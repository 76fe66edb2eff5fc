/** White space as C and Tcl know it. */
export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13)
}

export function skipSpaces(text: string, start: number): number {
  let offset = start
  while (offset < text.length && isSpace(text.charCodeAt(offset))) offset++
  return offset
}

export function endOfContent(text: string): number {
  let end = text.length
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--
  return end
}

export function trimSpaces(text: string): string {
  return text.slice(skipSpaces(text, 0), endOfContent(text))
}
