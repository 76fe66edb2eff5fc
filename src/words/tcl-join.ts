const SPECIAL = /[\t-\r "$;[\\\]{}]/
const ESCAPED = /[\t-\r "$;[\\\]{}]/g
const ESCAPED_BUT_BRACES = /["\]]/g
const WANTS_BRACES = /^["{]|[\t-\r $;[\\]/
const CONTROLS = new Map(Object.entries({ '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '\v': 'v' }))

function escapeMark(mark: string): string {
  return `\\${CONTROLS.get(mark) ?? mark}`
}

/** Whether braces round the word would read back as the word. */
function survivesBraces(word: string): boolean {
  let depth = 0
  for (let offset = 0; offset < word.length; offset++) {
    const mark = word[offset]
    if (mark === '\\') {
      if (++offset === word.length || word[offset] === '\n') return false
    } else if (mark === '{') depth++
    else if (mark === '}' && --depth < 0) return false
  }
  return depth === 0
}

/** One element as Tcl_Merge writes it. A leading `#` is quoted only where it could start a comment. */
export function quoteElement(word: string, isFirst: boolean): string {
  if (word === '') return '{}'
  const startsComment = isFirst && word.startsWith('#')
  if (!startsComment && !SPECIAL.test(word)) return word
  if (!survivesBraces(word)) return (startsComment ? '\\' : '') + word.replace(ESCAPED, escapeMark)
  return startsComment || WANTS_BRACES.test(word) ? `{${word}}` : word.replace(ESCAPED_BUT_BRACES, escapeMark)
}

export function joinList(words: readonly string[]): string {
  return words.map((word, index) => quoteElement(word, index === 0)).join(' ')
}

/** How Tcl_WrongNumArgs shows a call. */
export function shownCall(words: readonly string[], tail: string | undefined): string {
  const parts = words.map((word) => quoteElement(word, true))
  if (tail !== undefined) parts.push(tail)
  return parts.join(' ')
}
