import { BAD_PROPERTIES } from '../../messages/config-files.ts'
import { WINDOWS_PATH } from '../../messages/config-warnings.ts'
import { eachLine, endsInBackslash, TextCursor } from './cursor.ts'
import { FileFault, type Mapping, type Pair, type TreeBuilder, WINDOWS_START } from './tree.ts'

const INDENT = /^[ \t\f]+/
const KEY_PART = /[^\\=: \t\f]+|\\./sy
const SEPARATOR = /[ \t\f]*(?:[=:][ \t\f]*)?/y
const ESCAPE = /\\(u[\da-fA-F]{4}|.)/gs
const MANGLING = /\\(?!u(?!00[01]))\w/
const CONTROLS = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }))

function unescaped(written: string, line: number): string {
  return written.replace(ESCAPE, (_, code: string) => {
    if (code === 'u') throw new FileFault(BAD_PROPERTIES.escape, line)
    return code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (CONTROLS.get(code) ?? code)
  })
}

function pairOf(joined: string, line: number, builder: TreeBuilder): Pair {
  const cursor = new TextCursor(joined)
  while (cursor.skip(KEY_PART));
  const key = unescaped(joined.slice(0, cursor.offset), line)
  cursor.skip(SEPARATOR)
  const written = joined.slice(cursor.offset)
  // Java drops a backslash that starts no escape, so any letter after one is a loss.
  if (WINDOWS_START.test(written) && MANGLING.test(written.replaceAll('\\\\', ''))) builder.note(WINDOWS_PATH, line)
  return { key, node: builder.scalar(unescaped(written, line), line), line }
}

/** As Java's `Properties.load` reads it. The libraries pass over a malformed `\u`, which Java refuses. */
export function readProperties(text: string, builder: TreeBuilder): Mapping {
  const root = builder.mapping(1)
  let joined = ''
  let first = 1
  eachLine(text, (raw, line) => {
    const content = raw.replace(INDENT, '')
    if (joined === '' && (content === '' || content.startsWith('#') || content.startsWith('!'))) return
    if (joined === '') first = line
    if (endsInBackslash(content)) joined += content.slice(0, -1)
    else {
      root.pairs.push(pairOf(joined + content, first, builder))
      joined = ''
    }
  })
  if (joined !== '') root.pairs.push(pairOf(joined, first, builder))
  return root
}
