import { matchEnd } from '../core/sticky.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { BRACES, NOT_UNDERSTOOD, TILDE } from '../messages/script.ts'
import type { Node, ScriptWord } from './model.ts'
import { markFault, readQuoted } from './quotes.ts'

/** Stands for a quoted part. No script holds it. */
export const QUOTED = '\0'

const PLAIN_WORD = /^[\w@%+=:,./-]+$/
const UNQUOTED = /[^ \t\n;&|<>()'"\\$`]+/y
const CONTINUATIONS = /(?:\\\n)*/y
const WORD_END = /[ \t\n;&|<>)]|$/y
export const ASSIGNMENT_START = /^[A-Za-z_]\w*(?:\+?=|\[)/
const BRACE_MARKS = /[{},]|\.\./g

interface Spelled extends Pick<ScriptWord, 'text' | 'bare'> {
  /** The text with a stand-in for each quoted brace. */
  outline: string
}

/** Reads a word by the forms that are understood. It must end where the parser says that it does. */
export function spell(script: string, node: Node): Outcome<Spelled> {
  let text = ''
  let bare = ''
  let outline = ''
  let offset = matchEnd(CONTINUATIONS, script, node.pos)
  while (offset < node.end) {
    const plainEnd = matchEnd(UNQUOTED, script, offset)
    const quoted = plainEnd < 0 ? (readQuoted(script, offset) ?? markFault(script, offset)) : undefined
    if (quoted instanceof Failure) return quoted
    const end = quoted?.end ?? Math.max(plainEnd, offset + 1)
    const part = quoted?.text ?? script.slice(offset, end)
    text += part
    bare += quoted === undefined ? part : QUOTED
    outline += quoted === undefined ? part : part.replace(/[{}]/g, QUOTED)
    offset = matchEnd(CONTINUATIONS, script, end)
  }
  const isWhole = offset === matchEnd(CONTINUATIONS, script, node.end) && matchEnd(WORD_END, script, offset) >= 0
  return isWhole && bare !== '' && !bare.startsWith('#') ? { text, bare, outline } : NOT_UNDERSTOOD
}

/** Bash looks for a `~` after `=` and `:` in any word that is shaped like an assignment. */
export function hasTilde(bare: string): boolean {
  return bare.startsWith('~') || (ASSIGNMENT_START.test(bare) && /[=:]~/.test(bare))
}

function fromBraceToBrace(text: string): string {
  const open = text.indexOf('{')
  return open < 0 ? '' : text.slice(open, text.lastIndexOf('}') + 1)
}

/** Whether `,` or `..` stands in a pair of braces. Bash also pairs a spare `}` with a `{` that was closed before. */
function hasPartedPair(outline: string): boolean {
  let depth = 0
  let isParted = false
  for (const [mark] of fromBraceToBrace(outline).matchAll(BRACE_MARKS)) {
    if (mark === '{') depth++
    else if (mark !== '}') {
      if (depth > 0) return true
      isParted = true
    } else if (depth > 0) depth--
    else if (isParted) return true
  }
  return false
}

/** Only what cannot expand passes, such as `{}` and `HEAD@{1}..HEAD@{2}`. What else the braces hold plays no part. */
export function hasBraces({ bare, outline }: Spelled, source: string): boolean {
  const inside = fromBraceToBrace(bare)
  if (inside === '') return false
  return inside.includes(',') || (inside.includes('..') && source.includes(',')) || hasPartedPair(outline)
}

function hasGlob(bare: string): boolean {
  const open = bare.indexOf('[')
  return bare.includes('*') || bare.includes('?') || (open >= 0 && bare.includes(']', open))
}

export function readWord(script: string, node: Node): ScriptWord {
  const { pos: start, end } = node
  const source = script.slice(start, end)
  if (PLAIN_WORD.test(source) && (script[end] === ' ' || matchEnd(WORD_END, script, end) >= 0)) {
    return { start, end, text: source, bare: source, isGlob: false, fault: undefined }
  }
  const refused = (fault: Failure): ScriptWord => ({ start, end, text: source, bare: QUOTED, isGlob: false, fault })
  const spelled = spell(script, node)
  if (spelled instanceof Failure) return refused(spelled)
  const { text, bare } = spelled
  if (hasTilde(bare)) return refused(TILDE)
  if (hasBraces(spelled, source)) return refused(BRACES)
  return { start, end, text, bare, isGlob: hasGlob(bare), fault: undefined }
}
