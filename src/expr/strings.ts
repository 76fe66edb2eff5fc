import { LIMITS } from '../core/limits.ts'
import { matchEnd } from '../core/sticky.ts'
import { missingCloser, NO_COMMANDS, NO_VARIABLE_NAME, OPEN_VARIABLE_NAME, TOO_DEEP } from '../messages/expr.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { readBackslash } from '../words/backslash.ts'
import { closingBrace } from '../words/tcl-split.ts'
import type { Program } from './program.ts'

const VARIABLE_NAME = /(?:\w|:{2,})*/y
const BACKSLASH_IN_BRACES = /\\(?:(\n[ \t]*)|.)/gs

function startsVariable(source: string, dollar: number): boolean {
  const next = source[dollar + 1]
  return next === '{' || next === '(' || matchEnd(VARIABLE_NAME, source, dollar + 1) > dollar + 1
}

/** Compiles text with variables and backslashes up to a closing mark, and returns the offset after the mark. */
function compileSubstituted(program: Program, open: number, closer: string, depth: number): Outcome<number> {
  const { source } = program
  let count = 1
  let literal = ''
  let offset = open + 1
  while (source[offset] !== closer) {
    const mark = source[offset]
    if (mark === undefined) return program.blame(missingCloser({ closer }), { start: open, end: source.length })
    if (mark === '[') return program.blame(NO_COMMANDS, { start: offset, end: offset + 1 })
    if (mark === '$' && startsVariable(source, offset)) {
      program.add({ kind: 'push', operand: literal }, { start: open, end: offset })
      const end = compileVariable(program, offset, depth + 1)
      if (end instanceof Failure) return end
      count += 2
      literal = ''
      offset = end
    } else {
      const { value, end } = mark === '\\' ? readBackslash(source, offset) : { value: mark, end: offset + 1 }
      literal += value
      offset = end
    }
  }
  const range = { start: open, end: offset + 1 }
  program.add({ kind: 'push', operand: literal }, range)
  if (count > 1) program.add({ kind: 'join', count }, range)
  return range.end
}

function compileElement(program: Program, start: number, open: number, depth: number): Outcome<number> {
  program.add({ kind: 'push', operand: program.source.slice(start + 1, open + 1) }, { start, end: open })
  const end = compileSubstituted(program, open, ')', depth)
  if (end instanceof Failure) return end
  program.variables.add(program.source.slice(start + 1, end))
  program.add({ kind: 'push', operand: ')' }, { start, end })
  program.add({ kind: 'join', count: 3 }, { start, end })
  program.add({ kind: 'load' }, { start, end })
  return end
}

function compileVariable(program: Program, start: number, depth: number): Outcome<number> {
  const { source } = program
  const dollar = { start, end: start + 1 }
  if (depth > LIMITS.nesting) return program.blame(TOO_DEEP, dollar)
  if (!startsVariable(source, start)) return program.blame(NO_VARIABLE_NAME, dollar)
  const isBraced = source[start + 1] === '{'
  const end = isBraced ? source.indexOf('}', start) + 1 : matchEnd(VARIABLE_NAME, source, start + 1)
  if (end === 0) return program.blame(OPEN_VARIABLE_NAME, { start, end: source.length })
  if (!isBraced && source[end] === '(') return compileElement(program, start, end, depth)
  const name = isBraced ? source.slice(start + 2, end - 1) : source.slice(start + 1, end)
  program.variables.add(name)
  program.add({ kind: 'push', operand: name }, { start, end })
  program.add({ kind: 'load' }, { start, end })
  return end
}

function compileBraced(program: Program, start: number): Outcome<number> {
  const { source } = program
  const close = closingBrace(source, start)
  if (close === source.length) return program.blame(missingCloser({ closer: '}' }), { start, end: close })
  const operand = source
    .slice(start + 1, close)
    .replace(BACKSLASH_IN_BRACES, (sequence: string, lineEnd?: string) => (lineEnd === undefined ? sequence : ' '))
  program.add({ kind: 'push', operand }, { start, end: close + 1 })
  return close + 1
}

/** Compiles the variable, quoted string or braced string at an offset, and returns where it ends. */
export function compileString(program: Program, start: number, depth: number): Outcome<number> {
  const mark = program.source[start]
  if (mark === '$') return compileVariable(program, start, depth)
  return mark === '{' ? compileBraced(program, start) : compileSubstituted(program, start, '"', depth)
}
