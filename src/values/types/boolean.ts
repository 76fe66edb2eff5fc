import { notA } from '../../messages/scalars.ts'
import { parseBoolean } from '../../scalars/boolean.ts'
import { fixed, type TypeMaker, type ValueType } from '../value-type.ts'

export const BOOLEAN: ValueType = {
  expected: (say) => say.boolean,
  schema: { type: 'boolean' },
  choices: ['true', 'false', 'yes', 'no', 'on', 'off'],
  parse: (text) => parseBoolean(text) ?? notA({ kind: 'boolean value', text }),
  print: (value) => (value === true ? '1' : value === false ? '0' : undefined),
}

export const boolean: TypeMaker = fixed(BOOLEAN)
