import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject, setOwn } from '../../core/json.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { KEY_WITHOUT_VALUE } from '../../messages/values.ts'
import { joinList } from '../../words/tcl-join.ts'
import { listElements } from '../../words/tcl-split.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

function printItems(items: readonly Json[]): string | undefined {
  return items.some((item) => typeof item === 'object') ? undefined : joinList(items.map(String))
}

function parseDict(text: string): Outcome<Json> {
  const items = listElements(text, 'dict')
  if (items instanceof Failure) return items
  if (items.length % 2 === 1) return KEY_WITHOUT_VALUE
  const dict: JsonObject = {}
  for (let place = 0; place < items.length; place += 2) setOwn(dict, items[place] ?? '', items[place + 1] ?? '')
  return dict
}

export const list: TypeMaker = fixed({
  expected: (say) => say.list,
  schema: { type: 'array', items: STRING_SCHEMA },
  parse: (text) => listElements(text),
  print: (value) => (Array.isArray(value) ? printItems(value) : undefined),
})

export const dict: TypeMaker = fixed({
  expected: (say) => say.dict,
  schema: { type: 'object', additionalProperties: STRING_SCHEMA },
  parse: parseDict,
  print: (value) => (isJsonObject(value) ? printItems(Object.entries(value).flat()) : undefined),
})
