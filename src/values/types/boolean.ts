import { notA } from '../../messages/scalars.ts'
import { parseBoolean } from '../../scalars/boolean.ts'
import { inAscii } from '../typed-numbers.ts'
import { fixed, type TypeMaker, type ValueType } from '../value-type.ts'

const WORDS = ['true', 'false', 'yes', 'no', 'on', 'off']
const IN_FULL = new Set([...WORDS, '0', '1'])

export const BOOLEAN: ValueType = {
  expected: (say) => say.boolean,
  schema: { type: 'boolean' },
  choices: WORDS,
  parse: (text, cursor) =>
    (cursor?.isLiteral && !IN_FULL.has(text) ? undefined : parseBoolean(inAscii(text, cursor))) ??
    notA({ kind: 'boolean value', text }),
  print: (value) => (value === true ? '1' : value === false ? '0' : undefined),
}

export const boolean: TypeMaker = fixed(BOOLEAN)
