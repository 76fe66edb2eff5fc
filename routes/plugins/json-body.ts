import { isUtf8 } from 'node:buffer'
import type { FastifyInstance } from 'fastify'
import { type JSONPath, visit } from 'jsonc-parser'
import { checkedBulk } from '../../src/core/json-bulk.ts'
import { badDefinition, malformed, pointerTo } from '../../src/core/refusal.ts'

/** A shorter body cannot nest deeply enough to overflow anything that walks it. */
const SHORT_BODY = 4096
const LARGE_NUMBER = /[:,[]\s*-?(?:\d{16,}|[\d.]+[eE]\+?\d{3,})\s*[,\]}]/
const EXACT_FIELDS: ReadonlySet<unknown> = new Set(['data', 'default', 'defaults', 'value', 'variables'])

/** A large double in `values` is what dispatch gave, so it passes if its digits come back as they are. */
function isAtRisk(path: JSONPath, written: string): boolean {
  return path.some((step) => EXACT_FIELDS.has(step)) || (path[0] === 'values' && String(Number(written)) !== written)
}

function refuseLostNumbers(text: string): void {
  visit(text, {
    onLiteralValue(value: unknown, offset, length, _line, _column, pathOf) {
      if (typeof value !== 'number' || Number.isSafeInteger(value)) return
      const written = text.slice(offset, offset + length)
      if (Number.isFinite(value) && !(/^-?\d+$/.test(written) && isAtRisk(pathOf(), written))) return
      throw badDefinition(
        pointerTo(...pathOf()),
        `this is too large for a JSON number; send it as a string: "${written}"`,
      )
    },
  })
}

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
  if (!isUtf8(bytes)) throw malformed('', 'the body is not valid UTF-8')
  const text = bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0)
  if (text.length > SHORT_BODY) checkedBulk(text)
  const body = parseJson(text)
  if (LARGE_NUMBER.test(text)) refuseLostNumbers(text)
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
