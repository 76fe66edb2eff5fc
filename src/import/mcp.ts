import type { Json } from '../../schemas/common.ts'
import type { FieldDeclaration } from '../../schemas/values.ts'
import { isJsonObject } from '../core/json.ts'
import { CHANGES } from '../messages/import.ts'
import { Looks } from './changes.ts'
import { type Behaviour, Draft, type DraftOption } from './draft.ts'
import { Fields, listOf, SOURCE } from './json-fields.ts'
import { SchemaReader } from './json-schema.ts'
import type { Grammar } from './settle.ts'

const LOOKS = `title description annotations outputSchema icons execution _meta examples deprecated readOnly writeOnly
  $schema $id $comment`
const NOT_IN_KEYS = /[\s=\p{Cc}]+/gu

/** A list of plain values is an option that repeats. Any other is one word, so a second use would lose the first. */
function behaviourOf(field: FieldDeclaration): Behaviour {
  const { type, items, minLength, maxLength, nullOk, help, required } = field
  if (type === 'boolean') return { ...field, implied: true }
  if (type !== 'list' && type !== 'dict' && type !== 'object') return field
  const isPlain = items !== undefined && !['list', 'dict', 'object'].includes(items.type)
  const repeats = type === 'list' && isPlain && (minLength ?? maxLength ?? nullOk) === undefined
  return repeats ? { ...items, multiple: true, help, required, default: field.default } : { ...field, once: true }
}

function toolOf(tool: Fields, looks: Looks): Draft {
  const draft = new Draft(tool.name())
  const { changes } = draft
  draft.fields = { summary: tool.text('description'), flags: { noAbbrev: true } }
  const schema = tool.child('inputSchema') ?? tool.child('input_schema')
  if (schema !== undefined) {
    const reader = new SchemaReader(schema.object, changes, looks)
    const { fields } = reader.open(schema.object, schema.place)
    draft.options = reader.properties(fields, undefined, 0).map(([name, field]): DraftOption => {
      const key = `--${name.replace(NOT_IN_KEYS, '-')}`
      if (key !== `--${name}`) changes.tell(CHANGES.keyChanged(`--${name}`, key))
      return { name, keys: [key], behaviour: behaviourOf(field) }
    })
    for (const keyword of ['type', '$defs', 'definitions']) fields.take(keyword)
    looks.leaveOut(fields.unread(), changes)
  }
  looks.leaveOut(tool.unread(), changes)
  return draft
}

/** A list of tools, the result of `tools/list`, or the whole response that has it. */
export function readMcp(source: Json): Grammar {
  const outer = isJsonObject(source) ? new Fields(source, SOURCE) : undefined
  const result = outer?.child('result') ?? outer
  const tools =
    result === undefined ? listOf(source, SOURCE, 'tools') : listOf(result.take('tools'), result.at('tools'), 'tools')
  const looks = new Looks(LOOKS)
  const commands = tools.map((tool) => toolOf(tool, looks))
  const more = result?.text('nextCursor') ? [CHANGES.furtherPages] : []
  return { settings: { syntax: 'shell', abbreviations: 'none' }, commands, messages: [...more, ...looks.messages()] }
}
