import type { DispatchAnswer } from '../../schemas/commands.ts'
import type { Result } from '../../schemas/common.ts'
import type { Failure } from '../core/failure.ts'
import { replyTo } from '../words/display.ts'
import { helpText } from './help.ts'
import type { Command } from './model.ts'
import type { Style } from './style.ts'
import { usageOf } from './usage.ts'

export type Parsed = Pick<Result<DispatchAnswer>, 'values' | 'specified' | 'rest' | 'resources'>

export function accepted(command: Command, { values, specified, rest, resources }: Parsed): DispatchAnswer {
  return { ok: true, command: command.path, values, specified, data: command.definition.data, rest, resources }
}

/** The answer for a failure, with the command that it concerns, once that is known. */
export function rejected(fault: Failure, command: Command | undefined, style: Style): DispatchAnswer {
  const failure = fault.code === 'help' ? fault.worded(helpText(command, style)) : fault
  const error = failure.toError()
  if (command?.grammar.kind === 'table' && command.grammar.table.flags.noPrint) error.message = ''
  error.command = command?.path
  error.usage = command && usageOf(command)
  if (style.syntax.casual) {
    const { lead } = style
    error.display = replyTo(failure, error.usage && lead + error.usage, command === undefined ? lead : '')
  }
  return { ok: false, error }
}
