import type { ScanRequest, ScanResult } from '../../schemas/commands.ts'
import { countCodePoints } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Rejected } from '../words/answer.ts'
import { chat } from '../words/chat.ts'
import { answerOf, rejected } from './answers.ts'
import { answerEach } from './batch.ts'
import { Call } from './call.ts'
import { walkLine } from './line.ts'
import { type Aside, Asides, type Block, blocksOf } from './markdown.ts'
import type { CompiledCatalog } from './model.ts'
import type { Walk } from './walk.ts'

/** Walks a text from an offset to its end. */
export type LineReader = (text: string, from: number) => Walk

const FENCE = '```'
const LINE_END = /\r\n?|\n/g
const QUOTED = /^\s*>/

/** The fault of a walk that named no command at all. */
export function missAtTop({ command, report }: Walk): Failure | undefined {
  return command.parent === undefined ? report.faults[0] : undefined
}

function isTalk(walk: Walk): boolean {
  const miss = missAtTop(walk)
  return miss?.code === 'not-a-command' || (miss?.code === 'unknown-command' && !miss.facts.suggestions?.length)
}

/** Where a line opens a fence that it does not close; -1 if it has none. */
function openFenceIn(line: string): number {
  if (!line.includes(FENCE)) return -1
  const { words, places } = chat.split(line, 0)
  const open = places.find(
    ({ quoted, quotedFrom }, index) => !quoted && quotedFrom === undefined && words[index]?.includes(FENCE),
  )
  return open === undefined ? -1 : line.indexOf(FENCE, open.start)
}

/** One pass over the lines of a text. */
class Scan {
  readonly found: { walk: Walk; line: number }[] = []
  private readonly lines: string[]
  private readonly starts: number[]
  private readonly asides: Asides
  /** The end of the last aside. What starts before it is not said. */
  private asideEnd = 0
  /** The end of a code span that a command left open. It shadows other marks, and hides no command. */
  private spanEnd = 0

  constructor(
    private readonly text: string,
    private readonly read: LineReader,
  ) {
    this.lines = text.split(LINE_END)
    this.starts = [0, ...Array.from(text.matchAll(LINE_END), ({ 0: end, index }) => index + end.length)]
    this.asides = new Asides(text)
  }

  /** Markdown knows no fence in the middle of a line, so after one that a command opened it starts afresh. */
  run(): Failure | undefined {
    const { lines } = this
    let first = 0
    let blocks: (Block | undefined)[] | undefined = []
    for (let index = 0; index < lines.length; index++) {
      if (index - first >= blocks.length) {
        // Twice as far each time, so that what a fresh start throws away stays in proportion.
        blocks = blocksOf(lines.slice(first, this.endOfParagraph(2 * index - first + 1)))
        if (blocks === undefined) return TOO_COSTLY
      }
      const block = blocks[index - first]
      const last = block === undefined ? index : this.readLine(index, block, this.endOfLine(first + block.last))
      if (last instanceof Failure) return last
      if (last === index) continue
      index = last
      first = last + 1
      blocks = []
    }
    return undefined
  }

  /** The index of the next blank line or fence. What follows it cannot change what the lines before it are. */
  private endOfParagraph(from: number): number {
    let index = from
    while (/^(?! {0,3}```).*\S/s.test(this.lines[index] ?? '')) index++
    return index
  }

  private endOfLine(index: number): number {
    return (this.starts[index] ?? 0) + (this.lines[index]?.length ?? 0)
  }

  /** Gives the index of the last line that it took. */
  private readLine(index: number, block: Block, blockEnd: number): Outcome<number> {
    const start = this.starts[index] ?? 0
    const line = this.lines[index] ?? ''
    const isSaid = start >= this.asideEnd && !QUOTED.test(line)
    if (isSaid && !afford(PRICES.markdown.command)) return TOO_COSTLY
    const isCommand = isSaid && !isTalk(this.read(line, 0))
    const fence = isCommand ? openFenceIn(line) : -1
    const lineEnd = start + line.length
    const comments = this.commentsIn(start, fence < 0 ? lineEnd : start + fence, block, blockEnd, isCommand)
    if (!isCommand) return index
    const last = fence < 0 || this.asideEnd > start + fence ? index : this.lastLineOfFences(index, start + fence)
    const end = this.endOfLine(last)
    if (!afford(end * PRICES.markdown.precedingCharacter)) return TOO_COSTLY
    const walk = this.read(this.without(comments, end), start)
    if (!isTalk(walk)) this.found.push({ walk, line: index + 1 })
    return last
  }

  /** Follows the asides that open in a part of a line. */
  private commentsIn(start: number, end: number, block: Block, blockEnd: number, isCommand: boolean): Aside[] {
    const comments: Aside[] = []
    for (;;) {
      const aside = this.asides.first(Math.max(start, this.asideEnd, this.spanEnd), end, block, blockEnd)
      if (aside === undefined) return comments
      if (aside.kind === 'comment') comments.push(aside)
      if (aside.kind === 'span' && isCommand) this.spanEnd = aside.end
      else this.asideEnd = aside.end
    }
  }

  /** A fence that nothing closes runs to the end of the text, as in Markdown. */
  private lastLineOfFences(index: number, open: number): number {
    const { text, lines } = this
    const marks = /`{3,}/g
    marks.lastIndex = open
    let last = index
    while (marks.test(text) && marks.lastIndex <= this.endOfLine(last)) {
      if (!marks.test(text)) return lines.length - 1
      while (this.endOfLine(last) < marks.lastIndex) last++
    }
    return last
  }

  /** The text up to an offset, with a space for each character of a comment, so that spans stay right. */
  private without(comments: readonly Aside[], end: number): string {
    const { text } = this
    let shown = ''
    let offset = 0
    for (const comment of comments) {
      const stop = Math.min(comment.end, end)
      shown += text.slice(offset, comment.start) + ' '.repeat(countCodePoints(text, comment.start, stop))
      offset = stop
    }
    return shown + text.slice(offset, end)
  }
}

/** The dispatch answer for each line of a Markdown text that is a command, good or bad. */
export function commandsIn(text: string, call: Call, read: LineReader): Outcome<ScanResult[]> {
  const pass = new Scan(text, read)
  const failure = pass.run()
  if (failure !== undefined) return failure
  const answers = answerEach(pass.found, call, ({ walk }) => answerOf(walk))
  return answers.map((answer, place) => ({ ...answer, line: pass.found[place]?.line ?? 0 }))
}

export function scan(catalog: CompiledCatalog, request: ScanRequest): { ok: true; results: ScanResult[] } | Rejected {
  const call = new Call(catalog, request)
  const results = commandsIn(request.text, call, (text, from) => walkLine(text, call, from))
  return results instanceof Failure ? rejected(results, call) : { ok: true, results }
}
