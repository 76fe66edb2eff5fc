import type { DispatchAnswer } from '../../schemas/commands.ts'
import type { InputError, Span } from '../../schemas/common.ts'
import type { Allowance, ScriptAnswer, ScriptRequest, ScriptResult } from '../../schemas/script.ts'
import { answerOf, rejected } from '../commands/answers.ts'
import { answerEach } from '../commands/batch.ts'
import { Call } from '../commands/call.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { Walk } from '../commands/walk.ts'
import { countCodePoints } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { NOT_UNDERSTOOD } from '../messages/script.ts'
import { Input } from '../words/input.ts'
import { globObjection } from './globs.ts'
import { earlier, placed, type Range, type SimpleCommand } from './model.ts'
import { readScript } from './read.ts'
import { wrapperObjection } from './wrappers.ts'

const NOTHING: readonly Allowance[] = []

export function walkOf({ words }: SimpleCommand, script: string, call: Call): Walk {
  const texts = words.map(({ text }) => text)
  // The program never sees the quotes, so they may not change how a word is read.
  const places = words.map(({ start, end }) => ({ start, end, quoted: false, decoded: false }))
  return new Walk(Input.ofPlaced(texts, places, script), call).run()
}

/** The catalog's answer, unless Bash would run other words than these. Of two faults, the earlier is given. */
function answerTo(command: SimpleCommand, script: string, call: Call): DispatchAnswer {
  const { words } = command
  // Each span of a fault is counted from the start of the script.
  if (!afford(PRICES.script.command + command.end)) return rejected(TOO_COSTLY, call)
  if (words.length === 0) return rejected(command.objection ? placed(script, command.objection) : NOT_UNDERSTOOD, call)
  const walk = walkOf(command, script, call)
  const answer = answerOf(walk)
  const misplaced = wrapperObjection(words, walk) ?? (answer.ok ? globObjection(words, walk) : undefined)
  const objection = earlier(command.objection, misplaced)
  if (objection === undefined) return answer
  const failure = placed(script, objection)
  const { start = 0 } = failure.facts.span ?? {}
  const { span } = answer.error ?? {}
  // An empty span says that a word is missing, which the objection may explain.
  if (span !== undefined && span.start < span.end && span.end <= start) return answer
  const index = words.findIndex((word) => word.start === objection.start)
  return rejected(index < 0 ? failure : failure.with({ index }), call, walk.command)
}

function withSurroundings(answer: DispatchAnswer, command: SimpleCommand, allow: readonly Allowance[]): DispatchAnswer {
  const result: Omit<ScriptResult, 'span'> = answer
  if (answer.ok && allow.includes('assignments')) result.assignments = Object.fromEntries(command.assignments)
  if (answer.ok && allow.includes('redirects')) result.redirects = command.redirects
  return result
}

/** Turns ranges into spans, at the cost of one pass if they come in the order of the text. */
function spanCounter(script: string): (range: Range) => Span {
  let offset = 0
  let characters = 0
  return ({ start, end }) => {
    characters += start < offset ? -countCodePoints(script, start, offset) : countCodePoints(script, offset, start)
    const first = characters
    characters += countCodePoints(script, start, end)
    offset = end
    return { start: first, end: characters }
  }
}

function withSpan(answer: DispatchAnswer, span: Span): ScriptResult {
  // Refusals for cost are one shared object.
  if (answer.error !== undefined) return { ...answer, error: { span, ...answer.error }, span }
  return Object.assign(answer, { span })
}

/** A group's redirection stands after all its commands, so the first result need not have the first fault. */
function firstError(results: readonly ScriptResult[]): InputError | undefined {
  let first: InputError | undefined
  for (const { error } of results) {
    if (first === undefined || (error?.span && first.span && error.span.start < first.span.start)) first = error
  }
  return first
}

/** What a Bash script would run, by a catalog. Nothing is run. */
export function checkScript(catalog: CompiledCatalog, request: ScriptRequest): ScriptAnswer {
  const { script, allow = NOTHING, context } = request
  const call = new Call(catalog, { context }, { isLiteral: true })
  const commands = readScript(script, allow)
  if (commands instanceof Failure) return { ...rejected(commands, call), results: [] }
  const answers = answerEach(commands, call, (each) => withSurroundings(answerTo(each, script, call), each, allow))
  const spanOf = spanCounter(script)
  const results = commands.map((command, place) =>
    withSpan(answers[place] ?? rejected(TOO_COSTLY, call), spanOf(command)),
  )
  const error = firstError(results)
  return error === undefined ? { ok: true, results } : { ok: false, error, results }
}
