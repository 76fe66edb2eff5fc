import type { Json } from '../../schemas/common.ts'
import { sameJson } from '../core/json.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Cursor } from './cursor.ts'
import { misfit } from './json-value.ts'
import { affordTrial, fit, type Shape } from './shape.ts'

/** A word of a line that is being written. */
export interface Piece {
  text: string
  /** A key that the text is attached to, with its `=`. */
  lead?: string
  /** A `name` must stay unquoted, `markup` unescaped, and `rest` may stand as it is. */
  role: 'name' | 'value' | 'markup' | 'rest'
}

export interface Spelling {
  /** The value that the words convert to. */
  value: Json
  pieces: Piece[]
}

export function namePiece(text: string): Piece {
  return { text, role: 'name' }
}

function spellItems(
  given: readonly Json[],
  shapeAt: (place: number) => Shape | undefined,
  cursor?: Cursor,
): Outcome<Spelling> {
  const items = mapAll(given, (item, place) => {
    const shape = shapeAt(place)
    return shape === undefined ? misfit((say) => say.tuple(place), [...given]) : spell(shape, item, cursor)
  })
  if (items instanceof Failure) return items
  return { value: items.map((item) => item.value), pieces: items.flatMap((item) => item.pieces) }
}

/** The words for a value. A string that is not a value of the type is taken as text of it. */
export function spell(shape: Shape, given: Json, cursor?: Cursor): Outcome<Spelling> {
  if (!affordTrial(shape, given)) return TOO_COSTLY
  switch (shape.kind) {
    case 'value': {
      const text = shape.type.print(given, cursor?.context) ?? given
      if (typeof text !== 'string') return misfit(shape.type.expected, given)
      const value = fit(shape, text, cursor)
      return value instanceof Failure
        ? value
        : { value, pieces: [{ text, role: shape.type.isMarkup ? 'markup' : 'value' }] }
    }
    case 'constant':
      return sameJson(shape.value, given)
        ? { value: given, pieces: [] }
        : misfit(() => JSON.stringify(shape.value), given)
    case 'tuple':
      return Array.isArray(given)
        ? spellItems(given, (place) => shape.items[place], cursor)
        : misfit((say) => say.array, given)
    case 'list':
      return spellItems(Array.isArray(given) ? given : [given], () => shape.item, cursor)
    case 'either':
      return firstSpelling(shape.shapes, (each) => spell(each, given, cursor)) ?? misfit((say) => say.nothing, given)
  }
}

/** The first way that works, or the failure of the first way. */
export function firstSpelling<T>(
  ways: readonly T[],
  attempt: (way: T) => Outcome<Spelling> | undefined,
): Outcome<Spelling> | undefined {
  let failure: Failure | undefined
  for (const way of ways) {
    const spelling = attempt(way)
    if (spelling instanceof Failure && spelling.code !== 'limit') failure ??= spelling
    else if (spelling !== undefined) return spelling
  }
  return failure
}
