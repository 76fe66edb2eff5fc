import type { Json } from '../../schemas/common.ts'
import type { Constraints } from '../../schemas/values.ts'
import { clipped } from '../core/code-points.ts'
import type { Language } from '../messages/language.ts'
import { shownValue } from './json-value.ts'
import type { Shape } from './shape.ts'

/** One named value of a grammar, as help, exports and tool calls see it. */
export interface Parameter {
  name: string
  shape: Shape
  isRequired: boolean
  help: string | undefined
  /** The default as it was declared. */
  default: Json | undefined
  constraints: Constraints
  /** The variable that may give it. */
  variable?: string
}

const LONGEST_NOTE = 200

/** The help of a value, with what else a person should know of it in brackets. */
export function describe(
  parameter: Omit<Parameter, 'name' | 'shape'>,
  { help: say }: Language,
  ...leadingNotes: string[]
): string {
  const { choices, min, max, minLength, maxLength } = parameter.constraints
  const length = (minLength ?? maxLength) === undefined ? '' : say.length(minLength, maxLength)
  const notes = [
    ...leadingNotes,
    choices === undefined ? '' : say.oneOf(choices.join(', ')),
    say.range(min, max),
    length,
    parameter.default === undefined ? '' : say.default(shownValue(parameter.default) || '""'),
    parameter.variable === undefined ? '' : say.variable(parameter.variable),
    parameter.isRequired ? say.required : '',
  ].flatMap((note) => (note === '' ? [] : [clipped(note, LONGEST_NOTE)]))
  return [parameter.help, notes.length > 0 && `(${notes.join('; ')})`].filter(Boolean).join(' ')
}
