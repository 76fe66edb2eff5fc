import type { HelpRequest } from '../../schemas/commands.ts'
import { Failure } from '../messages/failure.ts'
import type { Rejected } from '../words/answer.ts'
import { rejected } from './answers.ts'
import { Call } from './call.ts'
import { helpOf } from './help-page.ts'
import { commandAt } from './lookup.ts'
import type { CompiledCatalog } from './model.ts'

export function help(
  catalog: CompiledCatalog,
  request: HelpRequest,
): { ok: true; text: string; usage: string } | Rejected {
  const call = new Call(catalog, request)
  const command = commandAt(request.command ?? [], call)
  const page = command instanceof Failure ? command : helpOf(command, call, request.format)
  return page instanceof Failure ? rejected(page, call) : { ok: true, ...page }
}
