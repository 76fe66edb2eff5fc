import { narrowed } from '../core/code-points.ts'
import { Failure } from '../messages/failure.ts'
import type { Cursor } from '../values/cursor.ts'
import { withHyphens, withNarrowKey } from '../words/option-keys.ts'
import { readExactLong } from './gnu-words.ts'
import type { KeyUse, Option, Reading, Table } from './model.ts'

const PAIR = /^([^\s:=]+)([:=])/
const DASH = 45
/** The first of the characters that a phone or an input method may put for a dash. */
const FIRST_WIDE = 0x2013

/** False for a word that cannot spell a key in full, which most values and operands show by their first character. */
export function mayBeKey(word: string, table: Table): boolean {
  const initial = word.charCodeAt(0)
  return initial === DASH || initial >= FIRST_WIDE || table.hasBareKeys
}

/** `key:value` and `key=value`. After a bare colon the value is the next word. */
function readPair(word: string, table: Table, { isChat, isLiteral }: Cursor): KeyUse[] | undefined {
  const [lead, key = '', mark] = PAIR.exec(isChat ? narrowed(word) : word) ?? []
  if (lead === undefined) return undefined
  const option = table.keys.exact(`${key.toLowerCase()}:`)
  if (option?.dialect.name !== 'pairs') return undefined
  if (isLiteral && option.entry.key !== key && !option.entry.aliases?.includes(key)) return undefined
  return [{ option, attached: mark === ':' && word.length === lead.length ? undefined : word.slice(lead.length) }]
}

/** What a word that is no exact key stands for. */
export function readWord(word: string, table: Table, cursor: Cursor): Reading {
  const pair = table.hasPairs ? readPair(word, table, cursor) : undefined
  if (pair !== undefined) return pair
  const mended = cursor.isChat ? withHyphens(word) : undefined
  if (mended !== undefined) return readExactLong(mended, table, cursor)
  const reading = table.dialect.read(word, table, cursor)
  const isUnknown = reading instanceof Failure && reading.code === 'unknown-option'
  if (!isUnknown) return reading
  const narrow = cursor.isChat ? withNarrowKey(word) : word
  const exact = narrow === word ? undefined : readExactLong(narrow, table, cursor)
  return exact ?? (table.flags.passUnknown || (cursor.isChat && !table.hasOptions) ? undefined : reading)
}

/** The option whose key a word spells in full, with or without a value attached. A real program knows forbidden ones too. */
export function keyIn(word: string, table: Table, cursor: Cursor): Option | undefined {
  const typed = (cursor.isChat ? withHyphens(word) : undefined) ?? word
  const option =
    table.keys.exact(typed) ??
    (table.hasPairs ? readPair(word, table, cursor)?.[0]?.option : undefined) ??
    (table.dialect.attachesValues && typed.startsWith('--')
      ? readExactLong(typed, table, cursor)?.[0]?.option
      : undefined)
  return option !== undefined && (cursor.isLiteral || cursor.context.allows(option.entry.needs)) ? option : undefined
}
