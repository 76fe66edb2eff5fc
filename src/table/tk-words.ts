import { Failure } from '../messages/failure.ts'
import { abbreviatedKey } from '../words/option-keys.ts'
import type { Option, Reading, Table, Use } from './model.ts'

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

/** The option that a word abbreviates. */
export function byAbbreviation(word: string, table: Table): Option | Failure | undefined {
  return table.flags.noAbbrev ? undefined : abbreviatedKey(table.keys, word)
}

/** `-XN` as `-X -N`, where only the last letter may take a value. */
function readCluster(word: string, table: Table): Use[] | undefined {
  if (table.flags.noClusters || word.length < 3 || !word.startsWith('-')) return undefined
  const uses: Use[] = []
  for (const letter of word.slice(1)) {
    const option = table.keys.exact(`-${letter}`)
    const before = uses.at(-1)?.option
    if (option === undefined || letter === '-' || (before !== undefined && takesWords(before))) return undefined
    uses.push({ option, attached: undefined })
  }
  return uses
}

/** Tk_ParseArgv and its fork: whatever names no key is left over. */
export function readTkWord(word: string, table: Table): Reading {
  const option = byAbbreviation(word, table)
  if (option === undefined) return readCluster(word, table)
  return option instanceof Failure ? option : [{ option, attached: undefined }]
}
