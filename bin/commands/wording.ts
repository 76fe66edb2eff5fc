import type { InputError } from '../../schemas/common.ts'
import { at } from './input.ts'

/** An error or a warning of an answer. */
export type Remark = Pick<InputError, 'code' | 'message' | 'suggestions' | 'name' | 'index' | 'source'>

/** A message, with the nearest word that was perhaps meant. */
export function withSuggestion({
  message,
  suggestions: [meant] = [],
}: Pick<Remark, 'message' | 'suggestions'>): string {
  return meant === undefined ? message : `${message}; did you mean ${meant}?`
}

/** Tcl's words for a wrong count only repeat the usage. */
export function plainMessage({ code, message, name, index, suggestions }: Remark): string {
  if (code !== 'wrong-arguments') return message
  if (name !== undefined) return `missing ${name}`
  if (index !== undefined) return 'too many arguments'
  return `missing a subcommand${suggestions === undefined ? '' : `, such as ${suggestions.join(', ')}`}`
}

/** A remark for a reader who sees no JSON, and so none of the fields that say where it is. */
export function located(remark: Remark, lead = ''): string {
  const { code, name, source: { variable, file, line } = {} } = remark
  const whole = code === 'wrong-arguments' ? plainMessage(remark) : withSuggestion(remark)
  // Some messages name their place already.
  const own = [`the variable ${variable}: `, `${file}, line ${line}: `, `${file}: `].find((each) =>
    whole.startsWith(each),
  )
  const subject = variable ?? (code === 'invalid-value' || code === 'out-of-range' ? name : undefined)
  const text = `${lead}${subject === undefined ? '' : `${subject}: `}${whole.slice(own?.length)}`
  return file === undefined ? text : at(file, line, text)
}
