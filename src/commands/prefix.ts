import { narrowed } from '../core/code-points.ts'
import { matchAt } from '../core/sticky.ts'
import { skipChatSpaces } from '../words/chat-marks.ts'
import { type Call, ENDS_IN_A_WORD } from './call.ts'
import { translated } from './locales.ts'
import { topCommandNamed } from './lookup.ts'
import type { Command } from './model.ts'

/** Where the prefix of a line stands, in UTF-16 offsets. */
export interface Prefix {
  start: number
  end: number
  /** Where the command may begin. */
  next: number
}

const TWO_LETTERS = /^[\p{L}\p{N}]{2}$/u
const FIRST_WORD = /\s*([^\s]*)/y
const FIRST_DIGIT = 0x30
const FIRST_WIDE = 0xff01

/** The top command that the word at an offset names, with that word. */
function commandAtOffset(line: string, offset: number, call: Call): [Command | undefined, string] {
  const word = matchAt(FIRST_WORD, line, offset)?.[1] ?? ''
  const found = topCommandNamed(word, call)
  return [found, word.replace(/@.*/s, '')]
}

/** `both` is talk under the prefix `bot`, even if `h` is an alias; `bothelp` is not. */
function isInsideTalk(line: string, end: number, call: Call): boolean {
  if (end === 0 || line.charCodeAt(end - 1) < FIRST_DIGIT || !TWO_LETTERS.test(line.slice(end - 1, end + 1)))
    return false
  const [command, word] = commandAtOffset(line, end, call)
  const names =
    command === undefined
      ? []
      : [command.name, command.name.replace(/^.*::/s, ''), translated(command.definition, 'name', call.context)]
  return !names.some((name) => name?.toLowerCase() === narrowed(word).toLowerCase())
}

function lengthOfMatch(prefix: string, line: string, start: number, call: Call): number | undefined {
  if (line.startsWith(prefix, start)) return prefix.length
  if (!call.isChat) return undefined
  const sent = call.syntax.encode(prefix).toLowerCase()
  if (line.slice(start, start + sent.length).toLowerCase() === sent) return sent.length
  // A full-width "！" is how many sentences begin, so it counts only before a command.
  const isWide =
    line.charCodeAt(start) >= FIRST_WIDE &&
    narrowed(line.slice(start, start + prefix.length)).toLowerCase() === prefix.toLowerCase()
  return isWide && commandAtOffset(line, start + prefix.length, call)[0] !== undefined ? prefix.length : undefined
}

/** The longest prefix that stands at an offset. Where a catalog has none, it is empty. */
export function findPrefix(line: string, from: number, call: Call): Prefix | undefined {
  const { prefixes, isChat } = call
  if (prefixes.length === 0) return { start: from, end: from, next: from }
  const start = isChat ? skipChatSpaces(line, from) : from
  let end = -1
  for (const prefix of prefixes) {
    const length = lengthOfMatch(prefix, line, start, call) ?? Number.NEGATIVE_INFINITY
    if (start + length > end && (length === 0 || !isInsideTalk(line, start + length, call))) end = start + length
  }
  if (end < 0) return undefined
  // A bot is called by its name as a person is: "bot, ping".
  const isCalled =
    isChat && line[end + 1] === ' ' && ',:'.includes(line.charAt(end)) && ENDS_IN_A_WORD.test(line.charAt(end - 1))
  return { start, end, next: isCalled ? end + 1 : end }
}
