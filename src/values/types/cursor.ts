import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, withoutUndefined } from '../../core/json.ts'
import { Failure, mapAll, type Outcome } from '../../messages/failure.ts'
import { badColor, badCursor } from '../../messages/widgets.ts'
import { joinList } from '../../words/tcl-join.ts'
import { listElements } from '../../words/tcl-split.ts'
import { CURSOR_NAMES } from '../data/cursor-names.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'
import { readColor } from './color.ts'

const NAMES = new Set([...CURSOR_NAMES.trim().split(/\s+/), 'none'])

function parse(text: string): Outcome<Json> {
  const words = listElements(text)
  if (words instanceof Failure) return words
  const [name = '', ...rest] = words
  const isFile = name.startsWith('@')
  if (isFile ? rest.length !== 1 && rest.length !== 3 : !NAMES.has(name) || rest.length > 2) {
    return badCursor({ text })
  }
  const mask = rest.length === 3 ? rest.shift() : undefined
  const colors = mapAll(rest, (color) => readColor(color) ?? badColor({ text: color }))
  return colors instanceof Failure
    ? colors
    : withoutUndefined({ name, mask, foreground: colors[0], background: colors[1] })
}

function print(value: Json): string | undefined {
  if (!isJsonObject(value)) return undefined
  const parts = [value.name, value.mask, value.foreground, value.background].filter((part) => part !== undefined)
  return parts.every((part) => typeof part === 'string') ? joinList(parts) : undefined
}

export const cursor: TypeMaker = fixed({
  expected: (say) => say.cursor,
  schema: STRING_SCHEMA,
  keepsText: true,
  parse,
  print,
})
