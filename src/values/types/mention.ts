import type { Json } from '../../../schemas/common.ts'
import type { MentionKind } from '../../../schemas/values.ts'
import { narrowed } from '../../core/code-points.ts'
import { isJsonObject, type JsonObject, sameJson } from '../../core/json.ts'
import { lazy } from '../../core/lazy.ts'
import { badDefinition } from '../../core/refusal.ts'
import type { Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { notAMention, notAsExpected } from '../../messages/values.ts'
import type { Cursor } from '../cursor.ts'
import { STRING_SCHEMA, type TypeMaker, type ValueType } from '../value-type.ts'

/** Each kind with the mark of its markup. */
const MARKS = new Map(Object.entries({ user: '@', role: '@&', channel: '#', group: '!subteam^' }))
const KINDS = new Map([...MARKS].map(([kind, mark]) => [mark, kind])).set('@!', 'user')
/** An id is Slack's or Discord's, or has the sign and the server of one on Matrix. That of a room may lack the server. */
const MARKUP = /^<(@[!&]?|#|!subteam\^)([A-Za-z\d]+|[@#!][^\s<>|:]+:[^\s<>|]+|(?<=#)![^\s<>|:]+)(?:\|(.*))?>$/s
/** Typed, it is a broadcast only on Matrix, so it has markup that is one everywhere. */
const ROOM = { typed: '@room', markup: '<!room>' }
const BROADCAST = /^(?:<!(here|channel|everyone|room)(?:\|.*)?>|@(here|channel|everyone))$/s
const NAME = '[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.#-]*'
/** A name on Matrix ends in its server. */
const SERVER = ':[A-Za-z\\d][A-Za-z\\d.-]*(?::\\d{1,5})?'
/** Sets of letters take long to build, which would slow the start of every program. */
const typedForms = lazy((): readonly (readonly [MentionKind, RegExp])[] => [
  ['user', new RegExp(`^@(${NAME}(?:\\[bot\\]|${SERVER})?|[\\w.=/+-]+${SERVER})$`, 'u')],
  ['channel', new RegExp(`^#(#?${NAME}(?:${SERVER})?)$`, 'u')],
  ['group', new RegExp(`^@(${NAME}(?:/${NAME}){1,20})$`, 'u')],
])
const CLOSING_MARK = /[,:]$/
const BARE_ID = /^\d+$/

function recognise(text: string): JsonObject | undefined {
  const broadcast = BROADCAST.exec(text)
  if (broadcast !== null) return { kind: 'broadcast', label: broadcast[1] ?? broadcast[2] ?? '' }
  const [, mark = '', id = '', label] = MARKUP.exec(text) ?? []
  const kind = KINDS.get(mark)
  if (kind !== undefined) return label ? { kind, id, label } : { kind, id }
  for (const [kind, pattern] of typedForms()) {
    const label = pattern.exec(text)?.[1]
    if (label !== undefined) return { kind, label }
  }
  return undefined
}

export function isMention(text: string): boolean {
  return recognise(text) !== undefined
}

/** On Telegram and Matrix a mention reads as a name, and only its link says whose. */
function linkedTo(text: string, link: string | undefined): JsonObject | undefined {
  const value = link === undefined ? undefined : recognise(link)
  return value?.label === text ? value : undefined
}

function spelling(value: Json): string | undefined {
  if (!isJsonObject(value)) return undefined
  const { kind, id, label = '' } = value
  if (typeof kind !== 'string' || typeof label !== 'string') return undefined
  if (kind === 'broadcast') return `@${label}` === ROOM.typed ? ROOM.markup : `@${label}`
  const mark = MARKS.get(kind)
  if (mark === undefined) return undefined
  if (id === undefined) return (kind === 'group' ? '@' : mark) + label
  return typeof id === 'string' ? `<${mark}${id}${label === '' ? '' : `|${label}`}>` : undefined
}

/** A user whose name is `everyone` has no text that would not be a broadcast. */
function print(value: Json): string | undefined {
  const text = spelling(value)
  return text !== undefined && sameJson(recognise(text), value) ? text : undefined
}

function mentionType(kinds: readonly MentionKind[] | undefined, bareKind: MentionKind | undefined): ValueType {
  const expected: Expectation = (say) => (kinds === undefined ? say.mention : say.mentionOf(kinds))

  function parse(typed: string, cursor?: Cursor): Outcome<Json> {
    const signed = cursor?.isChat ? narrowed(typed.charAt(0)) + typed.slice(1) : typed
    const text = cursor?.isLiteral ? signed : signed.replace(CLOSING_MARK, '')
    const linked = linkedTo(typed, cursor?.link) ?? linkedTo(text, cursor?.link?.replace(CLOSING_MARK, ''))
    if (linked === undefined && bareKind !== undefined && BARE_ID.test(text)) return { kind: bareKind, id: text }
    const isRoom = text === ROOM.typed && cursor?.context.isRoomEveryone
    const value = linked ?? (cursor?.isDecoded ? undefined : recognise(isRoom ? ROOM.markup : text))
    if (kinds === undefined) return value ?? notAMention({ text: typed })
    return value !== undefined && kinds.some((kind) => kind === value.kind)
      ? value
      : notAsExpected({ expected, text: typed })
  }

  return { expected, schema: STRING_SCHEMA, traits: { kind: 'mention', kinds }, isMarkup: true, parse, print }
}

const ANY_MENTION = mentionType(undefined, undefined)

export const mention: TypeMaker = ({ kinds, bareId }) => {
  if (kinds === undefined && !bareId) return ANY_MENTION
  const first = kinds === undefined ? 'user' : kinds[0]
  if (first === undefined) throw badDefinition('/kinds', '"kinds" needs at least one kind')
  if (bareId && first === 'broadcast') throw badDefinition('/bareId', 'a broadcast has no id; put another kind first')
  return mentionType(kinds && [...new Set(kinds)], bareId ? first : undefined)
}
