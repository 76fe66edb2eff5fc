import type { Json } from '../../schemas/common.ts'
import { countCodePoints } from '../core/code-points.ts'
import { sameJson } from '../core/json.ts'
import { affordText } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure, mapAll } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Cursor } from '../values/cursor.ts'
import { misfit } from '../values/json-value.ts'
import type { Parameter } from '../values/parameter.ts'
import type { Shape } from '../values/shape.ts'
import { fit, listShape } from '../values/shape.ts'
import type { Piece, Spelling } from '../values/spelling.ts'
import { firstSpelling, namePiece, spell } from '../values/spelling.ts'
import { isDashed, mayBeOption } from './dashed-words.ts'
import { longKeyOf } from './keys.ts'
import type { Option, Table } from './model.ts'
import { shapeOfItem, shapeOfUse } from './option.ts'

const MOST_REPEATS = 10_000

/** How the words of a line are being written. */
export interface Writing {
  table: Table
  cursor: Cursor
  /** Attach a value to its key wherever the dialect can, so that it cannot be taken for an option. */
  attaches: boolean
  /** A real program will read the words. */
  isLiteral: boolean
}

/** The form of what some options of one name can leave in it. Those that collect share one array. */
export function shapeOfAll(options: readonly Option[]): Shape | undefined {
  const either = (shapes: Shape[]): Shape | undefined => (shapes.length > 1 ? { kind: 'either', shapes } : shapes[0])
  const collectors = options.filter((option) => option.entry.multiple)
  const item = either(collectors.flatMap((option) => shapeOfItem(option) ?? []))
  return either(
    options.flatMap((option) =>
      !option.entry.multiple ? (shapeOfUse(option) ?? []) : option === collectors[0] && item ? listShape(item) : [],
    ),
  )
}

/** The value of a name as the options that store it declare it; undefined if none takes a value of the caller's choice. */
export function parameterOf(name: string, options: readonly Option[]): Parameter | undefined {
  const shape = shapeOfAll(options)
  const entries = options.map((option) => option.entry)
  const [entry] = entries
  if (shape === undefined || entry === undefined) return undefined
  return {
    name,
    shape,
    isRequired: entries.some((each) => each.required),
    help: entries.flatMap((each) => each.help ?? []).join('; ') || undefined,
    default: entries.find((each) => each.default !== undefined)?.default,
    constraints: entry.accept ?? entry,
    variable: entries.find((each) => each.env !== undefined)?.env,
  }
}

/** A real program knows the key of a pair only in the letter case in which it was declared. */
function pairKeyOf({ key, entry }: Option, { isLiteral }: Writing): string {
  return isLiteral ? `${entry.key}:` : key
}

function spellFlag(option: Option, value: Json, writing: Writing): Outcome<Piece[]> {
  const { table, isLiteral } = writing
  if (option.dialect.name === 'pairs') return [namePiece(`${pairKeyOf(option, writing)}${value}`)]
  if (value === true) return [namePiece(option.key)]
  const key = option.dialect.attachesValues ? longKeyOf(option) : undefined
  if (key === undefined) return misfit((say) => say.onlyTrue, value)
  const negation = `--no-${key.slice(2)}`
  const mayNegate = !isLiteral && table.keys.exact(negation) === undefined
  return [namePiece(mayNegate ? negation : `${key}=false`)]
}

function spellCounter({ key }: Option, uses: number): Outcome<Piece[]> {
  return uses > MOST_REPEATS || !affordText(uses * key.length) ? TOO_COSTLY : Array(uses).fill(namePiece(key))
}

/** The key as it stands before a value in the same word. */
function leadOf(option: Option, text: string, writing: Writing): string {
  if (option.dialect.name === 'pairs') {
    const pairKey = pairKeyOf(option, writing)
    return text === '' ? `${pairKey.slice(0, -1)}=` : pairKey
  }
  const { key } = option
  const long = longKeyOf(option)
  if (long !== undefined) return `${long}=`
  const { shortEquals, oneDash } = writing.table.flags
  return shortEquals || oneDash || countCodePoints(key) > 2 ? `${key}=` : key
}

