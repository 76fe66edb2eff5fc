import { FileFault, type FileNode, mapping, pay, scalar } from './tree.ts'

const UNITS_PER_LINE = 600
const ESCAPE = /\\(?:\n|([0-3][0-7]{2})|([n\\ \t]))/g

function unescaped(value: string): string {
  return value.replace(ESCAPE, (_: string, octal?: string, letter?: string) => {
    if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8))
    return letter === 'n' ? '\n' : (letter ?? '')
  })
}

/** Where a line ends that a backslash may continue. */
function endOfLine(text: string, from: number): number {
  let offset = from
  while (offset < text.length && text[offset] !== '\n') offset += text[offset] === '\\' ? 2 : 1
  return Math.min(offset, text.length)
}

/** An X resource file, as option(n) reads it. Lines for the C preprocessor count as comments. */
export function readResources(text: string): FileNode {
  const root = mapping(1)
  let line = 1
  for (let offset = 0; offset < text.length; ) {
    const end = endOfLine(text, offset)
    const content = text.slice(offset, end).replace(/^[ \t]+/, '')
    if (content !== '' && !content.startsWith('!') && !content.startsWith('#')) {
      pay(UNITS_PER_LINE, line)
      const colon = content.indexOf(':')
      if (colon < 0) throw new FileFault(`missing colon on line ${line}`, line)
      const key = content.slice(0, colon).replaceAll('\\\n', '').trimEnd()
      const value = unescaped(content.slice(colon + 1).replace(/^[ \t]+/, ''))
      root.pairs.push({ key, node: scalar(value, line), line })
    }
    for (; offset <= end; offset++) if (text[offset] === '\n') line++
  }
  return root
}
