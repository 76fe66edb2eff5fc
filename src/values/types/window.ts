import { badWindow } from '../../messages/widgets.ts'
import { byDisplay, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

function isPath(text: string): boolean {
  return text === '.' || (text.startsWith('.') && !text.endsWith('.') && !text.includes('..'))
}

export const window: TypeMaker = byDisplay(({ windows }) => ({
  expected: (say) => say.window,
  schema: STRING_SCHEMA,
  parse: (text) => ((windows?.has(text) ?? isPath(text)) ? text : badWindow({ text })),
  print: printString,
}))
