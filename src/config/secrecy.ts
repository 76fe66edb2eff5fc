import type { ConfigWarning } from '../../schemas/config.ts'
import { hiddenName } from '../messages/config-warnings.ts'
import type { Format } from './files/formats.ts'
import { type FileNode, type Pair, visitAll } from './files/tree.ts'
import type { Specs } from './setting.ts'

/** A value in a file, with the variable that it defines in dotenv. */
export interface Place {
  pair: Pair
  variable: string | undefined
}

/** A key that no spec has. */
export interface Stranger extends Place {
  name: string
  format: Format
  /** The value before it in its file. */
  before: Place | undefined
  /** Undefined if there was no room for one. */
  warning: ConfigWarning | undefined
}

/** Follows secrets through files: into the nodes that aliases share, the variables that fill them, and stray keys. */
export class Secrecy {
  readonly variables = new Set<string>()

  constructor(private readonly specs: Specs) {
    for (const { isSecret, variables } of specs.settings) {
      for (const { name } of isSecret ? variables : []) this.variables.add(name)
    }
  }

  /** Notes that a secret setting reads a node. */
  mark(root: FileNode): void {
    visitAll(root, 2, (node) => {
      node.isSecret = true
      if (node.kind === 'mapping') for (const pair of node.pairs) pair.isSecret = true
      if (node.kind === 'scalar') for (const name of node.variables ?? []) this.variables.add(name)
    })
  }

  /** Ask once all files are read. */
  isIn(root: FileNode, variable: string | undefined): boolean {
    if (!this.specs.hasSecrets) return false
    let isFound = this.isSecretAt(root, variable)
    if (root.kind !== 'scalar') visitAll(root, 2, (node) => (isFound ||= this.isSecretAt(node, undefined)))
    return isFound
  }

  /**
   * The warning to give in place of one whose key may be part of a secret. Ask in the order of the file, since the key
   * after a hidden one is as suspect.
   */
  screen(stranger: Stranger): ConfigWarning | undefined {
    const { pair, warning, format } = stranger
    if (!this.specs.hasSecrets) return undefined
    const { suggestions = [], source } = warning ?? {}
    const isHidden = pair.isSecret || this.isJoinedToSecret(stranger) || this.followsSecret(stranger)
    if (isHidden || suggestions.some((name) => this.isSecretName(name, format))) pair.node.isSecret = true
    if (!isHidden || source === undefined) return undefined
    const { variable: _, ...place } = source
    return { ...hiddenName(suggestions), source: place }
  }

  private isSecretAt(node: FileNode, variable: string | undefined): boolean {
    if (node.isSecret || (variable !== undefined && this.variables.has(variable))) return true
    return node.kind === 'scalar' && node.variables?.some((name) => this.variables.has(name)) === true
  }

  private isSecretName(name: string, { hasVariables }: Format): boolean {
    const { names, oldNames } = this.specs
    return hasVariables ? this.variables.has(name) : (names.exact(name) ?? oldNames.get(name))?.isSecret === true
  }

  /** In `token c2VjcmV0==` or `token:abc: 1` the separator was left out, and the secret became part of the key. */
  private isJoinedToSecret({ name, format }: Stranger): boolean {
    const end = name.search(/[^\p{L}\p{N}_.-]/u)
    return end > 0 && this.isSecretName(name.slice(0, end), format)
  }

  private followsSecret({ before, format, pair, warning }: Stranger): boolean {
    if (before === undefined || format.spills === undefined) return false
    if (!this.isSecretAt(before.pair.node, before.variable)) return false
    return format.spills === 'lines' || pair.line === before.pair.line || !warning?.suggestions?.length
  }
}
