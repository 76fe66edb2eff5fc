import type { ErrorCode } from '../../../schemas/common.ts'
import { LIMITS } from '../../core/limits.ts'
import { PRICES } from '../../core/prices.ts'
import { afford, affordJson } from '../../core/work.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { joinList } from '../../words/tcl-join.ts'

/** What every format reads into. A scalar keeps its text as written, and a null has none. */
export type FileNode =
  | { kind: 'scalar'; text: string | undefined; line: number }
  | { kind: 'sequence'; items: FileNode[]; line: number }
  | Mapping

/** A later pair wins over an earlier one with the same key. */
export interface Mapping {
  kind: 'mapping'
  pairs: Pair[]
  line: number
}

export interface Pair {
  key: string
  node: FileNode
  line: number
}

/**
 * Why a file cannot be read. It is thrown, to get out of a parser's callbacks, and caught in `read.ts`.
 * Its message never quotes the file, which may hold secrets.
 */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly line?: number,
    readonly code: ErrorCode = 'syntax',
  ) {
    super(message)
  }
}

export function tooIntricate(line?: number): FileFault {
  return new FileFault('the file is too large or too intricate for one request', line, 'limit')
}

export function pay(units: number, line?: number): void {
  if (!afford(units)) throw tooIntricate(line)
}

export function checkDepth(depth: number, line: number): void {
  if (depth > LIMITS.nesting) throw new FileFault(`values may nest at most ${LIMITS.nesting} deep`, line, 'limit')
}

/** Pays for a visit to a node. Aliases let a small file hold a vast tree, so every walk pays as it goes. */
export function enter(node: FileNode, depth: number, text = ''): void {
  if (node.kind !== 'scalar') checkDepth(depth, node.line)
  pay(PRICES.config.node, node.line)
  if (!affordJson(text)) throw new FileFault(TOO_COSTLY.message, node.line, 'limit')
}

export function scalar(text: string | undefined, line: number): FileNode {
  return { kind: 'scalar', text, line }
}

export function mapping(line: number): Mapping {
  return { kind: 'mapping', pairs: [], line }
}

/** A node as text: a sequence is a Tcl list, and a mapping a Tcl dict. */
export function textOfNode(node: FileNode, depth: number): string {
  enter(node, depth)
  const inner = (child: FileNode): string => textOfNode(child, depth + 1)
  let text = node.kind === 'scalar' ? (node.text ?? '') : ''
  if (node.kind !== 'scalar') {
    const parts =
      node.kind === 'sequence' ? node.items.map(inner) : node.pairs.flatMap((pair) => [pair.key, inner(pair.node)])
    const characters = parts.reduce((sum, part) => sum + part.length, 0)
    pay(characters * 20, node.line)
    text = joinList(parts)
  }
  enter(node, depth, text)
  return text
}

/** Visits each pair under its dotted name. `visit` returns true to go on into a mapping. */
export function walk(root: Mapping, visit: (name: string, pair: Pair, depth: number) => boolean): void {
  const descend = (parent: Mapping, prefix: string, depth: number): void => {
    for (const pair of parent.pairs) {
      const name = prefix + pair.key
      enter(pair.node, depth, name)
      if (visit(name, pair, depth) && pair.node.kind === 'mapping') descend(pair.node, `${name}.`, depth + 1)
    }
  }
  descend(root, '', 2)
}
