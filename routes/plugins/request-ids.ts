import { randomBytes } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export const REQUEST_ID_HEADER = 'x-request-id'

const SAFE_ID = /^[\w.:-]{1,128}$/

/** Keeps a caller's id if it is safe in a header and a log, and else counts from a random start. */
export function requestIds(): (request: IncomingMessage) => string {
  const start = `${randomBytes(4).toString('hex')}-`
  let count = 0
  return ({ headers }) => {
    const given = headers[REQUEST_ID_HEADER]
    return typeof given === 'string' && SAFE_ID.test(given) ? given : start + ++count
  }
}
