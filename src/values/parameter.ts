import type { Json } from '../../schemas/common.ts'
import type { Constraints } from '../../schemas/values.ts'
import { clipped } from '../core/code-points.ts'
import { ENGLISH } from '../messages/language.ts'
import type { Slot } from './named-values.ts'
import { type Shape, shownValue } from './shape.ts'

/** One named value of a grammar, as help, exports and tool calls see it. */
export interface Parameter {
  name: string
  slot: Slot
  shape: Shape
  isRequired: boolean
  help: string | undefined
  /** The default as it was declared. */
  default: Json | undefined
  constraints: Constraints
}

const LONGEST_NOTE = 200

/** The help of a value, with what else a person should know of it in brackets. */
export function describe(parameter: Omit<Parameter, 'name' | 'slot' | 'shape'>, ...leadingNotes: string[]): string {
  const { choices, min, max, minLength, maxLength } = parameter.constraints
  const length = (minLength ?? maxLength) === undefined ? '' : ENGLISH.help.length(minLength, maxLength)
  const notes = [
    ...leadingNotes,
    choices === undefined ? '' : `one of: ${choices.join(', ')}`,
    ENGLISH.help.range(min, max),
    length,
    parameter.default === undefined ? '' : `default: ${shownValue(parameter.default) || '""'}`,
    parameter.isRequired ? 'required' : '',
  ].flatMap((note) => (note === '' ? [] : [clipped(note, LONGEST_NOTE)]))
  return [parameter.help, notes.length > 0 && `(${notes.join('; ')})`].filter(Boolean).join(' ')
}
