import { Failure } from '../messages/failure.ts'
import { forbidden } from '../messages/options.ts'
import type { Cursor } from '../values/cursor.ts'
import { byAbbreviation, unknownIn } from './keys.ts'
import type { KeyUse, Option, Reading, Table } from './model.ts'

const TAKE_NO_WORDS: ReadonlySet<Option['action']> = new Set([
  'constant',
  'flag',
  'counter',
  'constOption',
  'help',
  'version',
])

export function takesWords(option: Option): boolean {
  return !TAKE_NO_WORDS.has(option.action)
}

/** `-XN` as `-X -N`, where only the last letter may take a value. */
function readCluster(word: string, table: Table): KeyUse[] | undefined {
  if (table.flags.noClusters || word.length < 3 || !word.startsWith('-')) return undefined
  const uses: KeyUse[] = []
  for (const letter of word.slice(1)) {
    const option = table.keys.exact(`-${letter}`)
    const before = uses.at(-1)?.option
    if (option === undefined || letter === '-' || (before !== undefined && takesWords(before))) return undefined
    uses.push({ option, attached: undefined })
  }
  return uses
}

/** Left over, an abbreviation would be approved as an operand. The real program knows hidden and forbidden keys too. */
function abbreviationFault(word: string, table: Table, cursor: Cursor): Failure | undefined {
  const option = byAbbreviation(word, table, cursor, table.keys)
  if (option === undefined) return undefined
  const isForbidden = !(option instanceof Failure || cursor.context.allows(option.entry.needs))
  return isForbidden ? forbidden({ word }) : unknownIn(table, cursor, word)
}

/** Tk_ParseArgv and its fork: whatever names no key is left over. */
export function readTkWord(word: string, table: Table, cursor: Cursor): Reading {
  if (cursor.isLiteral) return abbreviationFault(word, table, cursor) ?? readCluster(word, table)
  const option = byAbbreviation(word, table, cursor)
  if (option === undefined) return readCluster(word, table)
  return option instanceof Failure ? option : [{ option, attached: undefined }]
}
