import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject, sameJson } from '../../core/json.ts'
import { lazy } from '../../core/lazy.ts'
import type { Expectation } from '../../messages/language.ts'
import { notAsExpected } from '../../messages/values.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const expected: Expectation = (say) => say.emoji
const LONGEST_TEXT = 200

/** By their form and not from a list, so that an emoji newer than this Node is one too. */
const PICTURE = '\\p{Extended_Pictographic}\\uFE0F?\\p{Emoji_Modifier}?(?:[\\u{E0020}-\\u{E007E}]+\\u{E007F})?'
const oneEmoji = lazy(
  () => new RegExp(`^(?:\\p{RI}{2}|[#*\\d]\\uFE0F?\\u20E3|\\p{Emoji_Modifier}|${PICTURE}(?:\\u200D${PICTURE})*)$`, 'u'),
)
const CUSTOM = /^<(a?):([\w~]+):(\d+)>$/
/** Slack puts a skin tone after the name, and keeps it in the name in its API. */
const NAMED = /^:([\p{L}\p{M}\p{N}_+'-]+(?:::skin-tone-[2-6])?):$/u

function recognise(text: string): JsonObject | undefined {
  if (text.length > LONGEST_TEXT) return undefined
  if (oneEmoji().test(text)) return { text }
  const [, animated, own, id] = CUSTOM.exec(text) ?? []
  if (own !== undefined && id !== undefined) return { name: own, id, animated: animated === 'a' }
  const name = NAMED.exec(text)?.[1]
  return name === undefined ? undefined : { name }
}

function print(value: Json): string | undefined {
  if (!isJsonObject(value) || Object.values(value).some((field) => typeof field === 'object')) return undefined
  const { text, name, id, animated } = value
  const spelt = String(text ?? (id === undefined ? `:${name}:` : `<${animated ? 'a' : ''}:${name}:${id}>`))
  return sameJson(recognise(spelt), id === undefined ? value : { animated: false, ...value }) ? spelt : undefined
}

export const emoji: TypeMaker = fixed({
  expected,
  schema: STRING_SCHEMA,
  traits: { kind: 'emoji' },
  // Unlike a mention, it names nobody, so it counts even where a platform escaped it.
  parse: (text) => recognise(text) ?? notAsExpected({ expected, text }),
  print,
})
