import { setOwn } from './json.ts'

const [QUOTE, BACKSLASH] = [34, 92]
const COLON = /[ \t\r\n]*:/y

/** Where the names of members stand that have an escape in them, with their quotes. */
function escapedNamesIn(text: string): [start: number, end: number][] {
  const names: [number, number][] = []
  for (let first = text.indexOf('\\'), end = 0; first >= 0; first = text.indexOf('\\', end)) {
    end = first
    while (end < text.length && text.charCodeAt(end) !== QUOTE) end += text.charCodeAt(end) === BACKSLASH ? 2 : 1
    COLON.lastIndex = ++end
    if (COLON.test(text)) names.push([text.lastIndexOf('"', first), end])
  }
  return names
}

function renamed(value: unknown, names: ReadonlyMap<string, string>): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  if (!Object.keys(value).some((key) => names.has(key))) return value
  const object = {}
  for (const [key, member] of Object.entries(value)) setOwn(object, names.get(key) ?? key, member)
  return object
}

/**
 * `JSON.parse`, for text that may hold users' names. In Node 24 and 26, V8 compares a name that has an escape with the
 * names of earlier objects before it decodes it. So once any caller has sent `"caf\\"`, another's `"caf\u00e9"` is read
 * as that. Here V8 gets no name with an escape: each is written plainly, or has a stand-in where JSON cannot do that.
 */
export function parseJson<Expected = unknown>(text: string): Expected {
  const escaped = escapedNamesIn(text)
  if (escaped.length === 0) return JSON.parse(text)
  // So that a fault is told at its place in the text as it was given.
  JSON.parse(text)
  const mark = `${Math.random()}:`
  const standIns = new Map<string, string>()
  let plain = ''
  let from = 0
  for (const [start, end] of escaped) {
    const name: string = JSON.parse(text.slice(start, end))
    const isPlain = JSON.stringify(name).length === name.length + 2
    if (!isPlain) standIns.set(mark + start, name)
    plain += `${text.slice(from, start)}"${isPlain ? name : mark + start}"`
    from = end
  }
  return JSON.parse(plain + text.slice(from), standIns.size === 0 ? undefined : (_, value) => renamed(value, standIns))
}
