import type { TableFlags } from '../../schemas/table.ts'
import { namePiece, type Piece } from '../values/spelling.ts'
import type { Call } from './call.ts'
import { grammarOf } from './grammar.ts'
import { commandAt } from './lookup.ts'
import type { Command } from './model.ts'
import type { OperandPieces, ValueWords } from './render-values.ts'

const DASHES = namePiece('--')

function piecesOf(operands: readonly OperandPieces[]): Piece[] {
  return operands.flatMap((each) => each.pieces)
}

/** The orders of a command's own words that are worth a try. */
function endingsOf(options: readonly Piece[], operands: readonly OperandPieces[], flags: TableFlags): Piece[][] {
  const after = piecesOf(operands.filter((each) => each.isAfterDashes))
  const before = piecesOf(operands.filter((each) => !each.isAfterDashes))
  const tail = after.length > 0 ? [DASHES, ...after] : []
  const optionsFirst = [...options, ...before, ...tail]
  const operandsFirst = [...before, ...options, ...tail]
  if (flags.operandsFirst && options.length > 0) return [operandsFirst]
  if (after.length > 0 || flags.noDashes) return [optionsFirst, operandsFirst]
  // Dashes before a later operand keep a value of several words from running on into it.
  const parted = operands
    .slice(1)
    .slice(-2)
    .map((each) => {
      const place = operands.indexOf(each)
      return [...options, ...piecesOf(operands.slice(0, place)), DASHES, ...piecesOf(operands.slice(place))]
    })
  return [optionsFirst, [...options, DASHES, ...before], operandsFirst, ...parted]
}

/** Each level's options follow its name. Those of the catalog have none to follow, and read best at the end. */
export function layoutsOf(command: Command, { options, operands }: ValueWords, call: Call): Piece[][] {
  const { flags } = grammarOf(command).table
  const isShadowed = commandAt(command.path, call) !== command
  const [global = [], ...levels] = options
  const own = levels.pop() ?? []
  const names = command.path.flatMap((name, place) => [
    namePiece(place === 0 && isShadowed ? `::${name}` : name),
    ...(levels[place] ?? []),
  ])
  const globalFirst = global.length === 0 ? [] : endingsOf(own, operands, flags)
  return [
    ...endingsOf([...global, ...own], operands, flags).map((ending) => [...names, ...ending]),
    ...globalFirst.map((ending) => [...global, ...names, ...ending]),
  ]
}
