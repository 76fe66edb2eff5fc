import type { Json } from '../../schemas/common.ts'
import { affordText } from '../core/work.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Parameter } from '../values/parameter.ts'
import { fit, misfit } from '../values/shape.ts'
import { firstSpelling, namePiece, type Piece, type Spelling, spell } from '../values/spelling.ts'
import type { Option, Table } from './model.ts'
import { keysOf, optionsNamed, shapeOf, shapeOfUse } from './option.ts'

const MOST_REPEATS = 10_000

/** The names of a table that take a value of the caller's choice. */
export function parametersOf(table: Table): Parameter[] {
  return [...table.slots.values()].flatMap((slot): Parameter[] => {
    const { name } = slot
    const options = optionsNamed(table, name)
    const shapes = options.flatMap((option) => shapeOf(option) ?? [])
    const [shape] = shapes
    const entries = options.map((option) => option.entry)
    const [entry] = entries
    if (shape === undefined || entry === undefined) return []
    return [
      {
        name,
        slot,
        shape: shapes.length === 1 ? shape : { kind: 'either', shapes },
        isRequired: entries.some((each) => each.required),
        help: entries.flatMap((each) => each.help ?? []).join('; ') || undefined,
        default: entries.find((each) => each.default !== undefined)?.default,
        constraints: entry.accept ?? entry,
      },
    ]
  })
}

function longKey(option: Option): string | undefined {
  return keysOf(option).find((key) => key.startsWith('--'))
}

function spellFlag(option: Option, value: Json, table: Table): Outcome<Piece[]> {
  if (value === true) return [namePiece(option.key)]
  const key = table.dialect.attachesValues ? longKey(option) : undefined
  if (key === undefined) return misfit((say) => say.onlyTrue, value)
  const negation = `--no-${key.slice(2)}`
  return [namePiece(table.keys.exact(negation) === undefined ? negation : `${key}=false`)]
}

function spellCounter({ key }: Option, uses: number): Outcome<Piece[]> {
  return uses > MOST_REPEATS || !affordText(uses * key.length) ? TOO_COSTLY : Array(uses).fill(namePiece(key))
}

function spellUse(option: Option, given: Json, table: Table): Outcome<Spelling> | undefined {
  const shape = shapeOfUse(option)
  if (shape === undefined) return undefined
  const { action, key, entry } = option
  if (action === 'flag' || action === 'counter') {
    const value = fit(shape, given)
    if (value instanceof Failure) return value
    const pieces = typeof value === 'number' ? spellCounter(option, value) : spellFlag(option, value, table)
    return pieces instanceof Failure ? pieces : { value, pieces }
  }
  const spelling = affordText(key.length + (entry.until?.length ?? 0)) ? spell(shape, given) : TOO_COSTLY
  if (spelling instanceof Failure) return spelling
  const [first] = spelling.pieces
  if (action === 'func' && table.dialect.attachesValues && first !== undefined) {
    const long = longKey(option)
    return { value: spelling.value, pieces: [{ ...first, lead: long === undefined ? key : `${long}=` }] }
  }
  const closing = entry.until === undefined ? [] : [namePiece(entry.until)]
  return { value: spelling.value, pieces: [namePiece(key), ...spelling.pieces, ...closing] }
}

function spellUses(options: readonly Option[], given: Json, table: Table): Outcome<Spelling> {
  const uses = mapAll(
    Array.isArray(given) ? given : [given],
    (item) => firstSpelling(options, (option) => spellUse(option, item, table)) ?? misfit((say) => say.nothing, item),
  )
  if (uses instanceof Failure) return uses
  return { value: uses.map((use) => use.value), pieces: uses.flatMap((use) => use.pieces) }
}

/** The words that give a name its value; undefined if no option of the name stores one. */
export function spellName(name: string, given: Json, table: Table): Outcome<Spelling> | undefined {
  const options = optionsNamed(table, name)
  const collectors = options.filter((option) => option.entry.multiple)
  const ways = options.filter((option) => !option.entry.multiple || option === collectors[0])
  return firstSpelling(ways, (option) =>
    option.entry.multiple ? spellUses(collectors, given, table) : spellUse(option, given, table),
  )
}
