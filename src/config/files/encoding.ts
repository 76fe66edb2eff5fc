import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { malformed } from '../../core/refusal.ts'
import { FileFault } from './tree.ts'

export interface Decoded {
  text: string
  /** The encoding, where nothing in the file proves it. */
  assumed?: string
  /** Why the text beyond ASCII cannot be trusted. That is no matter if it is all in comments. */
  doubt?: FileFault
}

const WESTERN = 'windows-1252'
const ADVICE = 'save it as UTF-8, or name its encoding in "encoding"'

/** The longer marks first, because UTF-32LE's starts with UTF-16LE's. */
const BYTE_ORDER_MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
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
function wideEncoding(bytes: Buffer): string | undefined {
  const zeros = [0, 0, 0, 0]
  const sample = bytes.subarray(0, 4096)
  sample.forEach((byte, offset) => {
    if (byte === 0) zeros[offset % 4] = (zeros[offset % 4] ?? 0) + 1
  })
  const pattern = zeros.map((count) => (count > sample.length / 10 ? '0' : 'x')).join('')
  return { x000: 'utf-32le', '000x': 'utf-32be', x0x0: 'utf-16le', '0x0x': 'utf-16be' }[pattern]
}

/** Decodes, and proves by encoding again that nothing was replaced or dropped. */
function decodeStrictly(bytes: Buffer, encoding: string): string {
  const text = iconv.decode(bytes, encoding, { stripBOM: false })
  const isLossy = text.includes('\ufffd') || /^utf-?(?:16|32)[lb]e$/i.test(encoding)
  if (/\p{Surrogate}/u.test(text) || (isLossy && !iconv.encode(text, encoding).equals(bytes))) {
    throw new FileFault(`the file is not valid ${encoding}: it is damaged, cut short or in another encoding`)
  }
  return text
}

function decodeUnmarked(bytes: Buffer, isWesternByCustom: boolean): Decoded {
  const wide = wideEncoding(bytes)
  if (wide !== undefined) return { text: decodeStrictly(bytes, wide) }
  if (isUtf8(bytes)) return { text: bytes.toString() }
  const text = iconv.decode(bytes, WESTERN)
  if (isWesternByCustom || looksWestern(text)) return { text, assumed: WESTERN }
  const line = bytes
    .toString()
    .split('\ufffd', 1)
    .join('')
    .split(/\r\n?|\n/).length
  const doubt = new FileFault(`the file is not UTF-8, and its encoding cannot be told from its bytes; ${ADVICE}`, line)
  return { text, doubt }
}

function isTextEncoding(name: string): boolean {
  return /^[a-z\d][\w-]*$/i.test(name) && !/^(?:base64|hex)$/i.test(name) && iconv.encodingExists(name)
}

export function decodeBytes(bytes: Buffer, encoding: string | undefined, isWesternByCustom: boolean): Decoded {
  if (encoding !== undefined && !isTextEncoding(encoding))
    throw malformed('/encoding', `unknown encoding "${encoding}"`)
  const start = bytes.toString('hex', 0, 4)
  const known = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0] ?? encoding
  return known === undefined ? decodeUnmarked(bytes, isWesternByCustom) : { text: decodeStrictly(bytes, known) }
}

/** Removes what editors add round the text, and makes every line end a line feed. */
export function tidy(text: string): string {
  const content = text.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n')
  if (content.includes('\0')) throw new FileFault(`the file holds NUL bytes, so it is not plain text; ${ADVICE}`)
  return content.endsWith('\x1a') ? content.slice(0, -1) : content
}
