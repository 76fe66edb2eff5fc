import type { EventResult } from '../../schemas/events.ts'
import { clipped } from '../core/code-points.ts'
import { firstPlaceWhere } from '../core/search.ts'

const MOST_COMPLAINTS = 10

/** What to say of the commands that were refused; undefined if none was. It has no `@` that could ping. */
export function complaintOf(results: readonly EventResult[]): string | undefined {
  if (results.every(({ ok }) => ok)) return undefined
  const replies = new Set(results.flatMap(({ error }) => error?.display || []))
  return [...replies].slice(0, MOST_COMPLAINTS).join('\n\n').replaceAll('@', '＠') || undefined
}

/** As much of a text as fits in `room` once it is written for a platform. No escape is ever cut in two. */
export function fitted(
  text: string,
  room: number,
  write: (text: string) => string = String,
  sizeOf: (written: string) => number = (written) => written.length,
): string {
  const whole = write(text)
  if (sizeOf(whole) <= room) return whole
  const tooMany = firstPlaceWhere(room + 1, (count) => sizeOf(write(clipped(text, count + 1))) > room)
  return write(clipped(text, Math.max(1, tooMany)))
}

const INLINE_MARKS = /[\\`*_~<]|\|(?=\|)|\](?=[(:[])/g
const BLOCK_MARK = /^([ \t]*)(?:(\d+)(?=[.)] )|(?=[#>+=]|-(?!-?\w)))/gm

/** Text that Markdown shows as it is. */
export function withoutMarkdown(text: string): string {
  return text.replace(INLINE_MARKS, '\\$&').replace(BLOCK_MARK, '$1$2\\')
}
