import { library } from '../core/libraries.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'

/** What a line is part of. A line of code, a blank one and the definition of a link are part of nothing. */
export interface Block {
  isHtml: boolean
  /** The index of its last line. */
  last: number
}

const RUN_OF_MARKS = /[\s>*+\-\d.)`~_#=]+/g

/** The parser goes over a line again for each mark of a run, and over every open list again for each line. */
function priceOf(lines: readonly string[]): number {
  const { line: base, character, markedCharacter, openBlock } = PRICES.markdown
  let deepest = 0
  let price = 0
  for (const line of lines) {
    let longest = 0
    for (const { 0: run, index } of line.matchAll(RUN_OF_MARKS)) {
      longest = Math.max(longest, run.length)
      if (index === 0) deepest = Math.max(deepest, run.length)
    }
    price += base + line.length * (character + longest * markedCharacter) + deepest * openBlock
  }
  return price
}

/** The block of text that each line is part of. Undefined if finding them would pass the budget. */
export function blocksOf(lines: readonly string[]): (Block | undefined)[] | undefined {
  if (!afford(priceOf(lines))) return undefined
  // Emphasis and links do not matter here, and some take quadratic time.
  const parser = Object.assign(new (library('commonmark').Parser)(), { processInlines(): void {} })
  const walker = parser.parse(lines.join('\n')).walker()
  const blocks: (Block | undefined)[] = lines.map(() => undefined)
  for (let step = walker.next(); step !== null; step = walker.next()) {
    const { type, sourcepos } = step.node
    if (!step.entering || (type !== 'paragraph' && type !== 'heading' && type !== 'html_block')) continue
    const [[first], [last]] = sourcepos
    blocks.fill({ isHtml: type === 'html_block', last: last - 1 }, first - 1, last)
  }
  return blocks
}

/** A stretch inside blocks whose text is not said: it is not shown, or it is shown as code or as a quotation. */
export interface Aside {
  kind: 'comment' | 'element' | 'span'
  start: number
  end: number
}

const OPENING = /\\[\\`<]|`+|<!--|<(blockquote|code|pre|script|style|textarea)(?![\w-])/gi

/** Finds asides from left to right, as their marks shadow each other. */
export class Asides {
  /** For each closing mark, the end up to which it was sought in vain. Remembering it keeps the search linear. */
  private readonly missing = new Map<string, number>()

  constructor(private readonly text: string) {}

  /** The first that opens between two offsets of one line. */
  first(from: number, to: number, block: Block, blockEnd: number): Aside | undefined {
    for (const { 0: mark, 1: element, index } of this.text.slice(from, to).matchAll(OPENING)) {
      const start = from + index
      const isSpan = mark.startsWith('`')
      if (mark.startsWith('\\') || (block.isHtml && isSpan)) continue
      const kind = isSpan ? 'span' : element === undefined ? 'comment' : 'element'
      const end = isSpan
        ? this.endOf(`(?<!\`)${mark}(?!\`)`, start + mark.length, blockEnd)
        : this.endOf(element === undefined ? '-->' : `</${element.toLowerCase()}>`, start + 2, this.text.length)
      if (end !== undefined || block.isHtml) return { kind, start, end: end ?? this.text.length }
    }
    return undefined
  }

  private endOf(closing: string, from: number, to: number): number | undefined {
    if (this.missing.get(closing) === to) return undefined
    const found = new RegExp(closing, 'i').exec(this.text.slice(from, to))
    if (found === null) this.missing.set(closing, to)
    return found === null ? undefined : from + found.index + found[0].length
  }
}
