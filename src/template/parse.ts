import type { Json, Result } from '../../schemas/common.ts'
import type { TemplateAnswer, TemplateRequest } from '../../schemas/template.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { checkOneInput, readInput } from '../words/input.ts'
import { compileTemplate } from './compile.ts'
import { TemplateScanner } from './scanner.ts'

export function parseTemplate(request: TemplateRequest): Outcome<Result<TemplateAnswer>> {
  checkOneInput(request)
  const template = compileTemplate(request.template, request.defaults)
  const input = readInput(request)
  const result = input instanceof Failure ? input : new TemplateScanner(template, input).run(0)
  if (result instanceof Failure) return result
  const array = template.groups.flatMap(({ slot, types }): Json[] => {
    const value = result.get(slot) ?? null
    if (types.length <= 1) return [value]
    return Array.isArray(value) ? value : types.map(() => null)
  })
  return { values: result.toObject(), specified: result.specified, array }
}
