import type { CST, ParsedNode, Pair as ParsedPair, Scalar as ParsedScalar } from 'yaml'
import { library } from '../../core/libraries.ts'
import { PRICES } from '../../core/prices.ts'
import { BAD_YAML } from '../../messages/config-files.ts'
import { FileFault, type FileNode, type Mapping, type Pair, pay, type Scalar, type TreeBuilder } from './tree.ts'
import { TOKENS_PER_PIECE, type YamlSink, YamlStream } from './yaml-stream.ts'

const STANDARD = 'tag:yaml.org,2002:'
const STANDARD_TAGS = new Set('str int float bool null map seq timestamp binary merge set omap pairs value'.split(' '))
const NULL = /^(?:|~|null|Null|NULL)$/
const NOT_FINITE = /^([+-]?)\.(inf|Inf|INF|nan|NaN|NAN)$/

/** Pieces are composed out of order, so aliases stay as stand-ins until their document is whole. */
class YamlTree implements YamlSink {
  readonly documents: FileNode[] = []
  private readonly yaml = library('yaml')
  private readonly pieces = new Map<CST.Token, FileNode[]>()
  private readonly anchorOf = new Map<FileNode, string>()
  private readonly aliasOf = new Map<FileNode, string>()
  /** The keys that are more than their text: those with an anchor, aliases, and `<<`. */
  private readonly keyOf = new Map<Pair, Scalar>()
  private readonly orderedMaps = new Set<FileNode>()
  /** Undefined while the anchored node is still being linked. */
  private readonly anchors = new Map<string, FileNode | undefined>()

  constructor(
    private readonly text: string,
    private readonly builder: TreeBuilder,
    private readonly stream: YamlStream,
  ) {}

  piece(of: CST.Token, node: ParsedNode): void {
    const pieces = this.pieces.get(of) ?? []
    this.pieces.set(of, pieces)
    pieces.push(this.convert(node, 1))
  }

  document(contents: ParsedNode | null): void {
    const root = this.link(this.convert(contents, 1))
    this.anchors.clear()
    if (root.kind !== 'scalar' || root.text !== undefined) this.documents.push(root)
  }

  private lineOf(node: ParsedNode): number {
    return this.stream.lines.linePos(node.range[0]).line
  }

  private convert(node: ParsedNode | null, parentLine: number): FileNode {
    if (node === null) return this.builder.scalar(undefined, parentLine)
    const line = this.lineOf(node)
    if (this.yaml.isAlias(node)) {
      const standIn = this.builder.scalar('', line)
      this.aliasOf.set(standIn, node.source)
      return standIn
    }
    const { tag, anchor } = node
    const standard = tag?.startsWith(STANDARD) ? tag.slice(STANDARD.length) : ''
    const result = this.yaml.isScalar(node) ? this.convertScalar(node, standard, line) : this.convertItems(node)
    if (tag !== undefined && tag !== '!' && !STANDARD_TAGS.has(standard)) result.tag = tag.replace(STANDARD, '!!')
    if (standard === 'set' && result.kind === 'mapping') result.isSet = true
    if (standard === 'omap') this.orderedMaps.add(result)
    if (anchor !== undefined) this.anchorOf.set(result, anchor)
    return result
  }

  private convertScalar({ source, type, tag, range }: ParsedScalar.Parsed, standard: string, line: number): Scalar {
    const isPlain = tag === undefined && type === 'PLAIN'
    if (isPlain ? NULL.test(source) : standard === 'null') return this.builder.scalar(undefined, line)
    const node =
      type === 'QUOTE_DOUBLE'
        ? this.builder.escaped(source, this.text.slice(range[0] + 1, range[1]), line)
        : this.builder.scalar(source, line)
    if ((isPlain || standard === 'float') && NOT_FINITE.test(source)) node.number = source.replace('.', '')
    if (standard === 'binary') node.isBase64 = true
    return node
  }

