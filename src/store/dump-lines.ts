import { TextDecoder } from 'node:util'
import { LIMITS } from '../core/limits.ts'
import { parseJson } from '../core/parse-json.ts'
import type { Row } from './dump.ts'

/** A definition doubles at most when it is written as a JSON string; a tool may escape it further. */
const LONGEST_LINE = 16 * LIMITS.storedBytes

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

export interface Line {
  number: number
  row: Row
}

export function faultAt(line: number, message: string): Error {
  return new Error(`line ${line}: ${message}`)
}

/** `>` in Windows PowerShell writes UTF-16, with a mark. */
function decoderFor(firstByte: number | undefined): TextDecoder {
  return new TextDecoder(firstByte === 0xff ? 'utf-16le' : firstByte === 0xfe ? 'utf-16be' : 'utf-8', { fatal: true })
}

async function* textsOf(input: Bytes): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined
  const decoded = (bytes?: Uint8Array): string => {
    decoder ??= decoderFor(bytes?.[0])
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined })
    } catch {
      throw new Error(`the dump is not ${decoder.encoding.toUpperCase()} text; if it is compressed, unpack it first`)
    }
  }
  for await (const bytes of input) if (bytes.length > 0) yield decoded(bytes)
  yield `${decoded()}\n`
}

/** The parser's own message is dropped, because it quotes the text, which may be a secret. */
export function jsonIn(text: string): unknown {
  try {
    return parseJson(text)
  } catch {
    return undefined
  }
}

export function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Not `node:readline`, which also ends a line at U+2028, and passes over bytes that are no text. */
export async function* linesOf(input: Bytes): AsyncGenerator<Line> {
  let number = 1
  let start = ''
  for await (const text of textsOf(input)) {
    const ends = text.split('\n')
    const rest = ends.pop() ?? ''
    for (const end of ends) {
      const line = start + end
      start = ''
      if (line.trim() !== '') {
        const row = jsonIn(line)
        if (!isRow(row)) throw faultAt(number, 'it is not a whole JSON object, as each line of a dump is')
        yield { number, row }
      }
      number++
    }
    start += rest
    if (start.length > LONGEST_LINE) throw faultAt(number, 'it is longer than any line of a dump')
  }
}
