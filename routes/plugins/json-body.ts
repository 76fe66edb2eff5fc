import { isUtf8 } from 'node:buffer'
import type { FastifyInstance } from 'fastify'
import { checkedBulk } from '../../src/core/json-bulk.ts'
import { malformed } from '../../src/core/refusal.ts'
import { refuseLostNumbers } from './lost-numbers.ts'

/** A shorter body cannot nest deeply enough to overflow anything that walks it. */
const SHORT_BODY = 4096

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // V8 quotes the text round the fault, which may be a secret.
    const position = /position (\d+)/.exec(String(error))?.[1]
    throw malformed('', `the body is not valid JSON${position === undefined ? '' : ` at position ${position}`}`)
  }
}

function readBody(bytes: Buffer): unknown {
  if (bytes.length === 0) return undefined
  const text = bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0)
  if (text.includes('\ufffd') && !isUtf8(bytes)) throw malformed('', 'the body is not valid UTF-8')
  if (text.length > SHORT_BODY) checkedBulk(text)
  const body = parseJson(text)
  refuseLostNumbers(body, text)
  return body
}

/** Fastify's own parser refuses a `__proto__` key, and replaces bad UTF-8 without a word. */
export function useJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser<Buffer>('application/json', { parseAs: 'buffer' }, (_request, bytes, done) => {
    let body: unknown
    try {
      body = readBody(bytes)
    } catch (error) {
      done(error instanceof Error ? error : new Error(String(error)))
      return
    }
    done(null, body)
  })
}
