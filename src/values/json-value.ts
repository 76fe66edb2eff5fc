import type { Json } from '../../schemas/common.ts'
import { clipped } from '../core/code-points.ts'
import { nestsDeeperThan } from '../core/json.ts'
import { parseJson } from '../core/parse-json.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { wrongJson } from '../messages/values.ts'
import type { Cursor } from './cursor.ts'
import type { ValueType } from './value-type.ts'

const ECHOED_CHARACTERS = 60
const DEEPEST = 64
const ESCAPE_QUOTE_OR_SCALAR = /\\.|"|-?\d[\d.eE+-]*|true|false/gs

/** A value as a person would read it. */
export function shownValue(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value)
}

export function misfit(expected: Expectation, given: Json): Failure {
  const word = clipped(shownValue(given), ECHOED_CHARACTERS)
  return wrongJson({ expected, word, isText: typeof given === 'string' })
}

function readText(type: ValueType, text: string, cursor: Cursor | undefined): Outcome<Json> {
  const value = type.parse(text, cursor)
  if (!(value instanceof Failure)) return value
  return value.with({ span: undefined, word: text, expected: value.facts.expected ?? type.expected })
}

/** Checks a value by converting the text that it prints as. */
export function readThroughText(type: ValueType, given: Json, cursor: Cursor | undefined): Outcome<Json> {
  const text = type.print(given, cursor?.context)
  if (text !== undefined) return readText(type, text, cursor)
  const isRounded = Number.isInteger(given) && !Number.isSafeInteger(given)
  return misfit(isRounded ? (say) => say.largeAsString(type.expected(say)) : type.expected, given)
}

/** A string is text to convert, and other JSON is the value itself. The same holds for its items and fields. */
export function readJson(type: ValueType, given: Json, cursor?: Cursor): Outcome<Json> {
  if (typeof given === 'string') {
    const value = readText(type, given, cursor)
    // The item of a lookup may have a string for its value that is none of its names.
    const name = value instanceof Failure && type.traits?.kind === 'lookup' && type.print(given, cursor?.context)
    return name ? readText(type, name, cursor) : value
  }
  if (type.fromJson === undefined) return readThroughText(type, given, cursor)
  const value = type.fromJson(given, cursor)
  if (!(value instanceof Failure) || value.facts.word !== undefined) return value
  return value.with({
    word: clipped(shownValue(given), ECHOED_CHARACTERS),
    expected: value.facts.expected ?? type.expected,
  })
}

/**
 * JSON text with its numbers and booleans kept as they were written, as those of a file are: no digit is rounded away,
 * and `30` does not pass for a duration. Undefined if the text is no JSON.
 */
export function parseJsonText(text: string): Outcome<Json> | undefined {
  if (!afford(text.length * PRICES.parse.listCharacter)) return TOO_COSTLY
  let isInString = false
  const quoted = (token: string): string => {
    if (token === '"') isInString = !isInString
    return isInString || token === '"' ? token : `"${token}"`
  }
  try {
    if (nestsDeeperThan(JSON.parse(text), DEEPEST)) return undefined
    return parseJson(text.replace(ESCAPE_QUOTE_OR_SCALAR, quoted))
  } catch {
    return undefined
  }
}
