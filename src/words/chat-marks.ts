const DOUBLES = '"“”'
export const SINGLES = "'‘’"

/** For each mark that opens a quotation, the marks that close it. Phones mix straight and curly ones. */
export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['"', DOUBLES],
  ['“', DOUBLES],
  ['”', '”"'],
  ['„', DOUBLES],
  ["'", SINGLES],
  ['‘', SINGLES],
  ['‚', SINGLES],
  ['«', '»'],
  ['»', '«'],
  ['「', '」'],
  ['『', '』'],
])

export const QUOTE_MARKS = [...new Set([...CLOSERS].flat().join(''))].join('')

/** Mentions and links of Slack and Discord, and Discord's command mentions. None can hold a `<`. */
export const MARKUP = /<(?:[@#!]|[a-zA-Z][a-zA-Z\d+.-]*:)[^\s<>|]+(?:\|[^<>]*)?>|<!date\^[^<>]+>|<\/[^<>:\n]+:\d+>/y

/** What clients append so that a repeated message is not dropped. */
export const INVISIBLE_RUN = /^(?:\u034f|\u{e0000}|\u2800|\u200b)+$/u

const WIDE_SPACE = /\p{White_Space}/u

export function isChatSpace(code: number): boolean {
  if (code < 0x85) return code === 32 || (code >= 9 && code <= 13)
  return code <= 0x3000 && WIDE_SPACE.test(String.fromCharCode(code))
}

export function endsChatWord(line: string, offset: number): boolean {
  return offset >= line.length || isChatSpace(line.charCodeAt(offset))
}

export function skipChatSpaces(line: string, from: number): number {
  let offset = from
  while (offset < line.length && isChatSpace(line.charCodeAt(offset))) offset++
  return offset
}
