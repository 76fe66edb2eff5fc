/** The quotes of go-ini. Nothing between them is an escape or a comment, and they may span lines. */
export const RAW_QUOTE = /^(?:"""|`)/
const AFTER_QUOTE = /^\s*(?:[;#]|$)/
/** A key and the start of a value, and not the padding of base64. */
const PAIR = /^\s*[\p{L}\p{N}_.[\]-]+\s*(?:=(?!=)|:(?!\/\/))/u
/** A later line of a value that other readers take for a section or a pair. */
export const OWN_LINE = /\n[^\S\n]*(?:\[|[\p{L}\p{N}_.-]+[^\S\n]*=[^\S\n]*[^\s=])/u

/**
 * The value whose quote opens at an offset, and the end of its last line. Undefined if the quote may be a character of
 * the value, as it is to other readers: it is not closed, text follows, or what would close it is in another key's value.
 */
export function readRawString(text: string, open: number, quote: string): { value: string; end: number } | undefined {
  const start = open + quote.length
  const first = text.indexOf(quote, start)
  if (first < 0) return undefined
  const lineEnd = text.indexOf('\n', first)
  const end = lineEnd < 0 ? text.length : lineEnd
  const close = text.lastIndexOf(quote, end - quote.length)
  const lineStart = text.lastIndexOf('\n', first) + 1
  if (close >= first + quote.length || !AFTER_QUOTE.test(text.slice(close + quote.length, end))) return undefined
  return lineStart > open && PAIR.test(text.slice(lineStart, first))
    ? undefined
    : { value: text.slice(start, close), end }
}
