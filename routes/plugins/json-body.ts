import { isUtf8 } from 'node:buffer'
import type { FastifyInstance } from 'fastify'
import { checkedBulk } from '../../src/core/json-bulk.ts'
import { parseJson } from '../../src/core/parse-json.ts'
import { malformed } from '../../src/core/refusal.ts'
import { refuseLostNumbers } from './lost-numbers.ts'

/** A shorter body cannot nest deeply enough to overflow anything that walks it. */
const SHORT_BODY = 4096

function parseBody(text: string): unknown {
  try {
    return parseJson(text)
  } catch (error) {
    // V8 quotes the text round the fault, which may be a secret.
    const position = /position (\d+)/.exec(String(error))?.[1]
    throw malformed('', `the body is not valid JSON${position === undefined ? '' : ` at position ${position}`}`)
  }
}

/** A worker is handed a plain array of bytes. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}

export function readJsonBody(sent: Uint8Array | undefined): unknown {
  if (sent === undefined || sent.length === 0) return undefined
  const bytes = asBuffer(sent)
  const text = bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0)
  if (text.includes('\ufffd') && !isUtf8(bytes)) throw malformed('', 'the body is not valid UTF-8')
  if (text.length > SHORT_BODY) checkedBulk(text)
  const body = parseBody(text)
  refuseLostNumbers(body, text)
  return body
}

/**
 * A body stays bytes until the thread that answers it reads it. Fastify's own parser would also refuse a `__proto__`
 * key, and replace bad UTF-8 without a word.
 */
export function useJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser<Buffer>('application/json', { parseAs: 'buffer' }, (_request, bytes, done) =>
    done(null, bytes),
  )
}
