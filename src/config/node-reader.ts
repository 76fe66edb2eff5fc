import type { Json, Source } from '../../schemas/common.ts'
import type { ConfigWarning } from '../../schemas/config.ts'
import { type JsonObject, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { customTag } from '../messages/config-files.ts'
import { doubtOfValue, keptLineEnd, setTwice } from '../messages/config-warnings.ts'
import { Failure } from '../messages/failure.ts'
import { charactersOfBytes, readBase64 } from '../text/bytes.ts'
import { isWrittenAsJson } from '../values/parts.ts'
import { AFTER_DOMAIN } from './dotted-keys.ts'
import { readJson } from './files/json.ts'
import {
  enter,
  FileFault,
  type FileNode,
  type Mapping,
  type Pair,
  pay,
  payForText,
  type Scalar,
  TreeBuilder,
  textOfNode,
  visitAll,
} from './files/tree.ts'
import {
  asWholeNumber,
  doubtAbout,
  isInteger,
  isUnset,
  keepsLineEnds,
  type Notation,
  type Octal,
  type Target,
  textFor,
} from './leniency.ts'
import { mapItems, partOf, splitRaw, takesMapping } from './raw.ts'
import { Respelling } from './respelling.ts'
import type { Warnings } from './warnings.ts'

/** Where a dotted key leaves this mapping for one that is declared inside it; -1 if it is one key. */
export function innerDot(target: Target | undefined, key: string, node?: FileNode): number {
  const dot = key.indexOf('.')
  if (dot < 0) return dot
  if (target?.declaration.type === 'object') {
    return partOf(target, key) === undefined && takesMapping(partOf(target, key.slice(0, dot))) ? dot : -1
  }
  const items = partOf(target, key)
  if (!takesMapping(items) || node?.kind === 'mapping' || AFTER_DOMAIN.test(key.slice(dot + 1))) return -1
  const last = key.lastIndexOf('.')
  if (items?.declaration.type === 'dict') return dot
  if (partOf(items, key.slice(last + 1)) !== undefined) return last
  return node?.kind === 'scalar' && node.text?.startsWith('{') ? -1 : dot
}

/** The pairs of a mapping, with dotted keys gathered under the mappings that they reach into. */
function pairsOf(mapping: Mapping, target: Target | undefined): Pair[] {
  const pairs: Pair[] = []
  const inner = new Map<string, Pair[]>()
  for (const pair of mapping.pairs) {
    const { node, line } = pair
    pay(pair.key.length * PRICES.config.nameCharacter, line)
    const dot = innerDot(target, pair.key, node)
    const key = dot < 0 ? pair.key : pair.key.slice(0, dot)
    if (dot < 0 && !(node.kind === 'mapping' && node.tag === undefined && takesMapping(partOf(target, key)))) {
      pairs.push(pair)
      continue
    }
    const gathered = inner.get(key) ?? []
    if (!inner.has(key)) pairs.push({ key, line, node: { kind: 'mapping', pairs: gathered, line } })
    inner.set(key, gathered)
    if (dot >= 0) gathered.push({ key: pair.key.slice(dot + 1), node, line })
    else if (node.kind === 'mapping') {
      pay(node.pairs.length * PRICES.config.node, line)
      for (const each of node.pairs) gathered.push(each)
    }
  }
  return pairs
}

/** The line of what a path leads to, or of the last thing on its way. */
export function lineAt(
  node: FileNode,
  target: Target | undefined,
  path: readonly (string | number)[],
): number | undefined {
  const [step, ...rest] = path
  if (step === undefined || node.kind === 'scalar') return undefined
  const pair = node.kind === 'mapping' ? pairsOf(node, target).findLast(({ key }) => key === step) : undefined
  const child = node.kind === 'sequence' ? node.items[Number(step)] : pair?.node
  return child && (lineAt(child, partOf(target, step), rest) ?? pair?.line ?? child.line)
}

/** Turns what a file or a variable has for one setting into a raw value. It throws a `FileFault`. */
export class NodeReader {
  /** Inside JSON text, lines are not those of the file. */
  private isInText = false
  private hasWarnedOfLineEnd = false
  private hasWarnedOfDoubt = false

  constructor(
    private readonly name: string,
    private readonly source: Source,
    private readonly isSecret: boolean,
    private readonly warnings: Warnings | undefined,
    private readonly notation: Notation | undefined,
  ) {}

  read(node: FileNode, target: Target, octal: Octal): Json {
    const raw = this.rawOf(node, target, octal, 2)
    const { type } = target.declaration
    if (typeof raw !== 'string' || (type !== 'list' && !takesMapping(target))) return raw
    const isJsonOnly = isWrittenAsJson(target.type)
    const json = isJsonOnly || this.source.variable !== undefined ? this.parseJson(raw, type === 'list') : undefined
    if (json !== undefined) return this.rawOf(json, target, octal, 2)
    if (isJsonOnly) return raw
    const doubt = doubtAbout(raw, target.declaration)
    if (doubt !== undefined) this.warn(doubt(this.name))
    return this.withWholeNumbers(raw, target)
  }

  private warn(warning: ConfigWarning, line?: number): void {
    this.warnings?.add(warning, line === undefined || this.isInText ? this.source : { ...this.source, line })
  }

  private parseJson(text: string, isList: boolean): FileNode | undefined {
    if (!text.trimStart().startsWith(isList ? '[' : '{')) return undefined
    pay(text.length * PRICES.config.fileCharacter)
    const builder = new TreeBuilder()
    try {
      const json = readJson(text, builder)
      this.isInText = true
      for (const { warning } of builder.notes) this.warn(warning)
      return json
    } catch (error) {
      if (error instanceof FileFault && error.failure.code === 'syntax') return undefined
      throw error
    }
  }

  private withWholeNumbers(text: string, target: Target): Json {
    const items = partOf(target, 0)
    if (items === undefined || !isInteger(items.declaration.type) || !/[.eE]/.test(text)) return text
    return mapItems(splitRaw(target, text), (item) => asWholeNumber(String(item)))
  }

  private check(node: FileNode, target?: Target): void {
    if (node.tag !== undefined) throw new FileFault(customTag(this.isSecret ? {} : { tag: node.tag }), node.line)
    if (node.kind === 'scalar' && node.bare && target?.declaration.type !== 'boolean') {
      throw new FileFault(node.bare, node.line)
    }
  }

  private rawOf(node: FileNode, target: Target | undefined, outer: Octal, depth: number): Json {
    const octal = target?.declaration.octal ?? outer
    if (node.kind === 'scalar') {
      enter(node, depth)
      this.check(node, target)
      const text = this.textOf(node, target)
      return text === null || target === undefined ? text : this.respelt(text, target, octal, node.line)
    }
    if (target === undefined) {
      visitAll(node, depth, (inner) => this.check(inner))
      return textOfNode(node, depth, ({ text = '' }) => text)
    }
    enter(node, depth)
    this.check(node)
    if (node.kind === 'sequence') return node.items.map((item) => this.rawOf(item, partOf(target, 0), octal, depth + 1))
    if (!node.isSet || target.declaration.type !== 'list') return this.objectOf(node, target, octal, depth)
    return Object.keys(this.objectOf(node, target, octal, depth))
  }

  private objectOf(mapping: Mapping, target: Target, octal: Octal, depth: number): JsonObject {
    const object: JsonObject = {}
    const seen = new Set<string>()
    for (const { key, node, line } of pairsOf(mapping, target)) {
      if (seen.has(key)) this.warn(setTwice(this.isSecret ? undefined : key), line)
      seen.add(key)
      payForText(key, line)
      const part = partOf(target, key)
      if (part !== undefined && node.kind === 'scalar' && isUnset(part.declaration, node, this.notation)) {
        enter(node, depth)
        delete object[key]
      } else setOwn(object, key, this.rawOf(node, part, octal, depth + 1))
    }
    return object
  }

  private respelt(text: string, target: Target, octal: Octal, line: number): string {
    if (this.notation === undefined || this.isInText) return text
    const respelling = new Respelling(this.notation, line)
    const respelt = respelling.of(text, target, octal)
    if (respelling.doubt !== undefined && !this.hasWarnedOfDoubt) {
      this.hasWarnedOfDoubt = true
      this.warn(doubtOfValue(this.name, respelling.doubt, this.isSecret), line)
    }
    return respelt
  }

  private textOf(node: Scalar, target: Target | undefined): string | null {
    const type = target?.declaration.type ?? 'string'
    payForText(node.text ?? '', node.line)
    if (node.trimmed !== undefined && keepsLineEnds(type) && !this.hasWarnedOfLineEnd) {
      this.hasWarnedOfLineEnd = true
      this.warn(keptLineEnd(this.name))
    }
    if (node.text === undefined && target?.declaration.nullOk) return null
    const bytes = node.isBase64 && type === 'bytes' ? readBase64(node.text ?? '') : undefined
    if (bytes instanceof Failure) throw new FileFault(bytes.as('invalid-value'), node.line)
    return bytes === undefined ? textFor(type, node) : charactersOfBytes(bytes)
  }
}