/** Whether a value that may stand apart from its key is attached to it. */
function prefersAttached(option: Option, pieces: readonly Piece[], { table, isLiteral, attaches }: Writing): boolean {
  if (!isLiteral) return attaches
  const text = pieces.length === 1 ? (pieces[0]?.text ?? '') : ''
  if (table.flags.oneDash || longKeyOf(option) !== undefined) return attaches || isDashed(text)
  // A program such as `find` takes `-mtime=-5` for an unknown key.
  if (table.flags.noDashes) return false
  return attaches || (countCodePoints(option.key) > 2 ? mayBeOption(text, option.type) : isDashed(text))
}

function spellUse(option: Option, given: Json, writing: Writing): Outcome<Spelling> | undefined {
  const { action, key, entry, dialect, implied } = option
  if (implied !== undefined && sameJson(implied, given) && (entry.attached || option.type.print(given) === undefined)) {
    return { value: given, pieces: [namePiece(key)] }
  }
  const shape = shapeOfUse(option)
  if (shape === undefined) return undefined
  if (action === 'flag' || action === 'counter') {
    const value = fit(shape, given, writing.cursor)
    if (value instanceof Failure) return value
    const pieces = typeof value === 'number' ? spellCounter(option, value) : spellFlag(option, value, writing)
    return pieces instanceof Failure ? pieces : { value, pieces }
  }
  const spelling = affordText(key.length + (entry.until?.length ?? 0))
    ? spell(shape, given, writing.cursor)
    : TOO_COSTLY
  if (spelling instanceof Failure) return spelling
  const [first, ...others] = spelling.pieces
  const closing = entry.until === undefined ? [] : [namePiece(entry.until)]
  const mustAttach = action === 'func' || entry.attached || implied !== undefined || dialect.name === 'pairs'
  const isAttached =
    first !== undefined && dialect.attachesValues && (mustAttach || prefersAttached(option, spelling.pieces, writing))
  const opening = isAttached
    ? [{ ...first, lead: leadOf(option, first.text, writing) }, ...others]
    : [namePiece(key), ...spelling.pieces]
  return { value: spelling.value, pieces: [...opening, ...closing] }
}

/** The items of a flat array, in as few uses as `maxCount` allows, and spread evenly so that each has its `minCount`. */
function inUses(items: readonly Json[], { entry }: Option): Json[][] {
  const count = Math.max(1, Math.ceil(items.length / Math.max(1, entry.maxCount ?? items.length)))
  const startOf = (use: number): number => Math.ceil((use * items.length) / count)
  return Array.from({ length: count }, (_, use) => items.slice(startOf(use), startOf(use + 1)))
}

function spellUses(options: readonly Option[], given: Json, writing: Writing): Outcome<Spelling> {
  const items = Array.isArray(given) ? given : [given]
  const flat = options.find((option) => option.entry.flatten)
  const uses = mapAll(
    flat === undefined ? items : inUses(items, flat),
    (item) =>
      firstSpelling(flat ? [flat] : options, (option) => spellUse(option, item, writing)) ??
      misfit((say) => say.nothing, item),
  )
  if (uses instanceof Failure) return uses
  const values = uses.map((use) => use.value)
  return { value: flat === undefined ? values : values.flat(), pieces: uses.flatMap((use) => use.pieces) }
}

/** The words that give a value through some options of one name and level; undefined if none of them stores one. */
export function spellOptions(options: readonly Option[], given: Json, writing: Writing): Outcome<Spelling> | undefined {
  // Few real programs take `--x=false`, so for them any other key that clears a flag comes first.
  const clears = writing.isLiteral && given === false
  const disfavour = ({ entry, action }: Option): number =>
    clears && action === 'flag' ? 2 : Number(entry.deprecated !== undefined || entry.hidden === true)
  const ordered = options.toSorted((a, b) => disfavour(a) - disfavour(b))
  const collectors = ordered.filter((option) => option.entry.multiple)
  const ways = ordered.filter((option) => !option.entry.multiple || option === collectors[0])
  // No use of a collector gives an empty array, but a constant that resets it may.
  const isEmpty = Array.isArray(given) && given.length === 0
  return firstSpelling(
    isEmpty ? ways.toSorted((a, b) => Number(a === collectors[0]) - Number(b === collectors[0])) : ways,
    (option) => (option.entry.multiple ? spellUses(collectors, given, writing) : spellUse(option, given, writing)),
  )
}
