import { lazy } from '../../core/lazy.ts'
import { LIMITS } from '../../core/limits.ts'
import { PRICES } from '../../core/prices.ts'
import { MOST_FAULTS } from '../../core/refusal.ts'
import { BAD_EXPANSION, TOO_DEEP, unsetVariable } from '../../messages/config-files.ts'
import type { Failure } from '../../messages/failure.ts'
import { TextCursor } from './cursor.ts'
import {
  childrenOf,
  enter,
  FileFault,
  type FileNode,
  type Mapping,
  type Pair,
  pay,
  payForText,
  type Scalar,
} from './tree.ts'

const NAME = /[A-Za-z_]\w*/y
const TEXT = /[^${}]+/y
const ONE_REFERENCE = /^\$\{\w+(?::\?[^${}]*)?\}$/

/** Text, the same without the line ends that its variables ended in, and the variables that went into it. */
interface Expanded {
  text: string
  trimmed: string
  variables: readonly string[]
}

/** A scalar that could not be expanded. What may be said of it depends on whether a secret reads it. */
export interface ExpansionFault {
  node: Scalar
  failure: Failure
  /** The scalar is one reference in braces, so it holds no text of its own. */
  isReference: boolean
  /** The variable that it is the value of, in dotenv. */
  definedAs: string | undefined
}

/** The pairs whose values surely mean a variable. Without braces, `$` is as often part of a password, so the name must be the file's own. */
export function referringPairs({ pairs }: Mapping): Pair[] {
  const names = lazy(() => new Set(pairs.map(({ key }) => key)))
  return pairs.filter(({ node }) => {
    const template = node.kind === 'scalar' ? (node.template ?? node.text ?? '') : ''
    const references = template.includes('$') ? [...template.matchAll(/\$(?:\$|(\{)?([A-Za-z_]\w*))/g)] : []
    return references.some(([, brace, name]) => brace !== undefined || (name !== undefined && names().has(name)))
  })
}

/** Expands one scalar. What a variable gives is never read again. */
class Expansion implements Expanded {
  text = ''
  trimmed = ''
  readonly variables: string[] = []
  failure: Failure | undefined
  private readonly cursor: TextCursor

  constructor(
    template: string,
    private readonly line: number,
    private readonly valueFor: (name: string) => Expanded | undefined,
  ) {
    this.cursor = new TextCursor(template)
    this.readText(0, true)
  }

  /** Reads to the end, or to the brace that closes a reference. A fallback that is not needed is not `isUsed`. */
  private readText(depth: number, isUsed: boolean): void {
    const { cursor } = this
    if (depth > LIMITS.nesting) throw new FileFault(TOO_DEEP, this.line)
    let braces = 0
    while (!cursor.isAtEnd && (depth === 0 || braces > 0 || cursor.next !== '}')) {
      let text = cursor.take(TEXT)
      if (text === '' && cursor.skip('$')) text = cursor.skip('$') ? '$' : this.readReference(depth, isUsed)
      else if (text === '') {
        text = cursor.text.charAt(cursor.offset++)
        braces += text === '{' ? 1 : -1
      }
      if (isUsed) this.add({ text, trimmed: text, variables: [] })
    }
  }

  /** Reads from after a `$`, and gives that back if it starts no reference. */
  private readReference(depth: number, isUsed: boolean): string {
    const { cursor } = this
    const hasBraces = cursor.skip('{')
    const variable = cursor.take(NAME)
    if (variable === '' && !hasBraces) return '$'
    const value = isUsed ? this.valueFor(variable) : undefined
    const isFilled = value !== undefined && value.trimmed !== ''
    if (hasBraces && cursor.skip(':-')) {
      if (isFilled) this.add(value)
      this.readText(depth + 1, isUsed && !isFilled)
    } else {
      const start = hasBraces && cursor.skip(':?') ? cursor.offset : undefined
      if (start !== undefined) this.readText(depth + 1, false)
      const note = start === undefined ? undefined : cursor.text.slice(start, cursor.offset)
      if (value !== undefined && (isFilled || note === undefined)) this.add(value)
      else if (isUsed) this.failure ??= unsetVariable({ variable, note })
    }
    if (hasBraces && (variable === '' || !cursor.skip('}'))) {
      this.failure = BAD_EXPANSION
      cursor.offset = cursor.text.length
    }
    return ''
  }

  private add({ text, trimmed, variables }: Expanded): void {
    payForText(text, this.line)
    this.text += text
    this.trimmed += trimmed
    for (const variable of variables) {
      payForText(variable, this.line)
      this.variables.push(variable)
    }
  }
}

/** The variables that files may use: the caller's, then the lines of dotenv so far. */
export class Expander {
  /** The variables that were asked for. */
  readonly used = new Set<string>()
  private readonly earlier = new Map<string, Scalar>()

  constructor(private readonly variable: (name: string) => Scalar | undefined) {}

  /** Takes the lines of a dotenv file as variables for what follows, expanding each first if `faults` is given. */
  define(root: Mapping, faults: ExpansionFault[] | undefined): void {
    for (const { key, node } of root.pairs) {
      if (node.kind !== 'scalar' || node.bare) continue
      if (faults !== undefined) this.expandScalar(node, faults, key)
      this.earlier.set(key, node)
    }
  }

  /** Changes the scalars in place, each once however many aliases it has. */
  expand(root: Mapping, faults: ExpansionFault[]): void {
    const seen = new Set<FileNode>()
    const visit = (node: FileNode, depth: number): void => {
      enter(node, depth)
      if (node.kind === 'scalar') this.expandScalar(node, faults)
      else if (!seen.has(node)) {
        seen.add(node)
        for (const child of childrenOf(node)) visit(child, depth + 1)
      }
    }
    visit(root, 1)
  }

  private valueFor(name: string): Expanded | undefined {
    this.used.add(name)
    const given = this.variable(name)
    const found = given?.text ? given : (this.earlier.get(name) ?? given)
    if (found === undefined) return undefined
    const { text = '', trimmed = text, variables = [] } = found
    pay((1 + variables.length) * PRICES.config.node)
    return { text, trimmed, variables: [name, ...variables] }
  }

  private expandScalar(node: Scalar, faults: ExpansionFault[], definedAs?: string): void {
    const template = node.template ?? node.text ?? ''
    pay(template.length, node.line)
    if (node.variables !== undefined || !template.includes('$')) return
    const { text, trimmed, variables, failure } = new Expansion(template, node.line, (name) => this.valueFor(name))
    if (failure === undefined) node.text = text
    node.variables = [...new Set(variables)]
    if (trimmed !== text) node.trimmed = trimmed
    if (failure === undefined || faults.length >= MOST_FAULTS) return
    faults.push({ node, failure, isReference: ONE_REFERENCE.test(template), definedAs })
  }
}
