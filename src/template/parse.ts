import type { InputFields, Json, Result } from '../../schemas/common.ts'
import type { TemplateAnswer, TemplateRequest } from '../../schemas/template.ts'
import { getOwn } from '../core/json.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { Report } from '../messages/report.ts'
import { Context } from '../values/context.ts'
import { Cursor } from '../values/cursor.ts'
import { NamedValues } from '../values/named-values.ts'
import { checkOneInput, readInput } from '../words/input.ts'
import type { Template } from './compile.ts'
import { compileTemplate } from './compile.ts'
import { TemplateScanner } from './scanner.ts'

export function runTemplate(template: Template, call: InputFields): Outcome<Result<TemplateAnswer>> {
  const input = readInput(call)
  if (input instanceof Failure) return input
  const given = new NamedValues()
  const report = new Report()
  new TemplateScanner(template, input, report, new Cursor(new Context())).run(0, given)
  const [fault] = report.faults
  if (fault !== undefined) return fault
  const values = given.toObject(template.defaults)
  const array = template.fields.flatMap(({ name, types }): Json[] => {
    const value = getOwn(values, name) ?? null
    if (types.length <= 1) return [value]
    return Array.isArray(value) ? value : types.map(() => null)
  })
  return { values, specified: given.specified, array }
}

export function parseTemplate(request: TemplateRequest): Outcome<Result<TemplateAnswer>> {
  checkOneInput(request)
  return runTemplate(compileTemplate(request.template, request.defaults), request)
}
