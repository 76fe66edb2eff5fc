import { matchEnd } from '../core/sticky.ts'
import type { ScriptWord } from './model.ts'

// The parser forgives, and a tree that left something out would be a yes to a command that nobody saw.
// So all the text that is in no word must be of these forms.

const IN_COMMAND = /[ \t]+|\\\n/y
const BETWEEN_COMMANDS =
  /[ \t\n]+|\\\n|#[^\n]*|[;|)]|&(?!(?:\\\n)*>)|\((?!(?:\\\n)*\()|[{}!](?=(?:\\\n)*(?:[ \t\n;&|<>)]|$))|\{(?=\()/y
const COMMAND_END = /(?:[ \t]|\\\n)*(?:[\n;&|)#]|$)/y
const BEFORE_REDIRECTION = /(?:\\\n)*[<>]/y

function isMadeOf(piece: RegExp, script: string, start: number, end: number): boolean {
  let offset = start
  while (offset >= 0 && offset < end) offset = matchEnd(piece, script, offset)
  return offset === end
}

export function isBlank(script: string, start: number, end: number): boolean {
  return (end === start + 1 && script[start] === ' ') || isMadeOf(IN_COMMAND, script, start, end)
}

/** Whether a stretch holds only blanks, comments, operators and the marks of groups. */
export function isPunctuation(script: string, start: number, end: number): boolean {
  return isMadeOf(BETWEEN_COMMANDS, script, start, end)
}

export function endsCommand(script: string, offset: number): boolean {
  return matchEnd(COMMAND_END, script, offset) >= 0
}

/** Whether Bash would take what the parser calls a word for the start of the redirection after it. */
export function isDescriptor(script: string, { bare, end }: ScriptWord): boolean {
  return script[end] !== ' ' && matchEnd(BEFORE_REDIRECTION, script, end) >= 0 && /^(?:\d+$|\{)/.test(bare)
}
