import { PRICES } from '../../core/prices.ts'
import { matchAt, matchEnd } from '../../core/sticky.ts'
import { FileFault, type FileNode, mapping, pay, scalar } from './tree.ts'

const REST_OF_LINE = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y
const ASSIGNMENT = /[^\S\n]*(?:export[^\S\n]+)?([\p{L}\p{N}_.-]+)[^\S\n]*=/uy
const OPENING_QUOTE = /[^\S\n]*["'`]/y
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' }))

function closingQuote(text: string, open: number): number {
  const mark = text[open]
  for (let offset = open + 1; offset < text.length; offset++) {
    if (text[offset] === mark) return offset
    if (mark === '"' && text[offset] === '\\') offset++
  }
  return -1
}

function readValue(text: string, from: number, line: number): { value: string; end: number } {
  const open = matchEnd(OPENING_QUOTE, text, from) - 1
  if (open < 0) {
    const lineEnd = text.indexOf('\n', from)
    const end = lineEnd < 0 ? text.length : lineEnd + 1
    const written = text.slice(from, end)
    return { value: written.slice(0, /\s#/.exec(written)?.index).trim(), end }
  }
  const close = closingQuote(text, open)
  if (close < 0) throw new FileFault('bad dotenv: a quote is not closed', line)
  const end = matchEnd(REST_OF_LINE, text, close + 1)
  if (end < 0) throw new FileFault('bad dotenv: text follows a closing quote', line)
  const content = text.slice(open + 1, close)
  const unescaped = (): string =>
    content.replace(/\\(.)/g, (sequence, letter: string) => ESCAPES.get(letter) ?? sequence)
  return { value: text[open] === '"' ? unescaped() : content, end }
}

/** Nothing is expanded. The dotenv libraries give no lines, and pass over what they cannot read. */
export function readDotenv(text: string): FileNode {
  const root = mapping(1)
  let line = 1
  for (let offset = 0; offset < text.length; ) {
    let end = matchEnd(REST_OF_LINE, text, offset)
    if (end < 0) {
      pay(PRICES.config.line, line)
      const [assignment, key] = matchAt(ASSIGNMENT, text, offset) ?? []
      if (assignment === undefined || key === undefined) throw new FileFault('bad dotenv: expected NAME=value', line)
      const read = readValue(text, offset + assignment.length, line)
      root.pairs.push({ key, node: scalar(read.value, line), line })
      end = read.end
    }
    for (; offset < end; offset++) if (text[offset] === '\n') line++
  }
  return root
}
