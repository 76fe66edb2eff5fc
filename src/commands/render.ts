import type { RenderRequest } from '../../schemas/commands.ts'
import { countCodePoints } from '../core/code-points.ts'
import type { JsonObject } from '../core/json.ts'
import { getOwn, sameJson } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { cannotRender, LINE_TOO_LONG, NOT_A_COMMAND } from '../messages/commands.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { unprinted } from '../messages/options.ts'
import type { Piece } from '../values/spelling.ts'
import { namePiece } from '../values/spelling.ts'
import type { Rejected } from '../words/answer.ts'
import { forceQuotes, slack, slackMarkup } from '../words/chat.ts'
import { Input } from '../words/input.ts'
import type { LineSyntax } from '../words/lexed.ts'
import { rejected } from './answers.ts'
import { Call } from './call.ts'
import { grammarOf } from './grammar.ts'
import { walkLine } from './line.ts'
import { commandAt, runningAt } from './lookup.ts'
import type { Command, CompiledCatalog } from './model.ts'
import type { Manner, OperandPieces } from './render-values.ts'
import { ValueWords } from './render-values.ts'
import { Walk } from './walk.ts'

/** From the most natural to the most guarded. */
const QUOTINGS = ['bare rest', 'as needed', 'always'] as const
const MANNERS: readonly Manner[] = [
  { attaches: false, isSparse: false, heedsRules: false },
  { attaches: true, isSparse: false, heedsRules: false },
  { attaches: true, isSparse: true, heedsRules: false },
  { attaches: true, isSparse: true, heedsRules: true },
]
/** Faults of the values themselves, which dispatch words best. */
const LEFT_TO_DISPATCH: ReadonlySet<string> = new Set([
  'missing-required',
  'wrong-arguments',
  'conflict',
  'missing-value',
  'limit',
  'forbidden',
])
const DASHES = namePiece('--')

interface Rendered {
  line: string
  /** Left out where only quotes can keep a word from being a key, as in the `pairs` dialect. */
  argv?: string[]
}

function written(
  { text, lead = '', role }: Piece,
  index: number,
  syntax: LineSyntax,
  quoting: (typeof QUOTINGS)[number],
): string {
  if (role === 'rest' && quoting === 'bare rest' && syntax.isChat) return syntax.encode(text)
  if (!syntax.isChat) return syntax.quote(lead + text, index === 0)
  if (role === 'markup' && syntax === slack) return lead + slackMarkup(text)
  const isForced = quoting === 'always' && role !== 'name' && role !== 'markup'
  return lead + (isForced ? forceQuotes(syntax.encode(text)) : syntax.quote(text, false))
}

/** The orders of a command's own words that are worth a try. */
function endingsOf(options: readonly Piece[], operands: readonly OperandPieces[]): Piece[][] {
  const piecesOf = (some: readonly OperandPieces[]): Piece[] => some.flatMap((each) => each.pieces)
  const after = piecesOf(operands.filter((each) => each.isAfterDashes))
  const before = piecesOf(operands.filter((each) => !each.isAfterDashes))
  if (after.length > 0)
    return [
      [...options, ...before, DASHES, ...after],
      [...before, ...options, DASHES, ...after],
    ]
  // Dashes before a later operand keep a value of several words from running on into it.
  const parted = operands
    .slice(1)
    .slice(-2)
    .map((each) => {
      const place = operands.indexOf(each)
      return [...options, ...piecesOf(operands.slice(0, place)), DASHES, ...piecesOf(operands.slice(place))]
    })
  return [[...options, ...before], [...options, DASHES, ...before], [...before, ...options], ...parted]
}

