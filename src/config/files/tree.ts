import type { ConfigWarning } from '../../../schemas/config.ts'
import { LIMITS } from '../../core/limits.ts'
import { PRICES } from '../../core/prices.ts'
import { afford, affordText } from '../../core/work.ts'
import { TOO_DEEP, TOO_INTRICATE } from '../../messages/config-files.ts'
import { PLACEHOLDER, WINDOWS_PATH } from '../../messages/config-warnings.ts'
import type { Failure } from '../../messages/failure.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { joinList } from '../../words/tcl-join.ts'
import { MOST_WARNINGS } from '../warnings.ts'

/** What every format reads into. Aliases let several parents share one node. */
export type FileNode = Scalar | Sequence | Mapping

interface Node {
  line: number
  /** A custom tag of YAML. */
  tag?: string
  /** A secret setting reads it. */
  isSecret?: boolean
}

export interface Scalar extends Node {
  kind: 'scalar'
  /** As it was written. A null has none. */
  text: string | undefined
  /** Its text for a numeric type, where the format spells numbers in its own way: `1_000`, `.inf`. */
  number?: string
  /** Its text for `expand`, where the format's quotes protect a `$`. */
  template?: string
  /** The variables that were expanded into it. */
  variables?: readonly string[]
  /** Its text without the line ends that those variables end in. */
  trimmed?: string
  /** Its key stood alone. This is the fault, wherever that has no meaning. */
  bare?: Failure
  isBase64?: boolean
}

export interface Sequence extends Node {
  kind: 'sequence'
  items: FileNode[]
}

/** A later pair wins over an earlier one with the same key. */
export interface Mapping extends Node {
  kind: 'mapping'
  pairs: Pair[]
  /** Its keys are the items of a list. */
  isSet?: boolean
}

export interface Pair {
  key: string
  node: FileNode
  line: number
  /** It stands for a default of every section, which need not concern each of them. */
  isShared?: boolean
  /** Its key is part of a secret. */
  isSecret?: boolean
}

/** Why a file cannot be read. It is thrown, to get out of a parser's callbacks, and caught in `read.ts`. */
export class FileFault extends Error {
  constructor(
    readonly failure: Failure,
    readonly line?: number,
  ) {
    super(failure.code)
  }
}

export function pay(units: number, line?: number): void {
  if (!afford(units)) throw new FileFault(TOO_INTRICATE, line)
}

export function payForText(text: string, line: number): void {
  if (!affordText(text.length)) throw new FileFault(TOO_COSTLY, line)
}

export function checkDepth(depth: number, line: number): void {
  if (depth > LIMITS.nesting) throw new FileFault(TOO_DEEP, line)
}

/** Pays for a visit to a node. Aliases let a small file hold a vast tree, so every walk pays as it goes. */
export function enter(node: FileNode, depth: number): void {
  if (node.kind !== 'scalar') checkDepth(depth, node.line)
  pay(PRICES.config.node, node.line)
}

/** As many as the densest file of 1 MiB has. They are paid for with its characters. */
const PREPAID = { values: 530_000, tokens: 1_100_000 }
export const WINDOWS_START = /^(?:[A-Za-z]:\\|\.\.?\\|\\\\[\w\\])/
const CONTROL_ESCAPE = /\\[0abefnrtvxuLNPU]/
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}]/u

/** Makes the nodes of a request's files, and bounds their number. */
export class TreeBuilder {
  /** What the reader of the present file has to warn of. */
  notes: { warning: ConfigWarning; line: number }[] = []
  private values = 0
  private tokens = 0

  scalar(text: string | undefined, line: number): Scalar {
    this.count(line)
    return { kind: 'scalar', text, line }
  }

  /** A scalar whose backslashes were escapes. `written` is what stood between its quotes. */
  escaped(text: string, written: string, line: number): Scalar {
    const isMangled =
      WINDOWS_START.test(written) && CONTROL.test(text) && CONTROL_ESCAPE.test(written.replaceAll('\\\\', ''))
    if (isMangled) this.note(WINDOWS_PATH, line)
    return this.scalar(text, line)
  }

  sequence(line: number, items: FileNode[] = []): Sequence {
    this.count(line)
    return { kind: 'sequence', items, line }
  }

  mapping(line: number, pairs: Pair[] = []): Mapping {
    this.count(line)
    return { kind: 'mapping', pairs, line }
  }

  note(warning: ConfigWarning, line: number): void {
    if (this.notes.length <= MOST_WARNINGS) this.notes.push({ warning, line })
  }

  /** Warns of text that the format's own tool would fill in. */
  notePlaceholder(placeholder: RegExp, text: string, line: number): void {
    if (placeholder.test(text)) this.note(PLACEHOLDER, line)
  }

  count(line: number): void {
    if (++this.values > PREPAID.values) pay(PRICES.config.furtherValue, line)
  }

  countToken(line: number): void {
    if (++this.tokens > PREPAID.tokens) pay(PRICES.config.yaml.furtherToken, line)
  }
}

export function childrenOf(node: FileNode): readonly FileNode[] {
  if (node.kind === 'scalar') return []
  return node.kind === 'sequence' ? node.items : node.pairs.map((pair) => pair.node)
}

/** Visits a node and all below it. A node that aliases share is visited each time. */
export function visitAll(node: FileNode, depth: number, visit: (node: FileNode) => void): void {
  enter(node, depth)
  visit(node)
  if (node.kind !== 'scalar') for (const child of childrenOf(node)) visitAll(child, depth + 1, visit)
}

/** A node as text: a sequence is a Tcl list, and a mapping a Tcl dict. */
export function textOfNode(node: FileNode, depth: number, textOf: (scalar: Scalar) => string): string {
  enter(node, depth)
  if (node.kind === 'scalar') {
    const text = textOf(node)
    payForText(text, node.line)
    return text
  }
  const inner = (child: FileNode): string => textOfNode(child, depth + 1, textOf)
  const parts =
    node.kind === 'sequence' ? node.items.map(inner) : node.pairs.flatMap((pair) => [pair.key, inner(pair.node)])
  pay(parts.reduce((sum, part) => sum + part.length + 1, 0) * PRICES.config.joinedCharacter, node.line)
  return joinList(parts)
}

/** Visits each pair under its dotted name. `visit` returns true to go on into a mapping. */
export function walk(
  root: Mapping,
  visit: (name: string, pair: Pair, depth: number, outerTag: string | undefined) => boolean,
): void {
  const descend = (parent: Mapping, prefix: string, depth: number, tag: string | undefined): void => {
    for (const pair of parent.pairs) {
      const { key, node, line } = pair
      const name = prefix + key
      enter(node, depth)
      pay(name.length * PRICES.config.nameCharacter, line)
      if (visit(name, pair, depth, tag) && node.kind === 'mapping')
        descend(node, `${name}.`, depth + 1, node.tag ?? tag)
    }
  }
  descend(root, '', 2, root.tag)
}
