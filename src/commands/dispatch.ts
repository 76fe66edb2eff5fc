import type { DispatchAnswer, DispatchRequest } from '../../schemas/commands.ts'
import { checkOneInput, Input } from '../words/input.ts'
import { answerOf } from './answers.ts'
import { Call } from './call.ts'
import { walkLine } from './line.ts'
import type { CompiledCatalog } from './model.ts'
import { Walk } from './walk.ts'

export function walkRequest(catalog: CompiledCatalog, request: DispatchRequest): Walk {
  checkOneInput(request)
  const call = new Call(catalog, request)
  const { line, argv = [] } = request
  return line === undefined ? new Walk(Input.ofWords(argv, call.syntax), call).run() : walkLine(line, call)
}

export function dispatch(catalog: CompiledCatalog, request: DispatchRequest): DispatchAnswer {
  return answerOf(walkRequest(catalog, request))
}
