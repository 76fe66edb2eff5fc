import { clipped } from '../core/code-points.ts'
import type { Language } from './language.ts'

const ECHOED_CHARACTERS = 40
const LONGEST_SENTENCE = 300

/** Platforms escape in different ways, or not at all, so each mark is replaced by one that looks like it. */
const LOOKALIKES = new Map(
  [...'@<>&*_`~|[]\\#:./'].map((mark, place) => [mark, '＠‹›＆∗＿ˋ∼∣［］＼＃∶․∕'.charAt(place)]),
)
const PINGS = /[@<>&]/g
const MARKUP = /[@<>&*_`~|[\]\\#:/]|\.(?=\p{L})/gu
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu

function lookalike(mark: string): string {
  return LOOKALIKES.get(mark) ?? mark
}

/** A stranger's word, in quotes, with nothing left that could ping, link or format. */
export function echo(word: string, language: Language): string {
  return language.replies.quoted(clipped(word, ECHOED_CHARACTERS).replace(UNSEEN, ' ').replace(MARKUP, lookalike))
}

/** The grammar's own words keep their spelling, so that people can copy them, but cannot ping either. */
export function own(text: string, most = LONGEST_SENTENCE): string {
  return clipped(text, most).replace(PINGS, lookalike)
}
