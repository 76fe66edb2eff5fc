import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
} from 'yaml'
import { LIMITS } from '../../core/limits.ts'
import { PRICES } from '../../core/prices.ts'
import { checkDepth, FileFault, type FileNode, type Mapping, mapping, type Pair, pay, scalar } from './tree.ts'

const NULL = /^(?:|~|null|Null|NULL)$/
const CORE_TAG = /^(?:!|tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|timestamp|binary|merge))$/

/** The parser's own messages quote the file, so only their codes are used. */
const FAULTS = new Map(
  Object.entries({
    BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
    BAD_DQ_ESCAPE: 'a backslash in double quotes starts no known escape',
    BAD_SCALAR_START: 'a value that starts with this character needs quotes',
    BLOCK_AS_IMPLICIT_KEY: 'the indentation is wrong, or a value that holds ": " needs quotes',
    MISSING_CHAR: 'a quote, bracket, comma or colon is missing',
    MULTILINE_IMPLICIT_KEY: 'a key lacks its colon',
    TAB_AS_INDENT: 'a tab is used for indentation',
  }),
)

/** Feeds the parser one token at a time, so that size and depth are refused before they cost anything. */
function* boundedTokens(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine)
  lines.addNewLine(0)
  for (const lexeme of new Lexer().lex(text)) {
    pay(PRICES.config.yaml.token, lines.lineStarts.length)
    yield* parser.next(lexeme)
    // Beside the collections, the stack holds the document and a scalar.
    if (parser.stack.length > LIMITS.nesting) checkDepth(parser.stack.length - 2, lines.lineStarts.length)
  }
  yield* parser.end()
}

class YamlTree {
  /** Undefined while the anchored node is still being read. */
  private readonly anchors = new Map<string, FileNode | undefined>()

  constructor(private readonly lines: LineCounter) {}

  convert(node: ParsedNode | null, parentLine: number): FileNode {
    if (node === null) return scalar(undefined, parentLine)
    const { line } = this.lines.linePos(node.range[0])
    if (isAlias(node)) {
      const target = this.anchors.get(node.source)
      if (target === undefined) throw new FileFault('bad YAML: an alias names no anchor that ends before it', line)
      return target
    }
    if (node.tag !== undefined && !CORE_TAG.test(node.tag))
      throw new FileFault('bad YAML: custom tags are not supported', line)
    if (node.anchor !== undefined) this.anchors.set(node.anchor, undefined)
    let result: FileNode
    if (isMap(node)) result = this.convertPairs(node.items, line)
    else if (isSeq(node)) {
      const items = node.items.map((item) =>
        isPair<ParsedNode, ParsedNode>(item) ? this.convertPairs([item], line) : this.convert(item, line),
      )
      result = { kind: 'sequence', items, line }
    } else {
      const isNull =
        node.tag === undefined ? node.type === 'PLAIN' && NULL.test(node.source) : node.tag.endsWith(':null')
      result = scalar(isNull ? undefined : node.source, line)
    }
    if (node.anchor !== undefined) this.anchors.set(node.anchor, result)
    return result
  }

  private convertPairs(items: readonly { key: ParsedNode; value: ParsedNode | null }[], line: number): Mapping {
    const own = new Map<string, Pair>()
    const merged: FileNode[] = []
    for (const item of items) {
      const keyNode = this.convert(item.key, line)
      if (keyNode.kind !== 'scalar') throw new FileFault('bad YAML: a key must be plain text', keyNode.line)
      const key = keyNode.text ?? (isScalar(item.key) ? item.key.source : '')
      const node = this.convert(item.value, keyNode.line)
      if (key === '<<' && isScalar(item.key) && item.key.type === 'PLAIN') merged.push(node)
      else if (own.has(key)) throw new FileFault('bad YAML: a key is given twice', keyNode.line)
      else own.set(key, { key, node, line: keyNode.line })
    }
    const inherited = new Map<string, Pair>()
    for (const source of merged.flatMap((node) => (node.kind === 'sequence' ? node.items : [node]))) {
      if (source.kind !== 'mapping') throw new FileFault('bad YAML: only mappings can be merged', line)
      pay((1 + source.pairs.length) * PRICES.config.yaml.mergedPair, line)
      for (const pair of source.pairs) if (!own.has(pair.key) && !inherited.has(pair.key)) inherited.set(pair.key, pair)
    }
    return { ...mapping(line), pairs: [...inherited.values(), ...own.values()] }
  }
}

/** The failsafe schema leaves every scalar as text, so `NO` and `00420` stay what they are. */
export function readYaml(text: string): FileNode | undefined {
  pay(text.length * PRICES.config.yaml.character)
  const lines = new LineCounter()
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, merge: false })
  let root: FileNode | undefined
  for (const document of composer.compose(boundedTokens(text, lines), true, text.length)) {
    const [error] = document.errors
    if (error !== undefined) {
      const fault = FAULTS.get(error.code) ?? error.code.toLowerCase().replaceAll('_', ' ')
      throw new FileFault(`bad YAML: ${fault}`, lines.linePos(error.pos[0]).line)
    }
    const node = new YamlTree(lines).convert(document.contents, 1)
    if (node.kind === 'scalar' && node.text === undefined) continue
    if (root !== undefined) throw new FileFault('bad YAML: the file holds more than one document', node.line)
    root = node
  }
  return root
}
