import type { Redirect } from '../../schemas/script.ts'
import { spanOf } from '../core/code-points.ts'
import type { Failure } from '../messages/failure.ts'

/** A part of the script, in UTF-16 offsets. */
export interface Range {
  start: number
  end: number
}

/** Why a part of the script does not pass. */
export interface Objection extends Range {
  failure: Failure
}

export interface ScriptWord extends Range {
  /** What the program gets. For a glob it is the pattern, and for a word with a `fault` its source. */
  text: string
  /** The word with one stand-in for each quoted part: what Bash looks at for patterns, braces and keywords. */
  bare: string
  isGlob: boolean
  fault: Failure | undefined
}

/** A simple command. A construct that is not understood stands as one without words. */
export interface SimpleCommand extends Range {
  words: ScriptWord[]
  assignments: [name: string, value: string][]
  /** In the order that Bash applies them, so a group's come first. */
  redirects: Redirect[]
  /** The first thing in it, or in the redirections of its groups, that does not pass. */
  objection: Objection | undefined
}

/** The UTF-16 offsets of a node of the parser's tree. */
export interface Node {
  readonly pos: number
  readonly end: number
}

export function objectionTo({ pos, end }: Node, failure: Failure): Objection {
  return { failure, start: pos, end: Math.max(pos, end) }
}

export function earlier(a: Objection | undefined, b: Objection | undefined): Objection | undefined {
  return a === undefined || (b !== undefined && b.start < a.start) ? b : a
}

export function placed(script: string, { failure, start, end }: Objection): Failure {
  return failure.with({ span: spanOf(script, Math.min(start, script.length), Math.min(end, script.length)) })
}