/** Each level's options follow its name. Those of the catalog have none to follow, and read best at the end. */
function layoutsOf(command: Command, { options, operands }: ValueWords, call: Call): Piece[][] {
  const isShadowed = commandAt(command.path, call) !== command
  const [global = [], ...levels] = options
  const own = levels.pop() ?? []
  const names = command.path.flatMap((name, place) => [
    namePiece(place === 0 && isShadowed ? `::${name}` : name),
    ...(levels[place] ?? []),
  ])
  return [
    ...endingsOf([...global, ...own], operands).map((ending) => [...names, ...ending]),
    ...(global.length === 0 ? [] : endingsOf(own, operands).map((ending) => [...global, ...names, ...ending])),
  ]
}

/** Why a walk does not give what was written; undefined if it does. */
function misreading(walk: Walk, command: Command, { expected }: ValueWords): Failure | undefined {
  const [fault] = walk.failed?.report.faults ?? []
  if (fault !== undefined && walk.command === command && (LEFT_TO_DISPATCH.has(fault.code) || walk.failed !== walk)) {
    const unplaced = fault.with({ index: undefined, span: undefined })
    return grammarOf(command).table.flags.noPrint ? unprinted(unplaced) : unplaced
  }
  if (fault !== undefined || walk.command !== command) return cannotRender({ name: fault?.facts.name })
  const values = walk.findings.values.toObject(grammarOf(command).defaults)
  const changed = [...expected].find(([name, value]) => !sameJson(getOwn(values, name), value))
  const name = changed?.[0] ?? walk.findings.values.specified.find((each) => !expected.has(each))
  return name === undefined ? undefined : cannotRender({ name })
}

function firstThatWorks(command: Command, words: ValueWords, call: Call): Outcome<Rendered> {
  let failure: Failure | undefined
  let lineAlone: Rendered | undefined
  const means = (walk: Walk): boolean => {
    const misread = misreading(walk, command, words)
    failure ??= misread
    return misread === undefined
  }
  for (const pieces of layoutsOf(command, words, call)) {
    if (pieces.length > LIMITS.renderedWords) return LINE_TOO_LONG
    const argv = pieces.map(({ lead = '', text }) => lead + text)
    const length = argv.reduce((sum, word) => sum + word.length, 0)
    if (length > 2 * LIMITS.renderedCharacters) return LINE_TOO_LONG
    const price = argv.length * PRICES.parse.innerWord + length * PRICES.answerByte
    if (!afford((1 + QUOTINGS.length) * price)) return TOO_COSTLY
    const hasArgv = means(new Walk(Input.ofWords(argv, call.syntax), call).run())
    if (!hasArgv && !(call.isChat && grammarOf(command).table.hasPairs)) continue
    for (const quoting of QUOTINGS) {
      const line = call.leadOf() + pieces.map((piece, index) => written(piece, index, call.syntax, quoting)).join(' ')
      if (countCodePoints(line) > LIMITS.renderedCharacters) return LINE_TOO_LONG
      if (!means(walkLine(line, call))) continue
      if (hasArgv) return { line, argv }
      lineAlone ??= { line }
    }
  }
  return lineAlone ?? failure ?? NOT_A_COMMAND
}

function renderCommand(command: Command, values: Readonly<JsonObject>, call: Call): Outcome<Rendered> {
  let first: Failure | undefined
  for (const manner of MANNERS) {
    const words = ValueWords.of(command, values, call, manner)
    const rendered = words instanceof Failure ? words : firstThatWorks(command, words, call)
    if (!(rendered instanceof Failure)) return rendered
    first ??= rendered
    if (rendered.code === 'limit') break
  }
  return first ?? NOT_A_COMMAND
}

/** Writes the values in a few ways and dispatches each, so that what is returned is known to mean them. */
export function render(catalog: CompiledCatalog, request: RenderRequest): ({ ok: true } & Rendered) | Rejected {
  const call = new Call(catalog, request)
  const target = commandAt(request.command, call)
  const command = target instanceof Failure ? target : runningAt(target, call)
  const rendered = command instanceof Failure ? command : renderCommand(command, request.values ?? {}, call)
  return rendered instanceof Failure ? rejected(rendered, call) : { ok: true, ...rendered }
}
