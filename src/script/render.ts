import type { RenderRequest } from '../../schemas/commands.ts'
import type { Call } from '../commands/call.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { type RenderAnswer, renderWith } from '../commands/render.ts'
import type { Walk } from '../commands/walk.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { dashedOperand } from '../messages/options.ts'
import { NOT_UNDERSTOOD } from '../messages/script.ts'
import { firstDashed } from '../table/dashed-words.ts'
import { shell } from '../words/shell.ts'
import { walkOf } from './check.ts'
import { readScript } from './read.ts'
import { wrapperObjection } from './wrappers.ts'

/** That something is deprecated leaves no doubt of what it means. */
function doubtIn({ report, inner }: Walk): Failure | undefined {
  return report.warnings?.find(({ code }) => code !== 'deprecated') ?? (inner && doubtIn(inner))
}

/** The catalog lets `-5` be an operand, but the real program may have that option. */
function exposedOperand({ operandScanner, scanner: { words, dashesAt }, findings, input }: Walk): Failure | undefined {
  const index = firstDashed(operandScanner?.indexes ?? [], words)
  if (index === undefined || index > (dashesAt ?? index)) return undefined
  const name = findings.uses?.find(({ first, last }) => first <= index && index <= last)?.name
  return dashedOperand({ word: input.words[index] ?? '', name })
}

/** The walk that `script` takes through some words, unless it objects to them or has a doubt. */
function walkAsScript(argv: readonly string[], call: Call): Outcome<Walk> {
  const script = argv.map((word, index) => shell.quote(word, index === 0)).join(' ')
  const commands = readScript(script)
  if (commands instanceof Failure) return commands
  const [command] = commands
  if (command === undefined || command.objection !== undefined) return command?.objection?.failure ?? NOT_UNDERSTOOD
  const walk = walkOf(command, script, call.literal)
  if (walk.failed !== undefined) return walk
  return wrapperObjection(command.words, walk)?.failure ?? doubtIn(walk) ?? exposedOperand(walk) ?? walk
}

/** The words of a catalog whose syntax is `shell` may be given to a real program, so they must pass as a script. */
export function render(catalog: CompiledCatalog, request: RenderRequest): RenderAnswer {
  return renderWith(catalog, request, catalog.definition.syntax === 'shell' ? walkAsScript : undefined)
}
