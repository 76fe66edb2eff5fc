import { BAD_GITCONFIG } from '../../messages/config-files.ts'
import { TextCursor } from './cursor.ts'
import type { Mapping, Scalar, TreeBuilder } from './tree.ts'

const GAP = /[ \t\n]+|[#;][^\n]*/y
const SPACES = /[ \t]*/y
const COMMENT = /[#;][^\n]*/y
const SECTION = /[A-Za-z\d.-]*/y
const SUBSECTION_PART = /[^"\\\n]+|\\[^\n]/y
const KEY = /[A-Za-z][A-Za-z\d-]*/y
const PLAIN = /[^ \t\n"\\#;]+/y
const QUOTED = /[^\n"\\]+/y
const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\', '\n': '', '': '' }))

/** The start of the names below a header, which is read from after its `[`. */
function readHeader(cursor: TextCursor): string {
  const section = cursor.take(SECTION).toLowerCase()
  if (section !== '' && cursor.skip(']')) return `${section}.`
  if (cursor.take(SPACES) === '' || !cursor.skip('"')) throw cursor.fault(BAD_GITCONFIG.section)
  const start = cursor.offset
  while (cursor.skip(SUBSECTION_PART));
  const subsection = cursor.text.slice(start, cursor.offset).replace(/\\(.)/gs, '$1')
  if (!cursor.skip('"]')) throw cursor.fault(BAD_GITCONFIG.section)
  return `${section}.${subsection}.`
}

function readEscape(cursor: TextCursor): string {
  const character = ESCAPES.get(cursor.next)
  if (character === undefined) throw cursor.fault(BAD_GITCONFIG.escape)
  cursor.offset++
  return character
}

function readValue(cursor: TextCursor, builder: TreeBuilder): Scalar {
  cursor.skip(SPACES)
  const { line, offset: start } = cursor
  let value = ''
  let isQuoted = false
  for (;;) {
    const gap = isQuoted ? '' : cursor.take(SPACES)
    if (cursor.isAtEnd || cursor.next === '\n' || (!isQuoted && cursor.skip(COMMENT))) break
    if (value !== '') value += gap
    if (cursor.skip('"')) isQuoted = !isQuoted
    else value += cursor.skip('\\') ? readEscape(cursor) : cursor.take(isQuoted ? QUOTED : PLAIN)
  }
  if (isQuoted) throw cursor.fault(BAD_GITCONFIG.openQuote)
  return builder.escaped(value, cursor.text.slice(start, cursor.offset).replace(/^"/, ''), line)
}

/** As `git config --list` reads it. No `include` is followed. */
export function readGitconfig(text: string, builder: TreeBuilder): Mapping {
  const root = builder.mapping(1)
  const cursor = new TextCursor(text)
  let prefix = ''
  while (!cursor.isAtEnd) {
    if (cursor.skip(GAP)) continue
    if (cursor.skip('[')) {
      prefix = readHeader(cursor)
      continue
    }
    const { line } = cursor
    const key = cursor.take(KEY).toLowerCase()
    cursor.skip(SPACES)
    const isBare = cursor.isAtEnd || cursor.next === '\n'
    if (key === '' || !(isBare || cursor.skip('='))) throw cursor.fault(BAD_GITCONFIG.line)
    const node = isBare ? builder.scalar('true', line) : readValue(cursor, builder)
    if (isBare) node.bare = BAD_GITCONFIG.noValue
    root.pairs.push({ key: prefix + key, node, line })
  }
  return root
}
