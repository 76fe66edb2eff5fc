import { badDefinition } from '../core/refusal.ts'
import { Failure } from '../messages/failure.ts'
import { compileExpression } from './parser.ts'
import type { Program } from './program.ts'
/** The `check` of a definition, whose faults are found now and not when it is reached. A refusal points at `/check`. */
export function compileCondition(check: string, knowsGiven = false): Program {
  const program = compileExpression(check, true, knowsGiven)
  if (program instanceof Failure) throw badDefinition('/check', `bad check: ${program.message}`)
  for (const { action } of program.steps) {
    if (action.kind === 'call' && action.apply instanceof Failure) {
      throw badDefinition('/check', `bad check: ${action.apply.message}`)
    }
  }
  return program
}
