import type { DispatchAnswer } from '../schemas/commands.ts'
import type { Span } from '../schemas/common.ts'
import type { Answer } from './service.ts'

/** A stretch of the line, and what it became. Where two overlap, the later one shows. */
export interface Mark {
  span: Span
  /** The classes that colour it. */
  tone: string
  label?: string
}

export interface Piece {
  text: string
  mark: Mark | undefined
}

const HUES = 6
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g

/** Gives each name the next colour, so that the line, its legend and the table agree. */
export class Palette {
  private readonly tones = new Map<string, string>()
  private count = 0

  assign(name: string, shared?: string): string {
    const tone = this.tones.get(name) ?? shared ?? `hue-${this.count++ % HUES}`
    this.tones.set(name, tone)
    return tone
  }

  toneOf(name: string): string | undefined {
    return this.tones.get(name)
  }
}

export function piecesOf(line: string, marks: readonly Mark[]): Piece[] {
  const characters = [...line]
  const owners = new Array<Mark | undefined>(characters.length)
  for (const mark of marks) owners.fill(mark, mark.span.start, mark.span.end)
  const points = marks.filter(({ span }) => span.start === span.end)
  const pieces: Piece[] = []
  for (const [place, text] of [...characters, ''].entries()) {
    const point = points.find(({ span }) => span.start === place)
    if (point) pieces.push({ text: '', mark: point })
    const last = pieces.at(-1)
    if (last && last.mark === owners[place]) last.text += text
    else if (text !== '') pieces.push({ text, mark: owners[place] })
  }
  return pieces
}

interface Word {
  text: string
  span: Span
}

/** The words of a range that no use covers: names of commands, leftovers, and words that were dropped. */
function freeWords(line: string, range: Span, uses: readonly Mark[]): Word[] {
  // One unit for each code point, so that the offsets of matches are those of spans.
  const units = [...line].map((character) => (character.length > 1 ? '\ufffd' : character))
  units.fill(' ', 0, range.start).fill(' ', range.end)
  for (const { span } of uses) units.fill(' ', span.start, span.end)
  const characters = [...line]
  return [...units.join('').matchAll(WORD)].map(({ 0: { length }, index }) => ({
    text: characters.slice(index, index + length).join(''),
    span: { start: index, end: index + length },
  }))
}

/** Answers have no spans for the names of commands, so they are looked for among the free words, in order. */
function commandMarks(names: readonly string[], words: Word[]): Mark[] {
  let left = words.filter(({ text }) => text !== '--')
  return names.flatMap((name) => {
    const spelled = left.findIndex(({ text }) => text.toLowerCase().replace(/^\W+/, '') === name.toLowerCase())
    const [word, ...later] = left.slice(Math.max(spelled, 0))
    left = later
    return word ? [{ span: word.span, tone: 'command', label: 'command' }] : []
  })
}

export function useMarks(uses: readonly { name: string; span?: Span }[], palette: Palette): Mark[] {
  const byStart = new Map<number, { span: Span; tone: string; names: Set<string> }>()
  for (const { name, span } of uses) {
    if (span === undefined) continue
    // The options of a cluster such as -vq share one word.
    const shared = byStart.get(span.start) ?? { span, tone: palette.assign(name), names: new Set() }
    palette.assign(name, shared.tone)
    byStart.set(span.start, { ...shared, span, names: shared.names.add(name) })
  }
  return [...byStart.values()].map(({ span, tone, names }) => ({ span, tone, label: [...names].join(', ') }))
}

function wordMarks(answer: DispatchAnswer, leftovers: string[], line: string, range: Span, palette: Palette): Mark[] {
  const { uses = [], command = [], inner } = answer
  // The operand that holds an inner command is always the last to take words.
  const held = inner && uses.find(({ name }) => name === uses.at(-1)?.name)
  const innerStart = held?.span?.start ?? range.end
  const own = useMarks(held ? uses.slice(0, uses.indexOf(held)) : uses, palette)
  const words = freeWords(line, { start: range.start, end: innerStart }, own)
  const left = words.filter(({ text }) => leftovers.includes(text.replace(/["']/g, '')))
  return [
    ...commandMarks(command, words),
    ...left.map(({ span }) => ({ span, tone: 'command', label: 'leftovers' })),
    ...own,
    ...(inner ? wordMarks(inner, [], line, { start: innerStart, end: range.end }, palette) : []),
  ]
}

export function isRequested(code: string): boolean {
  return code === 'help' || code === 'version'
}

export function marksOf(answer: Answer, line: string, palette: Palette): Mark[] {
  const { results = [], error, errors = error ? [error] : [], warnings = [], leftovers = [] } = answer
  const commands = results.flatMap(({ ok, span, command = [] }) =>
    ok ? [{ span, tone: palette.assign(command.join(' ')), label: command.join(' ') }] : [],
  )
  const words = answer.uses ? wordMarks(answer, leftovers, line, { start: 0, end: line.length }, palette) : []
  const faults = [...errors, ...results.flatMap((result) => result.error ?? [])]
  const flagged = (tone: string, { code, span }: { code: string; span?: Span }): Mark[] =>
    span && !isRequested(code) ? [{ span, tone, label: code }] : []
  return [
    ...commands,
    ...words,
    ...warnings.flatMap((warning) => flagged('doubt', warning)),
    ...faults.flatMap((fault) => flagged('fault', fault)),
  ]
}