  private convertItems(node: ParsedNode): FileNode {
    const { builder, yaml } = this
    const earlier = (node.srcToken && this.pieces.get(node.srcToken)) ?? []
    if (node.srcToken !== undefined) this.pieces.delete(node.srcToken)
    const line = earlier[0]?.line ?? this.lineOf(node)
    if (yaml.isMap(node)) {
      const pairs = node.items.map((item) => this.convertPair(item, line))
      return builder.mapping(
        line,
        earlier.flatMap((piece) => (piece.kind === 'mapping' ? piece.pairs : [])).concat(pairs),
      )
    }
    const items = (yaml.isSeq(node) ? node.items : []).map((item) =>
      yaml.isPair<ParsedNode, ParsedNode>(item)
        ? builder.mapping(line, [this.convertPair(item, line)])
        : this.convert(item, line),
    )
    return builder.sequence(
      line,
      earlier.flatMap((piece) => (piece.kind === 'sequence' ? piece.items : [])).concat(items),
    )
  }

  private convertPair({ key, value }: ParsedPair<ParsedNode | null, ParsedNode | null>, parentLine: number): Pair {
    const { isAlias, isScalar } = this.yaml
    const line = key === null ? parentLine : this.lineOf(key)
    if (key !== null && !isScalar(key) && !isAlias(key)) throw new FileFault(BAD_YAML.key, line)
    const pair = { key: key?.source ?? '', node: this.convert(value, line), line }
    const isMerge = isScalar(key) && key.type === 'PLAIN' && pair.key === '<<'
    const keyNode = isMerge || isAlias(key) || key?.anchor !== undefined ? this.convert(key, line) : undefined
    if (keyNode?.kind === 'scalar') this.keyOf.set(pair, keyNode)
    return pair
  }

  /** Puts each alias's node in its place, in the order of the text. */
  private link(node: FileNode): FileNode {
    const alias = this.aliasOf.get(node)
    if (alias !== undefined) {
      const target = this.anchors.get(alias)
      if (target === undefined) throw new FileFault(BAD_YAML.alias, node.line)
      return target
    }
    const anchor = this.anchorOf.get(node)
    if (anchor !== undefined) this.anchors.set(anchor, undefined)
    if (node.kind === 'sequence') node.items = node.items.map((item) => this.link(item))
    if (node.kind === 'mapping') this.linkPairs(node)
    const linked = this.orderedMaps.has(node) ? this.asOneMapping(node) : node
    if (anchor !== undefined) this.anchors.set(anchor, linked)
    return linked
  }

  private linkPairs(mapping: Mapping): void {
    const own = new Map<string, Pair>()
    const merged: FileNode[] = []
    for (const pair of mapping.pairs) {
      const written = this.keyOf.get(pair)
      const key = written && this.link(written)
      if (key !== undefined && key.kind !== 'scalar') throw new FileFault(BAD_YAML.key, pair.line)
      if (key !== written) pair.key = key?.text ?? ''
      pair.node = this.link(pair.node)
      if (key !== undefined && key === written && pair.key === '<<') merged.push(pair.node)
      else if (own.has(pair.key)) throw new FileFault(BAD_YAML.twice, pair.line)
      else own.set(pair.key, pair)
    }
    if (merged.length === 0) return
    const inherited = new Map<string, Pair>()
    for (const source of merged.flatMap((node) => (node.kind === 'sequence' ? node.items : [node]))) {
      if (source.kind !== 'mapping') throw new FileFault(BAD_YAML.merge, mapping.line)
      pay((1 + source.pairs.length) * PRICES.config.yaml.mergedPair, mapping.line)
      mapping.tag ??= source.tag
      for (const pair of source.pairs) if (!own.has(pair.key) && !inherited.has(pair.key)) inherited.set(pair.key, pair)
    }
    mapping.pairs = [...inherited.values(), ...own.values()]
  }

  /** An `!!omap` is a sequence of mappings with one pair each. */
  private asOneMapping(node: FileNode): FileNode {
    if (node.kind !== 'sequence') return node
    const pairs = node.items.flatMap((item) => (item.kind === 'mapping' && item.pairs.length === 1 ? item.pairs : []))
    return pairs.length === node.items.length ? this.builder.mapping(node.line, pairs) : node
  }
}

/** The documents of a file, but for the empty ones. */
export function readYaml(text: string, builder: TreeBuilder, tokensPerPiece = TOKENS_PER_PIECE): FileNode[] {
  pay(text.length * PRICES.config.yaml.character)
  const stream = new YamlStream(builder, tokensPerPiece)
  const tree = new YamlTree(text, builder, stream)
  stream.read(text, tree)
  return tree.documents
}
