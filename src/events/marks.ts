import { chat } from '../words/chat.ts'
import type { LineSyntax, Place } from '../words/lexed.ts'

/** A stretch of a message that the platform says is one thing: code, or a name that stands for someone. */
export interface Mark {
  /** In UTF-16 offsets. */
  start: number
  end: number
  /** For a mention, the start of its markup: `@` or `#`, and the id. */
  target?: string
}

/** To the lexer it is a letter. */
const FILLER = '\ue000'

function masked(line: string, marks: readonly Mark[]): string {
  let text = ''
  for (const { start, end } of marks) text += line.slice(text.length, start) + FILLER.repeat(end - start)
  return text + line.slice(text.length)
}

/** A word is text, and no option, from where its mark starts. */
function applyMark(place: Place, { start, end, target }: Mark, line: string): void {
  if (place.quoted || place.quotedFrom !== undefined) return
  if (start > place.start) place.quotedFrom = start - place.start
  else place.quoted = true
  if (target === undefined) return
  place.link = `${line.slice(place.start, start)}<${target}|${line.slice(start, end)}>${line.slice(end, place.end)}`
}

/** The `chat` syntax for one message, in which no mark is split. The marks are in order, and do not overlap. */
export function chatWith(marks: readonly Mark[]): LineSyntax {
  return {
    ...chat,
    split(line, from, isUnfinished, opensAfterColon) {
      const inside = marks.filter(({ start, end }) => start >= from && end <= line.length)
      const mask = masked(line, inside)
      const lexed = chat.split(mask, from, isUnfinished, opensAfterColon)
      let next = 0
      lexed.places.forEach((place, index) => {
        let offset = place.start - 1
        lexed.words[index] = (lexed.words[index] ?? '').replaceAll(FILLER, () => {
          offset = mask.indexOf(FILLER, offset + 1)
          return line.charAt(offset)
        })
        for (let mark = inside[next]; mark !== undefined && mark.start < place.end; mark = inside[++next]) {
          applyMark(place, mark, line)
        }
      })
      return lexed
    },
  }
}
