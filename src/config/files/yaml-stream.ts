import type { Composer, CST, LineCounter, ParsedNode, Parser } from 'yaml'
import { library } from '../../core/libraries.ts'
import { LIMITS } from '../../core/limits.ts'
import { PRICES } from '../../core/prices.ts'
import { BAD_YAML, parserFault, YAML_FAULTS } from '../../messages/config-files.ts'
import { checkDepth, FileFault, pay, type TreeBuilder } from './tree.ts'

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection

/** Takes what the library has composed. A large collection comes in pieces, and its rest comes with its parent. */
export interface YamlSink {
  piece(of: CST.Token, node: ParsedNode): void
  document(contents: ParsedNode | null): void
}

export const TOKENS_PER_PIECE = 4096

function isCollection(token: CST.Token): token is Collection {
  return token.type === 'block-map' || token.type === 'block-seq' || token.type === 'flow-collection'
}

function offsetOf(item: CST.CollectionItem | undefined): number | undefined {
  return (item?.start[0] ?? item?.key ?? item?.sep?.[0])?.offset
}

function leadingComma({ start }: CST.CollectionItem): number {
  const first = start.findIndex(({ type }) => type !== 'space' && type !== 'newline' && type !== 'comment')
  return start[first]?.type === 'comma' ? first : -1
}

/**
 * Drives the library's parser one token at a time. Its trees take 400 bytes for a character of dense YAML, so the items
 * that are complete are cut off each open collection as it grows, composed by themselves, and let go.
 */
export class YamlStream {
  private readonly yaml = library('yaml')
  readonly lines: LineCounter = new this.yaml.LineCounter()
  private readonly parser: Parser = new this.yaml.Parser(this.lines.addNewLine)
  private readonly composer = this.newComposer()
  private directives: CST.Token[] = []
  private fault: FileFault | undefined

  constructor(
    private readonly builder: TreeBuilder,
    private readonly tokensPerPiece: number,
  ) {}

  read(text: string, sink: YamlSink): void {
    const { parser, lines } = this
    lines.addNewLine(0)
    let count = 0
    let isScalar = false
    for (const lexeme of new this.yaml.Lexer().lex(text)) {
      const line = lines.lineStarts.length
      // The parser searches its run of blank lines anew at each comment, and nothing here needs comments.
      if (!isScalar && this.isPlainComment(text, lexeme)) parser.offset += lexeme.length
      else for (const token of parser.next(lexeme)) this.take(token, sink)
      isScalar = !isScalar && lexeme === this.yaml.CST.SCALAR
      if (isScalar) continue
      this.builder.countToken(line)
      // Beside the collections, the stack holds the document and a scalar.
      if (parser.stack.length > LIMITS.nesting) checkDepth(parser.stack.length - 2, line)
      if (++count % this.tokensPerPiece === 0) this.cutPieces(sink)
    }
    for (const token of parser.end()) this.take(token, sink)
    for (const document of this.composer.end(true, text.length)) sink.document(document.contents)
  }

  private isPlainComment(text: string, lexeme: string): boolean {
    const { offset } = this.parser
    return lexeme.startsWith('#') && /[ \t\n]/.test(text.charAt(offset - 1)) && text[offset + lexeme.length] === '\n'
  }

  private take(token: CST.Token, sink: YamlSink): void {
    if (token.type === 'error') throw this.faultAt(token.offset, 'UNEXPECTED_TOKEN')
    if (token.type === 'directive') this.directives.push(token)
    if (token.type === 'document') this.directives = []
    for (const document of this.composer.next(token)) {
      const [error] = document.errors
      if (error !== undefined) throw this.faultAt(error.pos[0], error.code)
      sink.document(document.contents)
    }
  }

  private faultAt(offset: number, code: string): FileFault {
    const failure = YAML_FAULTS.get(code) ?? parserFault({ format: 'YAML', code })
    this.fault ??= new FileFault(failure, this.lines.linePos(offset).line)
    return this.fault
  }

  /** The failsafe schema leaves every scalar as text, so `NO` and `00420` stay what they are. */
  private newComposer(): Composer {
    const options = { schema: 'failsafe', uniqueKeys: false, merge: false, keepSourceTokens: true }
    // Left to itself, it gathers every fault and warning as an `Error`, and a file can hold a million.
    const onError = (
      at: number | number[] | { offset: number },
      code: string,
      _: string,
      isWarning?: boolean,
    ): void => {
      if (!isWarning)
        throw this.faultAt(typeof at === 'number' ? at : Array.isArray(at) ? (at[0] ?? 0) : at.offset, code)
    }
    return Object.assign(new this.yaml.Composer(options), { onError })
  }

  private cutPieces(sink: YamlSink): void {
    for (const token of this.parser.stack) {
      const piece = isCollection(token) && token.items.length > 1 ? this.cut(token) : undefined
      const node = piece && this.compose(piece)
      if (!node || !isCollection(token)) continue
      sink.piece(token, node)
      // The rest starts here now, which is where a key that is left out is taken to be.
      token.offset = offsetOf(token.items[0]) ?? token.offset
    }
  }

  /** Takes all but the last item off a collection, as a collection of their own. */
  private cut(token: Collection): Collection | undefined {
    if (token.type === 'block-map') return { ...token, items: token.items.splice(0, token.items.length - 1) }
    if (token.type === 'block-seq') return { ...token, items: token.items.splice(0, token.items.length - 1) }
    const { items, start } = token
    const end = items.findLastIndex((item) => leadingComma(item) >= 0)
    // Only the last item may still be waiting for its comma.
    const lacking = items[Math.max(end, 0) + 1]
    if (lacking !== undefined && lacking !== items.at(-1)) {
      const offset = offsetOf(lacking) ?? start.offset
      throw new FileFault(BAD_YAML.missing, this.lines.linePos(offset).line)
    }
    const next = items[end]
    if (next === undefined || end === 0) return undefined
    const [comma = start] = next.start.splice(leadingComma(next), 1)
    const close: CST.SourceToken =
      start.source === '['
        ? { ...comma, type: 'flow-seq-end', source: ']' }
        : { ...comma, type: 'flow-map-end', source: '}' }
    return { ...token, items: [...items.splice(0, end), { start: [comma] }], end: [close] }
  }

  /** A parser of its own finishes the piece as a document, under the directives of the real one. */
  private compose(piece: Collection): ParsedNode | null | undefined {
    const { offset } = piece
    const start: CST.SourceToken[] = [
      { type: 'doc-start', offset, indent: 0, source: '---' },
      { type: 'newline', offset, indent: 0, source: '\n' },
    ]
    const finisher = new this.yaml.Parser()
    finisher.stack.push({ type: 'document', offset, start }, piece)
    pay(this.directives.length * PRICES.config.yaml.furtherToken)
    const [document] = this.newComposer().compose([...this.directives, ...finisher.end()])
    return document?.contents
  }
}
