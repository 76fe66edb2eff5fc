import { getOwn } from '../core/json.ts'
import type { Mark } from './marks.ts'
import { idAt, targetOf } from './matrix-links.ts'

const FALLBACK_END = '</mx-reply>'
const TAG = /(<[^<>]*>)/
const ANCHOR = /^<a\s(?:[^<>]*?\s)?href=(?:"([^"]*)"|'([^']*)')/i
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }

function decoded(html: string): string {
  return html.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|([a-z]+));/gi, (entity: string, code?: string, name = '') => {
    const point = Number(code?.replace(/^x/i, '0x'))
    return point <= 0x10ffff ? String.fromCodePoint(point) : (getOwn(ENTITIES, name) ?? entity)
  })
}

/** The user or the room that a tag links to. */
function idIn(tag: string): string | undefined {
  const [, double, single] = ANCHOR.exec(tag) ?? []
  const address = double ?? single
  return address === undefined ? undefined : idAt(decoded(address))
}

/** The same pill as some clients write it in the plain body. */
const WRITTEN_OUT = /\[([^[\]\n]+)\]\((?:https:\/\/matrix\.to\/#\/|matrix:)[^\s()[\]]+\)/gi

/**
 * The plain body, and where the pills of its HTML stand in it. The two are followed word by word, so that a name that
 * is also typed before its pill is not taken for it. Where they part, no further pill counts.
 */
export function withPills(body: string, html: string): { text: string; pills: Mark[] } {
  const text = body.replace(WRITTEN_OUT, '$1')
  const fallbackEnd = html.lastIndexOf(FALLBACK_END)
  const pieces = html.slice(fallbackEnd < 0 ? 0 : fallbackEnd + FALLBACK_END.length).split(TAG)
  const pills: Mark[] = []
  let offset = 0
  for (let place = 0; place < pieces.length; place += 2) {
    const shown = decoded(pieces[place] ?? '').trim()
    const id = shown === '' ? undefined : idIn(pieces[place - 1] ?? '')
    const isById =
      id !== undefined &&
      text
        .slice(offset, offset + id.length + 8)
        .trimStart()
        .startsWith(id)
    for (const word of id === undefined ? (shown.match(/\S+/g) ?? []) : [isById ? id : shown]) {
      const start = text.indexOf(word, offset)
      if (start < 0) return { text: pills.length === 0 ? body : text, pills }
      offset = start + word.length
      if (id !== undefined) pills.push({ start, end: offset, target: targetOf(id) })
    }
  }
  return { text: pills.length === 0 ? body : text, pills }
}
