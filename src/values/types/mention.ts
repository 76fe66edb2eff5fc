import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject, sameJson } from '../../core/json.ts'
import type { Outcome } from '../../messages/failure.ts'
import { notAMention } from '../../messages/values.ts'
import type { Cursor } from '../cursor.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

/** Each kind with the mark of its markup. */
const MARKS = new Map(Object.entries({ user: '@', role: '@&', channel: '#', group: '!subteam^' }))
const KINDS = new Map([...MARKS].map(([kind, mark]) => [mark, kind])).set('@!', 'user')
const MARKUP = /^<(@[!&]?|#|!subteam\^)([A-Za-z\d]+)(?:\|(.*))?>$/s
const BROADCAST = /^(?:<!(here|channel|everyone)(?:\|.*)?>|@(here|channel|everyone))$/s
const TYPED = /^([@#])([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.#-]*)$/u

function recognise(text: string): JsonObject | undefined {
  const broadcast = BROADCAST.exec(text)
  if (broadcast !== null) return { kind: 'broadcast', label: broadcast[1] ?? broadcast[2] ?? '' }
  const [, mark = '', id = '', label] = MARKUP.exec(text) ?? []
  const kind = KINDS.get(mark)
  if (kind !== undefined) return label ? { kind, id, label } : { kind, id }
  const [, sign, name] = TYPED.exec(text) ?? []
  return name === undefined ? undefined : { kind: sign === '@' ? 'user' : 'channel', label: name }
}

function parse(text: string, cursor?: Cursor): Outcome<Json> {
  return (cursor?.isDecoded ? undefined : recognise(text)) ?? notAMention({ text })
}

function spelling(value: Json): string | undefined {
  if (!isJsonObject(value)) return undefined
  const { kind, id, label = '' } = value
  if (typeof kind !== 'string' || typeof label !== 'string') return undefined
  if (kind === 'broadcast') return `@${label}`
  const mark = MARKS.get(kind)
  if (mark === undefined) return undefined
  if (id === undefined) return mark + label
  return typeof id === 'string' ? `<${mark}${id}${label === '' ? '' : `|${label}`}>` : undefined
}

/** A user whose name is `everyone` has no text that would not be a broadcast. */
function print(value: Json): string | undefined {
  const text = spelling(value)
  return text !== undefined && sameJson(recognise(text), value) ? text : undefined
}

export const mention: TypeMaker = fixed({
  expected: (say) => say.mention,
  schema: STRING_SCHEMA,
  isMarkup: true,
  parse,
  print,
})
