import type { RenderRequest } from '../../schemas/commands.ts'
import { countCodePoints } from '../core/code-points.ts'
import type { JsonObject } from '../core/json.ts'
import { getOwn, sameJson } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { cannotRender, LINE_TOO_LONG, NOT_A_COMMAND, unsafeToRender } from '../messages/commands.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { unprinted } from '../messages/options.ts'
import type { Piece } from '../values/spelling.ts'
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
import { layoutsOf } from './render-layouts.ts'
import type { Manner } from './render-values.ts'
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

interface Rendered {
  line: string
  /** Left out where only quotes can keep a word from being a key, as in the `pairs` dialect. */
  argv?: string[]
}

export type RenderAnswer = ({ ok: true } & Rendered) | Rejected

/** Reads words as a real program would, or says why that is not known. */
export type ProgramReader = (argv: readonly string[], call: Call) => Outcome<Walk>

/** What is being rendered, and for whom. */
interface Task {
  command: Command
  call: Call
  /** Undefined if only dispatch will read the words. */
  readAsProgram: ProgramReader | undefined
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

/** Why a real program might take the words for something else than was written. */
function hazard(
  argv: readonly string[],
  { command, call, readAsProgram }: Task,
  words: ValueWords,
): Failure | undefined {
  const walk = readAsProgram?.(argv, call)
  if (!(walk instanceof Failure)) return walk && misreading(walk, command, words)
  const cause = walk.with({ index: undefined, span: undefined })
  return LEFT_TO_DISPATCH.has(cause.code) ? cause : unsafeToRender({ name: cause.facts.name, cause })
}

function firstThatWorks(task: Task, words: ValueWords): Outcome<Rendered> {
  const { command, call } = task
  let failure: Failure | undefined
  let firstHazard: Failure | undefined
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
    const danger = hasArgv ? hazard(argv, task, words) : undefined
    firstHazard ??= danger
    for (const quoting of danger === undefined ? QUOTINGS : []) {
      const line = call.leadOf() + pieces.map((piece, index) => written(piece, index, call.syntax, quoting)).join(' ')
      if (countCodePoints(line) > LIMITS.renderedCharacters) return LINE_TOO_LONG
      if (!means(walkLine(line, call))) continue
      if (hasArgv) return { line, argv }
      lineAlone ??= { line }
    }
  }
  return lineAlone ?? firstHazard ?? failure ?? NOT_A_COMMAND
}

function renderCommand(task: Task, values: Readonly<JsonObject>, mayReprint = true): Outcome<Rendered> {
  const isLiteral = task.readAsProgram !== undefined
  let first: Failure | undefined
  let meant: ValueWords['expected'] | undefined
  for (const manner of MANNERS) {
    const words = ValueWords.of(task.command, values, task.call, { ...manner, isLiteral })
    const rendered = words instanceof Failure ? words : firstThatWorks(task, words)
    if (!(rendered instanceof Failure)) return rendered
    first ??= rendered
    if (rendered.code === 'limit') return first
    if (!(words instanceof Failure)) meant ??= words.expected
  }
  // Text that only dispatch understands, such as the start of a choice, is written as the value that it stands for.
  const reprinted = isLiteral && mayReprint && meant && { ...values, ...Object.fromEntries(meant) }
  return reprinted && !sameJson(reprinted, values) ? renderCommand(task, reprinted, false) : (first ?? NOT_A_COMMAND)
}

/** Writes the values in a few ways and dispatches each, so that what is returned is known to mean them. */
export function renderWith(
  catalog: CompiledCatalog,
  request: RenderRequest,
  readAsProgram: ProgramReader | undefined,
): RenderAnswer {
  const call = new Call(catalog, request)
  const target = commandAt(request.command, call)
  const command = target instanceof Failure ? target : runningAt(target, call)
  const rendered =
    command instanceof Failure ? command : renderCommand({ command, call, readAsProgram }, request.values ?? {})
  return rendered instanceof Failure ? rejected(rendered, call) : { ok: true, ...rendered }
}
