import { matchEnd } from '../../core/sticky.ts'
import { BAD_DOTENV } from '../../messages/config-files.ts'
import { KEPT_BACKSLASH, UNCLEAR_QUOTES } from '../../messages/config-warnings.ts'
import { TextCursor } from './cursor.ts'
import { FileFault, type Mapping, type Scalar, type TreeBuilder, WINDOWS_START } from './tree.ts'

const SPACES = /[^\S\n]*/y
const REST_OF_LINE = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y
const EXPORT = /export[^\S\n]+(?=[\p{L}\p{N}_.-])/uy
const NAME = /[\p{L}\p{N}_.-]+/uy
/** Compose takes a colon too. `://` is a stray address, and `:=` is from a makefile. */
const SEPARATOR = /=|:(?!\/\/|=)/y
const LINE = /[^\n]*\n?/y
const OPENING_QUOTE = /[^\S\n]*["'`]/y
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' }))
/** What Compose and python-dotenv take for an escape in double quotes, and other readers do not. */
const DISPUTED_ESCAPE = /\\[abfv0']/

/** The first quote that no backslash escapes. */
function closingQuote(text: string, open: number): number {
  const mark = text[open]
  for (let offset = open + 1; offset < text.length; offset++) {
    if (text[offset] === mark) return offset
    if (mark !== '`' && text[offset] === '\\') offset++
  }
  return -1
}

function endsValue(text: string, close: number): boolean {
  return close >= 0 && matchEnd(REST_OF_LINE, text, close + 1) >= 0
}

/** A shell ends `'C:\dir\'` at the first quote, and Compose reads on through `'Let\'s go'`. The line tells which is meant. */
function closingSingleQuote(text: string, open: number, doubt: () => void): number {
  const first = text.indexOf("'", open + 1)
  const later = closingQuote(text, open)
  if (first === later || !endsValue(text, first)) return later
  if (endsValue(text, later)) doubt()
  return first
}

function unescaped(content: string, dollar: string): string {
  return content.replace(/\\(.)/g, (written, letter: string) =>
    letter === '$' ? dollar : (ESCAPES.get(letter) ?? written),
  )
}

function readValue(cursor: TextCursor, builder: TreeBuilder): Scalar {
  const { text, line } = cursor
  if (!cursor.skip(OPENING_QUOTE)) {
    const written = cursor.take(LINE)
    const content = written.slice(0, /\s#/.exec(written)?.index).trim()
    const node = builder.scalar(content, line)
    if (content.includes('\\$')) node.template = content.replaceAll('\\$', () => '$$')
    return node
  }
  const open = cursor.offset - 1
  const isSingle = text[open] === "'"
  const close = isSingle
    ? closingSingleQuote(text, open, () => builder.note(UNCLEAR_QUOTES, line))
    : closingQuote(text, open)
  if (close < 0) throw new FileFault(BAD_DOTENV.openQuote, line)
  cursor.offset = close + 1
  if (!cursor.skip(REST_OF_LINE)) throw new FileFault(BAD_DOTENV.afterQuote, line)
  const quoted = text.slice(open + 1, close)
  const content = isSingle ? quoted.replaceAll("\\'", "'") : quoted
  const isDouble = text[open] === '"'
  if (isDouble && !WINDOWS_START.test(content) && DISPUTED_ESCAPE.test(content.replaceAll('\\\\', '')))
    builder.note(KEPT_BACKSLASH, line)
  const node = isDouble ? builder.escaped(unescaped(content, '$'), content, line) : builder.scalar(content, line)
  if (content.includes('$') && text[open] !== '`') {
    node.template = isDouble ? unescaped(content, '$$') : content.replaceAll('$', () => '$$')
  }
  return node
}

/** The dotenv libraries give no lines, and pass over what they cannot read. */
export function readDotenv(text: string, builder: TreeBuilder): Mapping {
  const root = builder.mapping(1)
  const cursor = new TextCursor(text)
  while (!cursor.isAtEnd) {
    cursor.skip(SPACES)
    if (cursor.skip(REST_OF_LINE)) continue
    const { line } = cursor
    cursor.skip(EXPORT)
    const key = cursor.take(NAME)
    const isBare = cursor.skip(REST_OF_LINE)
    if (!isBare) cursor.skip(SPACES)
    if (key === '' || !(isBare || cursor.skip(SEPARATOR))) throw new FileFault(BAD_DOTENV.line, line)
    const node = isBare ? builder.scalar(undefined, line) : readValue(cursor, builder)
    if (isBare) node.bare = BAD_DOTENV.line
    root.pairs.push({ key, node, line })
  }
  return root
}
