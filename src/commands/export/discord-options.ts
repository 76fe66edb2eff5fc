import type { Json } from '../../../schemas/common.ts'
import { clipped, countCodePoints } from '../../core/code-points.ts'
import { type JsonObject, withoutUndefined } from '../../core/json.ts'
import { inEnglish } from '../../messages/language.ts'
import { shownValue } from '../../values/json-value.ts'
import type { Parameter } from '../../values/parameter.ts'
import { schemaOf } from '../../values/shape.ts'

export const MOST_ITEMS = 25
const LONGEST_TEXT = 100
const LONGEST_STRING = 6000
const STRING = 3
const OPTION_TYPES = new Map<Json | undefined, number>(Object.entries({ integer: 4, boolean: 5, number: 10 }))

export function description(text: string, what: string, warn: (message: string) => void): string {
  const short = clipped(text, LONGEST_TEXT)
  if (short !== text) warn(`the description of ${what} is cut to ${LONGEST_TEXT} characters`)
  return short
}

function choicesOf(schema: JsonObject, name: string, warn: (message: string) => void): JsonObject[] | undefined {
  if (!Array.isArray(schema.enum)) return undefined
  const words = schema.enum.map(shownValue)
  if (words.length <= MOST_ITEMS && words.every((word) => word !== '' && countCodePoints(word) <= LONGEST_TEXT)) {
    return words.map((word) => ({ name: word, value: word }))
  }
  warn(`the choices of "${name}" do not fit Discord's limits, so it takes free text`)
  return undefined
}

function between(bound: Json | undefined, least: number, most: number): number | undefined {
  return typeof bound === 'number' && bound >= least && bound <= most ? bound : undefined
}

/** A mention is a string option: Discord sends the markup in it, and the markup tells a user from a role. */
export function optionFor(name: string, parameter: Parameter, warn: (message: string) => void): JsonObject {
  const { shape, help } = parameter
  const schema = shape.kind === 'value' ? shape.type.schema : schemaOf(shape)
  if (schema.type === 'array' || schema.type === 'object') warn(`"${parameter.name}" takes several words in one string`)
  const expected =
    shape.kind === 'value' && inEnglish(shape.type.expected) !== 'text' ? `: ${inEnglish(shape.type.expected)}` : ''
  const widest = Number.MAX_SAFE_INTEGER
  const isWhole = schema.type === 'integer'
  const least = between(schema.minimum, -widest, widest)
  const most = between(schema.maximum, -widest, widest)
  return withoutUndefined({
    type: OPTION_TYPES.get(schema.type) ?? STRING,
    name,
    description: help?.trim() ? description(help, `"${parameter.name}"`, warn) : clipped(name + expected, LONGEST_TEXT),
    required: parameter.isRequired,
    choices: choicesOf(schema, parameter.name, warn),
    min_value: isWhole && least !== undefined ? Math.ceil(least) : least,
    max_value: isWhole && most !== undefined ? Math.floor(most) : most,
    min_length: between(schema.minLength, 0, LONGEST_STRING),
    max_length: between(schema.maxLength, 1, LONGEST_STRING),
  })
}
