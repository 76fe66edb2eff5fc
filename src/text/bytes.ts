import { isUtf8 } from 'node:buffer'
import type { BytesRequest } from '../../schemas/text.ts'
import { codePointsOf } from '../core/code-points.ts'
import { Failure, invalid, limitedText, type Outcome, TEXT_TOO_LONG } from '../core/failure.ts'
import { LIMITS } from '../core/limits.ts'

type Form = BytesRequest['from']

const SPACES = /[\t-\r ]+/g

/** Tcl_GetByteArrayFromObj: the low byte of each character. */
export function bytesOfCharacters(text: string): Buffer {
  return Buffer.from(codePointsOf(text))
}

/** `Buffer.from` skips what is not base64 without a word, so the text is checked first. */
export function readBase64(text: string): Outcome<Buffer> {
  const digits = text.replace(SPACES, '').replace(/={1,2}$/, '')
  const isSound = digits.length % 4 !== 1 && !/[^\w+/-]/.test(digits)
  return isSound ? Buffer.from(digits, 'base64') : invalid('the data is not valid base64')
}

function readHex(text: string): Outcome<Buffer> {
  const digits = text.replace(SPACES, '')
  const isSound = digits.length % 2 === 0 && !/[^\da-f]/i.test(digits)
  return isSound ? Buffer.from(digits, 'hex') : invalid('the data is not pairs of hexadecimal digits')
}

const READERS: Record<Form, (text: string) => Outcome<Buffer>> = {
  bytes: bytesOfCharacters,
  utf8: (text) => (/\p{Surrogate}/u.test(text) ? invalid('the data holds half a surrogate pair') : Buffer.from(text)),
  hex: readHex,
  base64: readBase64,
}

export function convertBytes({ data, from, to, length }: BytesRequest): Outcome<{ data: string; length: number }> {
  const read = READERS[from](data)
  if (read instanceof Failure) return read
  if ((length ?? 0) > LIMITS.textBytes) return TEXT_TOO_LONG
  const bytes = length === undefined ? read : Buffer.concat([read], length)
  if (to === 'utf8' && !isUtf8(bytes)) return invalid('the bytes are not valid UTF-8')
  const text = limitedText(bytes.toString(to === 'bytes' ? 'latin1' : to))
  return text instanceof Failure ? text : { data: text, length: bytes.length }
}
