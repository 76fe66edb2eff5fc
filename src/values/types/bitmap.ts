import { unknownBitmap } from '../../messages/widgets.ts'
import { fixed, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const BUILT_IN = 'error gray12 gray25 gray50 gray75 hourglass info questhead question warning'.split(' ')

export const bitmap: TypeMaker = fixed({
  expected: (say) => say.bitmap,
  schema: STRING_SCHEMA,
  choices: BUILT_IN,
  parse: (text) => (BUILT_IN.includes(text) || /^@./s.test(text) ? text : unknownBitmap({ text })),
  print: printString,
})
