import type { ErrorObject } from 'ajv'
import type { Fault } from '../../schemas/common.ts'
import { clipped } from '../../src/core/code-points.ts'
import { NearMisses } from '../../src/core/near-misses.ts'
import { pointerTo } from '../../src/core/refusal.ts'
import { alternatives } from '../../src/messages/lists.ts'

const MOST_UNKNOWN_FIELDS = 10
const MOST_LISTED = 8
const ECHOED_CHARACTERS = 60

/** What other parsers call our fields and types. */
const OTHER_NAMES = new Map(
  Object.entries({
    description: ['summary', 'help'],
    options: ['table'],
    args: ['operands', 'argv'],
    arguments: ['operands', 'argv'],
    subcommands: ['commands'],
    integer: ['int'],
    number: ['double'],
    enum: ['choice', 'choices'],
    array: ['list'],
    text: ['string', 'line'],
  }),
)

function guess(word: string, known: readonly string[]): string {
  const meant = OTHER_NAMES.get(word)?.find((name) => known.includes(name)) ?? new NearMisses(known).of(word)[0]
  return meant === undefined ? '' : `; did you mean "${meant}"?`
}

/** The validator stops at the first fault, but a missing field is often a misspelt one, so those are named too. */
function unknownFields({ parentSchema, data, instancePath }: ErrorObject): Fault[] {
  if (parentSchema?.additionalProperties !== false || typeof data !== 'object' || data === null) return []
  const known = Object.keys(parentSchema.properties ?? {})
  return Object.keys(data)
    .filter((field) => !known.includes(field))
    .slice(0, MOST_UNKNOWN_FIELDS)
    .map((field) => ({
      pointer: instancePath + pointerTo(field),
      message: `unknown field "${clipped(field, ECHOED_CHARACTERS)}"${guess(field, known)}`,
    }))
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

function withArticle(kind: string): string {
  if (kind === 'undefined') return 'empty'
  return kind === 'null' ? kind : `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`
}

function complaint(error: ErrorObject): string {
  switch (error.keyword) {
    case 'type':
      return `must be ${alternatives([error.params.type].flat().map(withArticle))}, not ${withArticle(kindOf(error.data))}`
    case 'enum': {
      const allowed: string[] = error.params.allowedValues.map(String)
      const word = clipped(String(error.data), ECHOED_CHARACTERS)
      const advice =
        guess(word, allowed) || `; /docs lists all ${allowed.length}, such as ${alternatives(allowed.slice(0, 3))}`
      return `cannot be "${word}"${allowed.length > MOST_LISTED ? advice : `; it must be ${alternatives(allowed)}`}`
    }
    case 'maxItems':
      return `may have at most ${error.params.limit} items`
    case 'maxLength':
      return `may have at most ${error.schema} characters`
    case 'minLength':
      return 'may not be empty'
    case 'pattern':
      return 'may not hold control characters'
    default:
      return error.message ?? 'is not valid'
  }
}

/** `/table/3/type` as `table[3].type`. */
function placeName(pointer: string): string {
  return clipped(
    pointer
      .replace(/\/(\d+)(?=\/|$)/g, '[$1]')
      .replaceAll('/', '.')
      .slice(1),
    4 * ECHOED_CHARACTERS,
  )
}

/** One sentence for each fault, which names its field. */
export function faultsOf(error: ErrorObject): Fault[] {
  const pointer = error.instancePath
  if (error.keyword === 'additionalProperties') return unknownFields(error)
  if (error.keyword === 'required') {
    const field: string = error.params.missingProperty
    return [
      ...unknownFields(error),
      { pointer: pointer + pointerTo(field), message: `the field "${field}" is required` },
    ]
  }
  return [{ pointer, message: `${pointer === '' ? 'the body' : `"${placeName(pointer)}"`} ${complaint(error)}` }]
}
