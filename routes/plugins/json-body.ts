import { isUtf8 } from 'node:buffer'
import type { FastifyInstance } from 'fastify'
import { checkedBulk } from '../../src/core/json-bulk.ts'
import { badDefinition, malformed, pointerTo } from '../../src/core/refusal.ts'

/** A shorter body cannot nest deeply enough to overflow anything that walks it. */
const SHORT_BODY = 4096
const LARGE_NUMBERS = /[:,[]\s*(-?(?:\d{16,}|[\d.]+[eE]\+?\d{3,}))\s*(?=[,\]}])/g
const EXACT_FIELDS: ReadonlySet<unknown> = new Set(['data', 'default', 'defaults', 'value', 'variables'])

type Path = (string | number)[]

function isLost(value: number, written: string, path: Path): boolean {
  if (!Number.isFinite(value)) return true
  if (Number.isSafeInteger(value) || /e/i.test(written)) return false
  // A large double in `values` is what dispatch gave, so it passes if its digits come back as they are.
  return path.some((step) => EXACT_FIELDS.has(step)) || (path[0] === 'values' && String(value) !== written)
}

function refuseLostNumbers(body: unknown, text: string): void {
  const spellings = new Map(Array.from(text.matchAll(LARGE_NUMBERS), ([, written = '']) => [Number(written), written]))
  const path: Path = []
  const visit = (value: unknown): void => {
    const written = typeof value === 'number' ? spellings.get(value) : undefined
    if (written !== undefined && isLost(Number(value), written, path)) {
      throw badDefinition(pointerTo(...path), `this is too large for a JSON number; send it as a string: "${written}"`)
    }
    if (typeof value !== 'object' || value === null) return
    for (const step of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      path.push(step)
      visit(Reflect.get(value, step))
      path.pop()
    }
  }
  visit(body)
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
  const text = bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0)
  if (text.includes('\ufffd') && !isUtf8(bytes)) throw malformed('', 'the body is not valid UTF-8')
  if (text.length > SHORT_BODY) checkedBulk(text)
  const body = parseJson(text)
  if (text.search(LARGE_NUMBERS) >= 0) refuseLostNumbers(body, text)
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
