import { invalid } from '../../core/failure.ts'
import { byDisplay, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

function isPath(text: string): boolean {
  return text === '.' || (text.startsWith('.') && !text.endsWith('.') && !text.includes('..'))
}

export const window: TypeMaker = byDisplay(({ windows }) => ({
  expected: 'a window path such as .a.b',
  schema: STRING_SCHEMA,
  parse: (text) => ((windows?.has(text) ?? isPath(text)) ? text : invalid(`bad window path name "${text}"`)),
  print: printString,
}))
