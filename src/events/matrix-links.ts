import { getOwn } from '../core/json.ts'
import { isMention } from '../values/types/mention.ts'

/** Neither has a further step in its path, which would lead to an event. */
const WEB_LINK = /^https:\/\/matrix\.to\/#\/([^/?]+)(?:\?|$)/i
const URI = /^matrix:(?:\/\/[^/?#]*\/)?([a-z]+)\/([^/?#]+)(?:[?#]|$)/i
/** A URI has a type in place of the id's sign. `user` and `room` are from its drafts. */
const SIGNS = { u: '@', user: '@', r: '#', room: '#', roomid: '!' }
const SIGNED = /^[@#!][^|]+$/

/** The start of the markup that stands for an id. */
export function targetOf(id: string): string {
  return (id.startsWith('@') ? '@' : '#') + id
}

function escapedIdAt(address: string): string {
  const [, type = '', name = ''] = URI.exec(address) ?? []
  const sign = getOwn(SIGNS, type.toLowerCase())
  return sign === undefined ? (WEB_LINK.exec(address)?.[1] ?? '') : sign + name
}

/** The user or the room that a `matrix:` URI or a link to matrix.to names. */
export function idAt(address: string): string | undefined {
  try {
    const id = decodeURIComponent(escapedIdAt(address))
    return SIGNED.test(id) && isMention(`<${targetOf(id)}>`) ? id : undefined
  } catch {
    return undefined
  }
}
