import type { InputError } from '../../schemas/common.ts'
import { SelfWriting } from '../core/json-text.ts'
import { toError } from '../messages/error.ts'
import type { Failure } from '../messages/failure.ts'
import { ENGLISH } from '../messages/language.ts'
import { helpPage } from '../messages/options.ts'
import { replyTo } from '../messages/reply.ts'
import type { NamedValues } from '../values/named-values.ts'
import { helpText } from './help.ts'
import type { Command } from './model.ts'
import type { Style } from './style.ts'
import { usageOf } from './usage.ts'

export class Accepted extends SelfWriting {
  constructor(
    readonly command: Command,
    readonly values: NamedValues,
    private readonly extraMembers = '',
  ) {
    super()
  }

  toJsonText(): string {
    return `{"ok":true,${this.command.members},${this.values.toMembers()}${this.extraMembers}}`
  }
}

export interface Rejected {
  ok: false
  error: InputError
}

export type Verdict = Accepted | Rejected

/** The answer for a failure, with the command that it concerns, once that is known. */
export function rejected(fault: Failure, command: Command | undefined, style: Style): Rejected {
  const failure = fault.code === 'help' ? helpPage({ text: helpText(command, style) }).with(fault.facts) : fault
  const error = toError(failure)
  if (command?.grammar.kind === 'table' && command.grammar.table.flags.noPrint) error.message = ''
  error.command = command?.path
  error.usage = command && usageOf(command)
  if (style.syntax.casual) {
    const { lead } = style
    error.display = replyTo(failure, {
      language: ENGLISH,
      usage: error.usage && lead + error.usage,
      suggestionLead: command === undefined ? lead : '',
    })
  }
  return { ok: false, error }
}
