import { widthAt } from '../core/code-points.ts'
import { matchEnd } from '../core/sticky.ts'
import type { Range } from './program.ts'

/** For a `string`, the token is the mark that opens it. */
export interface Token extends Range {
  kind: 'number' | 'word' | 'symbol' | 'string' | 'end'
  text: string
}

const SPACE = /(?:[\t-\r ]|\\\n)*/y
const SYMBOL = /\*\*|<<|>>|[<>=!]=|&&|\|\||(?:eq|ne|in|ni)(?![A-Za-z])|[-+*/%<>&|^~!?:(),]/y
const WORD = /[A-Za-z\d]\w*/y
const WORD_LETTER = /\w/y
const NUMBER =
  /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+(?:e[+-]?\d+)?|inf(?:inity)?|nan(?:\([\t-\r ]*(?:[\da-f][\t-\r ]*){1,13}\))?/iy

/** Letters that run on from a number make it a word, unless they are an operator, as in `1eq1`. */
function endOfNumber(source: string, start: number): number {
  const end = matchEnd(NUMBER, source, start)
  const runsOn = end >= 0 && matchEnd(WORD_LETTER, source, end) >= 0 && matchEnd(SYMBOL, source, end) < 0
  return runsOn && matchEnd(WORD, source, start) > end ? -1 : end
}

export function readToken(source: string, from: number): Token {
  const start = matchEnd(SPACE, source, from)
  const token = (kind: Token['kind'], end: number): Token => ({ kind, text: source.slice(start, end), start, end })
  if (start === source.length) return token('end', start)
  if ('"{$'.includes(source.charAt(start))) return token('string', start + 1)
  const symbolEnd = matchEnd(SYMBOL, source, start)
  if (symbolEnd >= 0) return token('symbol', symbolEnd)
  const numberEnd = endOfNumber(source, start)
  if (numberEnd >= 0) return token('number', numberEnd)
  const wordEnd = matchEnd(WORD, source, start)
  return wordEnd >= 0 ? token('word', wordEnd) : token('symbol', start + widthAt(source, start))
}
