import { matchEnd } from '../../core/sticky.ts'
import { missingColon } from '../../messages/config-files.ts'
import { Failure } from '../../messages/failure.ts'
import { charactersOfBytes, readUtf8 } from '../../text/bytes.ts'
import { FileFault, type Mapping, type TreeBuilder } from './tree.ts'

const COMMENT = /[ \t]*[!#]/y
const ESCAPE = /\\[\nn\\]|^\\[ \t]|(?:\\[0-3][0-7]{2})+/g

/** Octal escapes are bytes: UTF-8 where they can be, as Tk reads them, and else Latin-1, as X does. */
function fromOctals(escapes: string): string {
  const bytes = Uint8Array.from(escapes.slice(1).split('\\'), (digits) => Number.parseInt(digits, 8))
  const text = bytes.every((byte) => byte < 0x80) || bytes.length === 1 ? undefined : readUtf8(bytes)
  return text === undefined || text instanceof Failure ? charactersOfBytes(bytes) : text
}

function unescaped(value: string): string {
  return value.replace(ESCAPE, (sequence) => {
    if (sequence.length > 2) return fromOctals(sequence)
    return sequence === '\\n' ? '\n' : sequence.slice(1).replace('\n', '')
  })
}

/** Where a line ends that a backslash may continue. In a comment, a backslash does not escape another. */
function endOfLine(text: string, from: number, isComment: boolean): number {
  let offset = from
  while (offset < text.length && text[offset] !== '\n') {
    offset += text[offset] === '\\' && (!isComment || text[offset + 1] === '\n') ? 2 : 1
  }
  return Math.min(offset, text.length)
}

/** An X resource file, as option(n) reads it. Lines for the C preprocessor count as comments. */
export function readResources(text: string, builder: TreeBuilder): Mapping {
  const root = builder.mapping(1)
  let line = 1
  for (let offset = 0; offset < text.length; ) {
    const isComment = matchEnd(COMMENT, text, offset) >= 0
    const end = endOfLine(text, offset, isComment)
    const content = text.slice(offset, end).replace(/^[ \t]+/, '')
    if (content !== '' && !isComment) {
      const colon = content.indexOf(':')
      if (colon < 0) throw new FileFault(missingColon({ line }), line)
      const key = content.slice(0, colon).replaceAll('\\\n', '').trimEnd()
      const value = unescaped(content.slice(colon + 1).replace(/^[ \t]+/, ''))
      root.pairs.push({ key, node: builder.scalar(value, line), line })
    }
    for (; offset <= end; offset++) if (text[offset] === '\n') line++
  }
  return root
}
