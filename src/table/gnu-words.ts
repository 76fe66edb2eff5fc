import { widthAt } from '../core/code-points.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure, mapAll } from '../messages/failure.ts'
import { parseNumber } from '../scalars/number.ts'
import type { Cursor } from '../values/cursor.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import { STARTS_AS_NUMBER } from './dashed-words.ts'
import { byAbbreviation, unknownIn } from './keys.ts'
import type { KeyUse, Reading, Table } from './model.ts'
import { END_OF_OPTIONS, type Option } from './model.ts'
import { takesWords } from './tk-words.ts'

const NEGATION = '--no-'
const COULD_BE_A_NAME = /^--?[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*(?:=|$)/u

function negation(key: string, find: (key: string) => Option | Failure | undefined): KeyUse[] | undefined {
  const option = key.startsWith(NEGATION) && key !== NEGATION ? find(`--${key.slice(NEGATION.length)}`) : undefined
  return option instanceof Failure || option?.action !== 'flag' ? undefined : [{ option, attached: 'false' }]
}

/** `--key=value` and `--no-key`, spelt in full. A real program may mean anything by a negation that is not declared. */
export function readExactLong(word: string, table: Table, { isLiteral }: Cursor): KeyUse[] | undefined {
  const [key, attached] = splitAtEquals(word)
  const option = table.keys.exact(key)
  if (option !== undefined) return [{ option, attached }]
  return attached === undefined && !isLiteral ? negation(key, (positive) => table.keys.exact(positive)) : undefined
}

function readLong(word: string, table: Table, cursor: Cursor, typed = word): Reading {
  const exact = readExactLong(word, table, cursor)
  if (exact !== undefined) return exact
  if (cursor.isChat && !COULD_BE_A_NAME.test(word)) return undefined
  const [key, attached] = splitAtEquals(word)
  const abbreviated = (start: string): Outcome<Option> | undefined =>
    start === '--' || cursor.isLiteral ? undefined : byAbbreviation(start, table, cursor)
  const option = abbreviated(key)
  if (option !== undefined) return option instanceof Failure ? option : [{ option, attached }]
  return (
    (attached === undefined ? negation(key, abbreviated) : undefined) ??
    unknownIn(table, cursor, splitAtEquals(typed)[0])
  )
}

/** `-abc` and `-n5`. The first letter that takes a value takes the rest of the word. */
function readShort(word: string, table: Table, cursor: Cursor): Reading {
  const { noClusters, shortEquals } = table.flags
  const uses: KeyUse[] = []
  for (let offset = 1; offset < word.length; ) {
    const end = offset + widthAt(word, offset)
    const key = `-${word.slice(offset, end)}`
    const option = key === '--' ? undefined : table.keys.exact(key)
    if (option === undefined || (noClusters && uses.length > 0)) {
      if (cursor.isChat && !COULD_BE_A_NAME.test(word)) return undefined
      const isLetterAtFault = option === undefined && key !== word
      return unknownIn(table, cursor, splitAtEquals(word)[0], word, isLetterAtFault ? key : undefined)
    }
    if (shortEquals && word[end] === '=') return [...uses, { option, attached: word.slice(end + 1) }]
    if (takesWords(option)) return [...uses, { option, attached: end < word.length ? word.slice(end) : undefined }]
    uses.push({ option, attached: undefined })
    offset = end
  }
  return uses
}

/** To a real program, `comm -12` is `-1 -2`, since both are keys. */
function isClusterOfDigits(word: string, { keys, flags }: Table, cursor: Cursor): boolean {
  if (!(cursor.isLiteral || flags.digitClusters) || flags.noClusters || flags.oneDash) return false
  for (const digit of word.slice(1)) if (keys.exact(`-${digit}`) === undefined) return false
  return true
}

/** getopt_long. In chat, what cannot be the name of an option is an operand. */
export function readGnuWord(word: string, table: Table, cursor: Cursor): Reading {
  if (word.length < 2 || word.charCodeAt(0) !== 45) return undefined
  const { oneDash } = table.flags
  if (word.charCodeAt(1) === 45) {
    if (word.length === 2) return END_OF_OPTIONS
    const asLong = readExactLong(word, table, cursor)
    return (
      asLong ?? (oneDash ? readExactLong(word.slice(1), table, cursor) : undefined) ?? readLong(word, table, cursor)
    )
  }
  const isNumber = STARTS_AS_NUMBER.test(word) && (cursor.isChat || parseNumber(word, false) !== undefined)
  if (isNumber && !isClusterOfDigits(word, table, cursor)) return undefined
  const hasLongKey = oneDash || word.indexOf('=') > 1 + widthAt(word, 1)
  const exact = hasLongKey ? readExactLong(word, table, cursor) : undefined
  return exact ?? (oneDash ? readLong(`-${word}`, table, cursor, word) : readShort(word, table, cursor))
}

/** `cf` of `tar cf a.tar`: each letter is an option, and their values follow in order. */
export function readBareCluster(word: string, table: Table, cursor: Cursor): Reading {
  const uses = mapAll([...word], (letter) => {
    const option = table.keys.exact(`-${letter}`)
    return option === undefined ? unknownIn(table, cursor, word, word, `-${letter}`) : { option, attached: undefined }
  })
  return word === '' || (uses instanceof Failure && table.flags.passUnknown) ? undefined : uses
}
