import { fixed, printString, STRING_SCHEMA, type TypeMaker, type ValueType } from '../value-type.ts'

export const STRING: ValueType = {
  expected: (say) => say.text,
  schema: STRING_SCHEMA,
  parse: (text) => text,
  print: printString,
}

export const string: TypeMaker = fixed(STRING)
