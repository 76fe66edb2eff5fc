import type { BytesRequest } from '../../schemas/text.ts'
import { widthAt } from '../core/code-points.ts'
import { LIMITS } from '../core/limits.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { limitedText, TEXT_TOO_LONG } from '../messages/limits.ts'
import { BAD_BASE64, BAD_HEX, BAD_UTF8, HALF_A_PAIR } from '../messages/text.ts'

type Form = BytesRequest['from']

const SPACES = /[\t-\r ]+/g
/** A call takes only so many arguments. */
const BYTES_PER_CALL = 8192
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

/** Tcl_GetByteArrayFromObj: the low byte of each character. */
export function bytesOfCharacters(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  let count = 0
  for (let offset = 0; offset < text.length; offset += widthAt(text, offset))
    bytes[count++] = text.codePointAt(offset) ?? 0
  return bytes.subarray(0, count)
}

/** One character for each byte, which is Latin-1. */
export function charactersOfBytes(bytes: Uint8Array): string {
  let text = ''
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_PER_CALL))
  }
  return text
}

/** In the usual alphabet or the one for addresses, with or without padding. */
export function readBase64(text: string): Outcome<Uint8Array> {
  const digits = text.replace(SPACES, '').replace(/={1,2}$/, '')
  if (digits.length % 4 === 1 || /[^\w+/-]/.test(digits)) return BAD_BASE64
  return bytesOfCharacters(atob(digits.replaceAll('-', '+').replaceAll('_', '/')))
}

export function writeBase64(bytes: Uint8Array): string {
  return btoa(charactersOfBytes(bytes))
}

function readHex(text: string): Outcome<Uint8Array> {
  const digits = text.replace(SPACES, '')
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) return BAD_HEX
  return new Uint8Array(digits.length / 2).map((_, place) =>
    Number.parseInt(digits.slice(2 * place, 2 * place + 2), 16),
  )
}

export function readUtf8(bytes: Uint8Array): Outcome<string> {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return BAD_UTF8
  }
}

const READERS: Record<Form, (text: string) => Outcome<Uint8Array>> = {
  bytes: bytesOfCharacters,
  utf8: (text) => (/\p{Surrogate}/u.test(text) ? HALF_A_PAIR : new TextEncoder().encode(text)),
  hex: readHex,
  base64: readBase64,
}

const WRITERS: Record<Form, (bytes: Uint8Array) => Outcome<string>> = {
  bytes: charactersOfBytes,
  utf8: readUtf8,
  hex: (bytes) => Array.from(bytes, (byte) => HEX_PAIRS[byte]).join(''),
  base64: writeBase64,
}

export function convertBytes({ data, from, to, length }: BytesRequest): Outcome<{ data: string; length: number }> {
  const read = READERS[from](data)
  if (read instanceof Failure) return read
  if ((length ?? 0) > LIMITS.textBytes) return TEXT_TOO_LONG
  const bytes = new Uint8Array(length ?? read.length)
  bytes.set(read.subarray(0, length))
  const written = WRITERS[to](bytes)
  const text = written instanceof Failure ? written : limitedText(written)
  return text instanceof Failure ? text : { data: text, length: bytes.length }
}
