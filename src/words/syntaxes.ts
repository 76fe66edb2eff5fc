import type { Span, Syntax } from '../../schemas/common.ts'
import { countCodePoints } from '../core/code-points.ts'
import type { Outcome } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { chat, slack } from './chat.ts'
import { asTyped, type LineSyntax } from './lexed.ts'
import { shell } from './shell.ts'
import { quoteElement } from './tcl-join.ts'
import { lexList } from './tcl-split.ts'

const tcl: LineSyntax = {
  isChat: false,
  split: (line, from) => lexList(line, from, 'list'),
  quote: quoteElement,
  decode: asTyped,
  encode: asTyped,
}

export const SYNTAXES: Readonly<Record<Syntax, LineSyntax>> = { shell, tcl, chat, slack }

export function splitLine(line: string, syntax: Syntax = 'shell'): Outcome<{ words: string[]; spans: Span[] }> {
  const { words, places, fault } = SYNTAXES[syntax].split(line, 0)
  if (fault !== undefined) return fault
  let offset = 0
  let characters = 0
  const advanceTo = (next: number): number => {
    characters += countCodePoints(line, offset, next)
    offset = next
    return characters
  }
  return { words, spans: places.map((place) => ({ start: advanceTo(place.start), end: advanceTo(place.end) })) }
}

export function joinWords(words: readonly string[], syntax: Syntax = 'shell'): Outcome<string> {
  return limitedText(words.map((word, index) => SYNTAXES[syntax].quote(word, index === 0)).join(' '))
}
