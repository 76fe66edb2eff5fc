import { widthAt } from '../core/code-points.ts'
import { Failure } from '../messages/failure.ts'
import { parseNumber } from '../scalars/number.ts'
import { splitAtEquals, unknownKey } from '../words/option-keys.ts'
import { END_OF_OPTIONS, type Option, type Reading, type Table, type Use } from './model.ts'
import { byAbbreviation, takesWords } from './tk-words.ts'

const NEGATION = '--no-'
const STARTS_AS_NUMBER = /^-\.?\d/
const COULD_BE_A_NAME = /^--?[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*(?:=|$)/u

function negation(key: string, find: (key: string) => Option | Failure | undefined): Use[] | undefined {
  const option = key.startsWith(NEGATION) && key !== NEGATION ? find(`--${key.slice(NEGATION.length)}`) : undefined
  return option instanceof Failure || option?.action !== 'flag' ? undefined : [{ option, attached: 'false' }]
}

/** `--key=value` and `--no-key`, spelt in full. */
export function readExactLong(word: string, table: Table): Use[] | undefined {
  const [key, attached] = splitAtEquals(word)
  const option = table.keys.exact(key)
  if (option !== undefined) return [{ option, attached }]
  return attached === undefined ? negation(key, (positive) => table.keys.exact(positive)) : undefined
}

function readLong(word: string, table: Table, isCasual: boolean): Reading {
  const exact = readExactLong(word, table)
  if (exact !== undefined) return exact
  if (isCasual && !COULD_BE_A_NAME.test(word)) return undefined
  const [key, attached] = splitAtEquals(word)
  const option = key === '--' ? undefined : byAbbreviation(key, table)
  if (option !== undefined) return option instanceof Failure ? option : [{ option, attached }]
  const negated = attached === undefined ? negation(key, (positive) => byAbbreviation(positive, table)) : undefined
  return negated ?? unknownKey(table.keys, key)
}

/** `-abc` and `-n5`. The first letter that takes a value takes the rest of the word. */
function readShort(word: string, table: Table, isCasual: boolean): Reading {
  const uses: Use[] = []
  for (let offset = 1; offset < word.length; ) {
    const end = offset + widthAt(word, offset)
    const key = `-${word.slice(offset, end)}`
    const option = key === '--' ? undefined : table.keys.exact(key)
    if (option === undefined || (table.flags.noClusters && uses.length > 0)) {
      if (isCasual && !COULD_BE_A_NAME.test(word)) return undefined
      const isLetterAtFault = option === undefined && key !== word
      return unknownKey(table.keys, splitAtEquals(word)[0], word, isLetterAtFault ? key : undefined)
    }
    if (takesWords(option)) return [...uses, { option, attached: end < word.length ? word.slice(end) : undefined }]
    uses.push({ option, attached: undefined })
    offset = end
  }
  return uses
}

/** getopt_long. In a casual syntax, what cannot be the name of an option is an operand. */
export function readGnuWord(word: string, table: Table, isCasual: boolean): Reading {
  if (word.length < 2 || word.charCodeAt(0) !== 45) return undefined
  if (word.charCodeAt(1) === 45) return word.length === 2 ? END_OF_OPTIONS : readLong(word, table, isCasual)
  if (STARTS_AS_NUMBER.test(word) && (isCasual || parseNumber(word, false) !== undefined)) return undefined
  const hasLongKey = word.indexOf('=') > 1 + widthAt(word, 1)
  return (hasLongKey ? readExactLong(word, table) : undefined) ?? readShort(word, table, isCasual)
}
