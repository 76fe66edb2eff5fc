import type { BatchRequest, DispatchAnswer } from '../../schemas/commands.ts'
import { affordJson } from '../core/work.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { answerOf, rejected } from './answers.ts'
import { Call } from './call.ts'
import { walkLine } from './line.ts'
import type { CompiledCatalog } from './model.ts'

/** Answers many inputs. Short ones may each ask for a large answer, so the answers share one allowance. */
export function answerEach<T>(
  inputs: readonly T[],
  call: Call,
  answer: (input: T) => DispatchAnswer,
): DispatchAnswer[] {
  let refusal: DispatchAnswer | undefined
  return inputs.map((input) => {
    const result = refusal ?? answer(input)
    if (refusal === undefined && !affordJson(result)) refusal = rejected(TOO_COSTLY, call)
    return refusal ?? result
  })
}

export function batch(catalog: CompiledCatalog, request: BatchRequest): { ok: true; results: DispatchAnswer[] } {
  const call = new Call(catalog, request)
  return { ok: true, results: answerEach(request.lines, call, (line) => answerOf(walkLine(line, call))) }
}
