import type { Json } from '../../../schemas/common.ts'
import { clipped, countCodePoints } from '../../core/code-points.ts'
import { type JsonObject, withoutUndefined } from '../../core/json.ts'
import { inEnglish } from '../../messages/language.ts'
import { isShown } from '../../table/keys.ts'
import { shapeOf } from '../../table/option.ts'
import type { Context } from '../../values/context.ts'
import { shownValue } from '../../values/json-value.ts'
import type { Parameter } from '../../values/parameter.ts'
import { schemaOf } from '../../values/shape.ts'
import { isOfKind } from '../../values/value-type.ts'
import type { Taker } from '../candidates.ts'
import { grammarOf } from '../grammar.ts'
import type { Command } from '../model.ts'
import { valueNamed } from '../parameters.ts'

export const MOST_ITEMS = 25
export const LONGEST_TEXT = 100
const LONGEST_STRING = 6000
const STRING = 3
const OPTION_TYPES = new Map<Json | undefined, number>(Object.entries({ integer: 4, boolean: 5, number: 10 }))
const BOOLEAN = 5
/** By the kinds of a mention, in order. */
const MENTION_TYPES = new Map(Object.entries({ user: 6, channel: 7, role: 8, 'role user': 9 }))

export function fitsAsChoice(word: string): boolean {
  return word.trim() !== '' && countCodePoints(word) <= LONGEST_TEXT
}

/** What takes a named value, as far as the caller may see it. With `isList`, several words share one string. */
export function takerOf(command: Command, name: string, context: Context): (Taker & { isList: boolean }) | undefined {
  const named = valueNamed(command, name)
  const operand = grammarOf(command).operands.find((each) => each === named?.own)
  if (operand !== undefined) {
    return { type: operand.type, hints: operand.definition, isList: operand.shape.kind === 'list' }
  }
  const option = named?.options.find((each) => isShown(each, context) && each.action !== 'constant')
  return option && { type: option.type, hints: option.entry, isList: shapeOf(option)?.kind === 'list' }
}

/** Discord has no groups. Any other mention is a string, in which its markup tells the kind. */
function mentionTypeOf({ shape }: Parameter): number | undefined {
  const traits = shape.kind === 'value' ? shape.type.traits : undefined
  const kinds = traits?.kind === 'mention' ? traits.kinds?.filter((kind) => kind !== 'group') : undefined
  return kinds && MENTION_TYPES.get(kinds.toSorted().join(' '))
}

export function description(text: string, what: string, warn: (message: string) => void): string {
  const short = clipped(text, LONGEST_TEXT)
  if (short !== text) warn(`the description of ${what} is cut to ${LONGEST_TEXT} characters`)
  return short
}

function choicesOf(schema: JsonObject, name: string, warn: (message: string) => void): JsonObject[] | undefined {
  if (!Array.isArray(schema.enum)) return undefined
  const words = schema.enum.map(shownValue)
  if (words.length <= MOST_ITEMS && words.every(fitsAsChoice)) {
    return words.map((word) => ({ name: word, value: word }))
  }
  warn(`the choices of "${name}" do not fit Discord's limits, so it takes free text`)
  return undefined
}

function between(bound: Json | undefined, least: number, most: number): number | undefined {
  return typeof bound === 'number' && bound >= least && bound <= most ? bound : undefined
}

export function optionFor(
  name: string,
  parameter: Parameter,
  taker: Taker | undefined,
  warn: (message: string) => void,
): JsonObject {
  const { shape, help } = parameter
  const schema = shape.kind === 'value' ? shape.type.schema : schemaOf(shape)
  if (schema.type === 'array' || schema.type === 'object') warn(`"${parameter.name}" takes several words in one string`)
  const expected =
    shape.kind === 'value' && inEnglish(shape.type.expected) !== 'text' ? `: ${inEnglish(shape.type.expected)}` : ''
  const widest = Number.MAX_SAFE_INTEGER
  const isWhole = schema.type === 'integer'
  const least = between(schema.minimum, -widest, widest)
  const most = between(schema.maximum, -widest, widest)
  const native = mentionTypeOf(parameter)
  const type = native ?? OPTION_TYPES.get(schema.type) ?? STRING
  const choices = choicesOf(schema, parameter.name, warn)
  const isCompleted = isOfKind(taker?.type, 'lookup') || Boolean(taker?.hints?.suggestions?.length)
  return withoutUndefined({
    type,
    name,
    description: help?.trim() ? description(help, `"${parameter.name}"`, warn) : clipped(name + expected, LONGEST_TEXT),
    required: parameter.isRequired,
    choices,
    autocomplete: (isCompleted && type !== BOOLEAN && (native ?? choices) === undefined) || undefined,
    min_value: isWhole && least !== undefined ? Math.ceil(least) : least,
    max_value: isWhole && most !== undefined ? Math.floor(most) : most,
    min_length: type === STRING ? between(schema.minLength, 0, LONGEST_STRING) : undefined,
    max_length: type === STRING ? between(schema.maxLength, 1, LONGEST_STRING) : undefined,
  })
}
