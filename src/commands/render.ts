import type { RenderRequest } from '../../schemas/commands.ts'
import { countCodePoints } from '../core/code-points.ts'
import { getOwn, sameJson } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { cannotRender, LINE_TOO_LONG, NOT_A_COMMAND } from '../messages/commands.ts'
import { Failure, fixedFailure, type Outcome } from '../messages/failure.ts'
import { namePiece, type Piece } from '../values/spelling.ts'
import { forceQuotes, slack, slackMarkup } from '../words/chat.ts'
import { Input } from '../words/input.ts'
import type { LineSyntax } from '../words/lexed.ts'
import { Accepted, type Verdict } from './answers.ts'
import { dispatchInput, dispatchLine, missingSubcommand } from './dispatch.ts'
import { commandAt } from './lookup.ts'
import type { Command, CompiledCatalog } from './model.ts'
import { Wording } from './render-values.ts'
import { Style } from './style.ts'

/** From the most natural to the most guarded. */
const QUOTINGS = ['bare rest', 'as needed', 'always'] as const
/** Faults of the values themselves, which dispatch words best. */
const LEFT_TO_DISPATCH = ['missing-required', 'wrong-arguments', 'conflict', 'missing-value', 'limit'] as const

function written(
  { text, lead = '', role }: Piece,
  index: number,
  syntax: LineSyntax,
  quoting: (typeof QUOTINGS)[number],
): string {
  if (role === 'rest' && quoting === 'bare rest' && syntax.casual) return syntax.encode(text)
  if (!syntax.casual) return syntax.quote(lead + text, index === 0)
  if (role === 'markup' && syntax === slack) return lead + slackMarkup(text)
  const isForced = quoting === 'always' && role !== 'name' && role !== 'markup'
  return lead + (isForced ? forceQuotes(syntax.encode(text)) : syntax.quote(text, false))
}

function layoutsOf(command: Command, wording: Wording, style: Style): Piece[][] {
  const isShadowed = commandAt(command.path, style) !== command
  const names = command.path.map((name, place) => namePiece(place === 0 && isShadowed ? `::${name}` : name))
  const options = wording.options.flat()
  const operands = wording.operands.flat()
  return [
    [...names, ...options, ...operands],
    [...names, ...options, namePiece('--'), ...operands],
    [...names, ...operands, ...options],
  ]
}

/** The first name that did not come back as it was meant; null if the words were not accepted at all. */
function misread(answer: Verdict, command: Command, { expected }: Wording): string | null | undefined {
  if (!(answer instanceof Accepted) || answer.command !== command) return null
  const values = answer.values.toObject()
  const changed = [...expected].find(([name, value]) => !sameJson(getOwn(values, name), value))
  return changed?.[0] ?? answer.values.specified.find((name) => !expected.has(name))
}

function cannotCarry(answer: Verdict, name: string | null | undefined): Failure {
  const error = answer instanceof Accepted ? undefined : answer.error
  const code = LEFT_TO_DISPATCH.find((each) => each === error?.code)
  if (error !== undefined && code !== undefined) {
    const { name: word, message } = error
    return fixedFailure(code, message, {
      name: word,
      word,
      expected: code === 'wrong-arguments' && word ? () => word : undefined,
    })
  }
  return cannotRender({ name: name ?? error?.name })
}

/** Writes the values in a few ways and dispatches each, so that what is returned is known to mean them. */
export function render(catalog: CompiledCatalog, request: RenderRequest): Outcome<{ line: string; argv: string[] }> {
  const style = new Style(catalog, request)
  const command = commandAt(request.command, style) ?? NOT_A_COMMAND
  if (command instanceof Failure) return command
  const wording =
    command.grammar.kind === 'group' ? missingSubcommand(command) : Wording.of(command, request.values ?? {})
  if (wording instanceof Failure) return wording
  let failure: Failure | undefined
  const means = (answer: Verdict): boolean => {
    const name = misread(answer, command, wording)
    if (name !== undefined) failure ??= cannotCarry(answer, name)
    return name === undefined
  }
  for (const pieces of layoutsOf(command, wording, style)) {
    if (pieces.length > LIMITS.renderedWords) return LINE_TOO_LONG
    const argv = pieces.map(({ lead = '', text }) => lead + text)
    if (argv.reduce((length, word) => length + word.length, 0) > 2 * LIMITS.renderedCharacters) return LINE_TOO_LONG
    if (!means(dispatchInput(Input.ofWords(argv, style.syntax), style))) continue
    for (const quoting of QUOTINGS) {
      const words = pieces.map((piece, index) => written(piece, index, style.syntax, quoting)).join(' ')
      const line = style.lead + words
      if (countCodePoints(line) > LIMITS.renderedCharacters) return LINE_TOO_LONG
      if (means(dispatchLine(line, style))) return { line, argv }
    }
  }
  return failure ?? NOT_A_COMMAND
}
