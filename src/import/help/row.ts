import { type Token, tokensOf } from './text.ts'

const KEY = /^(?:--(?:\[no-?\]-?)?[\p{L}\p{N}][\p{L}\p{N}_.+-]*|-[\p{L}\p{N}][\p{L}\p{N}_.+-]*|-[?#@%:])/u
const NEGATABLE = /^--\[no-?\]-?/
/** kubectl writes each key with its default, as in `-A, --all=false:`. */
const WITH_DEFAULT = /^((?:-\w, )?--[\w.-]+)=(.*):$/
/** CMake puts `=` before each description, even where no room is left for a space. */
const EQUALS_BEFORE_TEXT = /^((?:\S+ )*?\S+? *)= (?=[A-Z][a-z]* )/
/** CLI11 writes checks, defaults and relations after the type of a value. */
const NOTES_OF_CLI11 =
  /(?<= (?:TEXT|U?INT|FLOAT|ENUM|BOOLEAN))(?::\b| (?=REQUIRED|Needs:|Excludes:|\[[^A-Z]))(?: ?\S)+/g
/** CLI11 writes `--on, --off{false}` for Click's `--on / --off`. */
const SETS_FALSE = /, ?(--[\w-]+)\{false\}/g
/** yargs shows no placeholder, and ends a description with tags such as `[number] [default: 80]`. */
export const TAG_OF_YARGS = /\[(string|number|array|count|choices(?=: ))(?:: |\](?=$| \[))/
const ELLIPSIS = /(?:\.\.\.|…)$/
const SEPARATOR = /^(?:[,|/]|or)$/
const PLACEHOLDER = /^(?:[<[{]|\([^ |]+\|[^ ]+$|\.\.\.$|[^a-zA-Z]*[A-Z][^a-z]*(?:$|[[<:=]))/
/** `-NUM` stands for any digits, and is no key. */
const STANDS_FOR_DIGITS = /^-(?:NUM(?:BER)?|WIDTH|COLUMN|SIGNAL|#)$/

/** A key as a page writes it, with the placeholders of its values. */
export interface Written {
  key: string
  values: string[]
  isOptional: boolean
  /** The value is joined to the key, as in `--color=WHEN` and `-i[SUFFIX]`. */
  isJoined: boolean
  isRepeated: boolean
  /** It was written as `--[no-]key`. */
  isNegatable: boolean

  /** What stood between it and the key before. */
  after: string
}

export interface Row {
  line: number
  keys: Written[]
  description: string
  /** Where the description starts, from the start of the row. */
  column: number | undefined
  /** Its description, if any, stands in a column of its own. */
  isApart: boolean
}

export function looksLikeKey(word: string): boolean {
  return KEY.test(word)
}

export function isRealKey({ key }: Written): boolean {
  return !STANDS_FOR_DIGITS.test(key)
}

export function hasValue({ values }: Written): boolean {
  return values.length > 0
}

/** The keys of a cluster such as `-abc`. */
export function lettersOf(cluster: Written): Written[] {
  return Array.from(cluster.key.slice(1), (letter) => ({ ...cluster, key: `-${letter}` }))
}

/** Reads `--key`, `--key=VALUE`, `--key[=VALUE]`, `-k<value>` and the like. */
export function writtenKey(word: string, after = ''): Written | undefined {
  const bare = word.replace(ELLIPSIS, '')
  const key = KEY.exec(bare)?.[0]
  if (key === undefined || key.endsWith('.')) return undefined
  const tail = bare.slice(key.length)
  const isOptional = tail.startsWith('[') && tail.endsWith(']')
  if (tail !== '' && !isOptional && !/^[=<{#]/.test(tail)) return undefined
  const value = (isOptional ? tail.slice(1, -1) : tail).replace(/^=/, '')
  const isRepeated = bare !== word && tail !== '='
  const plain = key.replace(NEGATABLE, '--')
  const isJoined = tail !== ''
  return {
    key: plain,
    values: isJoined ? [value] : [],
    isOptional,
    isJoined,
    isRepeated,
    isNegatable: plain !== key,
    after,
  }
}

/** The tokens up to the next column. */
function cellAt(tokens: readonly Token[], start: number): Token[] {
  let end = start + 1
  while ((tokens[end]?.gap ?? 2) < 2 && tokens[end]?.text !== ':') end++
  return tokens.slice(start, end)
}

function isProse({ text }: Token): boolean {
  return !PLACEHOLDER.test(text) && !SEPARATOR.test(text) && !looksLikeKey(text) && text !== ';' && text !== '+'
}

/** A cell of keys has few plain words after each: one as in `-e script`, or two if a description follows. */
function holdsOnlyKeys(cell: readonly Token[], isLast: boolean): boolean {
  const most = isLast || cell.some(({ text }) => /^[A-Z][a-z]|[a-z][.;]$/.test(text)) ? 1 : 2
  let plainWords = 0
  for (const token of cell) {
    if (looksLikeKey(token.text)) plainWords = 0
    else if (isProse(token) && ++plainWords > most) return false
  }
  return true
}

/** Whether a later column belongs to the keys, as in `-h,    --help` and `--name   -n   TEXT   The name`. */
function continuesKeys(cell: readonly Token[], keys: readonly Written[], isLast: boolean, hasComma: boolean): boolean {
  const first = cell[0]?.text ?? ''
  if (!looksLikeKey(first)) {
    return (
      !isLast &&
      keys.at(-1)?.values.length === 0 &&
      cell.every(({ text }) => /^(?:[A-Z]{3,}|<.*>|\[[^ |]+\|[^ ]+)$/.test(text))
    )
  }
  return hasComma || ((keys.length === 1 || !isLast) && !cell.some(isProse))
}

/** Reads a line that starts with a key. `usualColumn` is where the description of the row before started. */
export function readRow(printed: string, line: number, usualColumn: number | undefined): Row | undefined {
  const plain = printed
    .replace(EQUALS_BEFORE_TEXT, '$1  ')
    .replace(SETS_FALSE, ' / $1')
    .replace(NOTES_OF_CLI11, (note) => ' '.repeat(note.length))
  const text = plain.replace(WITH_DEFAULT, (_, keys: string, shown: string) =>
    /^(?:true|false)$/.test(shown) ? keys : `${keys} ${shown === '[]' ? 'strings' : 'value'}`,
  )
  const tokens = tokensOf(text, ',|')
  const keys: Written[] = []
  let [place, isWholeCell, after] = [0, true, '']
  for (let token = tokens[0]; token !== undefined; token = tokens[++place]) {
    if (place === 0 || token.gap > 1) {
      const cell = cellAt(tokens, place)
      const isLast = place + cell.length === tokens.length
      if (place > 0 && !continuesKeys(cell, keys, isLast, after !== '')) break
      isWholeCell = holdsOnlyKeys(cell, isLast)
    }
    const last = keys.at(-1)
    const written = writtenKey(token.text, after)
    if (written !== undefined) {
      keys.push(written)
      after = ''
    } else if (last === undefined) return undefined
    else if (SEPARATOR.test(token.text) && looksLikeKey(tokens[place + 1]?.text ?? '-x')) after = token.text
    else if (token.text === 'or' && hasValue(last) && isWholeCell) place++
    else if (token.text.startsWith('(') && tokens[place + 1]?.text === ',') continue
    else if (token.gap === 0 || (tokens[place - 1]?.text.match(SEPARATOR) && tokens[place - 1]?.gap === 0)) {
      if (last.values.length === 0) return undefined
      last.values.push(`${last.values.pop()}${token.text}`)
    } else if (token.text === ':' || token.text === '-' || (token.text.startsWith('(') && isProse(token))) break
    else if (last.isJoined && !ELLIPSIS.test(token.text) && !isWholeCell) break
    else if (!isWholeCell && (isProse(token) || token.start === usualColumn || /^[AI]$/.test(token.text))) break
    else last.values.push(token.text)
  }
  const next = tokens[place]
  const column = next?.start
  const description = column === undefined ? '' : text.slice(column).replace(/^[:-] +/, '')
  return { line, keys, description, column, isApart: next === undefined || next.gap > 1 || next.text === ':' }
}
