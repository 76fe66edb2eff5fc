import { NOT_A_COMMAND } from '../messages/commands.ts'
import { skipChatSpaces } from '../words/chat-marks.ts'
import { Input } from '../words/input.ts'
import type { Call } from './call.ts'
import { topCommandNamed } from './lookup.ts'
import type { Prefix } from './prefix.ts'
import { findPrefix } from './prefix.ts'
import { Walk } from './walk.ts'

/** Bold, italics or code, as people paste a command from a help message. */
const MARKS = ['**', '*', '_', '`'] as const

/** The line without a pair of marks round all that follows an offset. Its offsets stay as they were. */
function unwrapped(line: string, from: number): { line: string; from: number } | undefined {
  const start = skipChatSpaces(line, from)
  const text = line.trimEnd()
  const mark = MARKS.find(
    (each) => text.startsWith(each, start) && text.endsWith(each) && text.length > start + 2 * each.length,
  )
  return mark && { line: text.slice(0, -mark.length), from: start + mark.length }
}

function namesCommand(input: Input, call: Call): boolean {
  return topCommandNamed(input.words[0] ?? '', call) !== undefined
}

function lexAfter(line: string, from: number, call: Call): Input {
  const input = Input.ofLine(line, call.syntax, from)
  const initial = line.charAt(input.places[0]?.start ?? from)
  const inner =
    call.isChat && (initial === '*' || initial === '_' || initial === '`') ? unwrapped(line, from) : undefined
  if (inner === undefined || namesCommand(input, call)) return input
  const bare = Input.ofLine(inner.line, call.syntax, inner.from)
  return namesCommand(bare, call) ? bare : input
}

function walkAfter(prefix: Prefix | undefined, line: string, call: Call): Walk {
  if (prefix === undefined) return new Walk(Input.ofWords([]), call).refuse(NOT_A_COMMAND)
  const typed = call.prefixes.length === 0 ? undefined : line.slice(prefix.start, prefix.end)
  return new Walk(lexAfter(line, prefix.next, call), call, typed).run()
}

/** The way of a line: prefix, lexer, walk. It starts at `from`, and spans count in all of `line`. */
export function walkLine(line: string, call: Call, from = 0): Walk {
  const inner = call.isChat && call.catalog.definition.unwrap ? unwrapped(line, from) : undefined
  const prefix = findPrefix(line, from, call)
  const innerPrefix = inner && findPrefix(inner.line, inner.from, call)
  if (inner === undefined || innerPrefix === undefined) return walkAfter(prefix, line, call)
  const walk = prefix && walkAfter(prefix, line, call)
  if (walk !== undefined && walk.command.parent !== undefined) return walk
  const bare = walkAfter(innerPrefix, inner.line, call)
  return bare.command.parent === undefined ? (walk ?? walkAfter(undefined, line, call)) : bare
}
