import { library } from '../../core/libraries.ts'
import { malformed } from '../../core/refusal.ts'
import { NOT_TEXT, notInEncoding, UNKNOWN_ENCODING } from '../../messages/config-files.ts'
import { Failure } from '../../messages/failure.ts'
import { readUtf8 } from '../../text/bytes.ts'
import { FileFault } from './tree.ts'

export interface Decoded {
  text: string
  /** The encoding, where nothing in the file proves it. */
  assumed?: string
  /** Why the text beyond ASCII cannot be trusted. That is no matter if it is all in comments. */
  doubt?: FileFault
}

const WESTERN = 'windows-1252'

/** The longer marks first, because UTF-32LE's starts with UTF-16LE's. */
const BYTE_ORDER_MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const

const LETTERS = /^[À-ÖØ-öø-ÿŒœŠšŽž]{1,3}$/
const SIGNS = /^[€£¥¢§©®°±µ«»„“”‘’…•·–—×÷¿¡´ªº²³¼½¾™\u00a0]{1,3}$/
const JOINERS = /^[’´·–—§®™\u00a0]$/

/** Whether text that was read as Western European looks as such text does. Other code pages give runs and stray signs. */
function looksWestern(text: string): boolean {
  for (const { 0: run, index } of text.matchAll(/[À-ÖØ-öø-ÿŒœŠšŽž]+|[^\p{ASCII}À-ÖØ-öø-ÿŒœŠšŽž]+/gu)) {
    const before = text.charAt(index - 1)
    const after = text.charAt(index + run.length)
    const isSound = LETTERS.test(run)
      ? !/\p{Ll}\p{Lu}/u.test(before + run) && (run.length === 1 || /[a-z]/i.test(before + after))
      : SIGNS.test(run) && (JOINERS.test(run) || !/^\p{L}{2}$/u.test(before + after))
    if (!isSound) return false
  }
  return true
}

/** Text without a mark is mostly ASCII, so the places of its zero bytes tell the width and the order. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0, 0, 0]
  const sample = bytes.subarray(0, 4096)
  sample.forEach((byte, offset) => {
    if (byte === 0) zeros[offset % 4] = (zeros[offset % 4] ?? 0) + 1
  })
  const pattern = zeros.map((count) => (count > sample.length / 10 ? '0' : 'x')).join('')
  return { x000: 'utf-32le', '000x': 'utf-32be', x0x0: 'utf-16le', '0x0x': 'utf-16be' }[pattern]
}

function startsWith(bytes: Uint8Array, start: Uint8Array | readonly number[]): boolean {
  return start.every((byte, offset) => bytes[offset] === byte)
}

/** Decodes, and proves by encoding again that nothing was replaced or dropped. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string {
  const utf8 = encoding === 'utf-8' ? readUtf8(bytes) : undefined
  if (typeof utf8 === 'string') return utf8
  const iconv = library('iconv-lite')
  const text = iconv.decode(bytes, encoding, { stripBOM: false })
  const isLossy = text.includes('\ufffd') || /^utf-?(?:16|32)[lb]e$/i.test(encoding)
  const again = isLossy ? iconv.encode(text, encoding) : bytes
  if (/\p{Surrogate}/u.test(text) || again.length !== bytes.length || !startsWith(bytes, again)) {
    throw new FileFault(notInEncoding({ encoding }))
  }
  return text
}

function decodeUnmarked(bytes: Uint8Array, isWesternByCustom: boolean): Decoded {
  const wide = wideEncoding(bytes)
  if (wide !== undefined) return { text: decodeStrictly(bytes, wide) }
  const utf8 = readUtf8(bytes)
  if (!(utf8 instanceof Failure)) return { text: utf8 }
  const text = library('iconv-lite').decode(bytes, WESTERN)
  if (isWesternByCustom || looksWestern(text)) return { text, assumed: WESTERN }
  const line = new TextDecoder()
    .decode(bytes)
    .split('\ufffd', 1)
    .join('')
    .split(/\r\n?|\n/).length
  return { text, doubt: new FileFault(UNKNOWN_ENCODING, line) }
}

function isTextEncoding(name: string): boolean {
  return /^[a-z\d][\w-]*$/i.test(name) && !/^(?:base64|hex)$/i.test(name) && library('iconv-lite').encodingExists(name)
}

export function decodeBytes(bytes: Uint8Array, encoding: string | undefined, isWesternByCustom: boolean): Decoded {
  if (encoding !== undefined && !isTextEncoding(encoding))
    throw malformed('/encoding', `unknown encoding "${encoding}"`)
  const known = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ?? encoding
  return known === undefined ? decodeUnmarked(bytes, isWesternByCustom) : { text: decodeStrictly(bytes, known) }
}

/** Removes what editors add round the text, and makes every line end a line feed. */
export function tidy(text: string): string {
  const content = text.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n')
  if (content.includes('\0')) throw new FileFault(NOT_TEXT)
  return content.endsWith('\x1a') ? content.slice(0, -1) : content
}
