import { BAD_SYSTEMD } from '../../messages/config-files.ts'
import { IGNORED_LINE } from '../../messages/config-warnings.ts'
import { eachLine, endsInBackslash, trimmedEnd } from './cursor.ts'
import { FileFault, type Mapping, type TreeBuilder } from './tree.ts'

const COMMENT = /^[ \t]*[#;]/
const SECTION = /^\[([^"'\\\p{Cc}]*)\]$/u

const SPECIFIER = /%[A-Za-z%]/

function stripped(text: string): string {
  return trimmedEnd(text.replace(/^[ \t]+/, ''), /[ \t]/)
}

/** The syntax of systemd.syntax(7). Quotes and `%` are left alone, since each setting has its own rules for them. */
export function readSystemd(text: string, builder: TreeBuilder): Mapping {
  const root = builder.mapping(1)
  let section: string | undefined
  const add = (content: string, line: number): void => {
    const equals = content.indexOf('=')
    if (content.startsWith('[')) {
      section = SECTION.exec(content)?.[1]
      if (section === undefined) throw new FileFault(BAD_SYSTEMD.section, line)
    } else if (section !== undefined && equals > 0) {
      const node = builder.scalar(stripped(content.slice(equals + 1)), line)
      builder.notePlaceholder(SPECIFIER, content, line)
      root.pairs.push({ key: `${section}.${stripped(content.slice(0, equals))}`, node, line })
    } else if (content !== '') builder.note(IGNORED_LINE, line)
  }
  let joined = ''
  let first = 1
  eachLine(text, (raw, line) => {
    if (COMMENT.test(raw)) return
    if (joined === '') first = line
    if (endsInBackslash(raw)) joined += `${raw.slice(0, -1)} `
    else {
      add(stripped(joined + raw), first)
      joined = ''
    }
  })
  add(stripped(joined), first)
  return root
}
