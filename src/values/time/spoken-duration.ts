import { matchAt, matchEnd } from '../../core/sticky.ts'
import type { Amount } from './amounts.ts'
import type { Phrase, Reading } from './phrase.ts'
import { type DurationWords, ENGLISH_UNITS, isOneLetter, UNITS } from './units.ts'
import { readHanNumber, readNumberWord } from './vocabulary.ts'

const NUMBER = /(?=\.?\d)(\d*)(?:([.,])(\d+))?/y
const LETTERS = /( ?)([\p{L}\p{M}]{1,24})/uy
const BARE_MINUTES = /[0-5]\d(?![\p{L}\p{N}])/uy
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u
const NUMBER_AND_WORD = /,? ?(?:and )?(\d+(?:[.,]\d+)?( ?)(\p{L}{2,24}))(?![\p{L}\p{N}])/uy

/** One count with its unit. */
interface Part {
  amount: Amount
  end: number
  /** It is one word, as `1h` is. */
  isJoined: boolean
  /** Its count is a word, as in `an hour`. */
  isInWords: boolean
  /** That word is no number, and may as well start a sentence: `a second time`. */
  isArticle: boolean
}

interface Count extends Reading<Omit<Amount, 'unit'>> {
  isInWords: boolean
  isArticle?: boolean
}

function readCount(text: string, offset: number, words: DurationWords): Count | undefined {
  const digits = matchAt(NUMBER, text, offset)
  if (digits !== null) {
    const [all, whole = '', mark = '', fraction = ''] = digits
    const mayBeThousands = fraction.length === 3 && words.thousands.includes(mark) && /^[1-9]\d{0,2}$/.test(whole)
    return mayBeThousands ? undefined : { value: { whole, fraction }, end: offset + all.length, isInWords: false }
  }
  const named = matchAt(words.count, text, offset)?.[0]
  const count = words.counts.get(named?.toLowerCase() ?? '')
  if (named !== undefined && count !== undefined) {
    const [whole = '', fraction = ''] = String(count).split('.')
    return { value: { whole, fraction }, end: offset + named.length, isInWords: true }
  }
  const half = matchEnd(words.half, text, offset)
  if (half >= 0) return { value: { whole: '0', fraction: '5' }, end: half, isInWords: true, isArticle: true }
  const han = words.own.isUnspaced ? readHanNumber(text, offset) : undefined
  const number = han ?? readNumberWord(text, offset)
  const { value, end } = number ?? { value: 1, end: matchEnd(words.one, text, offset) }
  const isArticle = number === undefined
  return end < 0 ? undefined : { value: { whole: String(value), fraction: '' }, end, isInWords: true, isArticle }
}

export function readUnit(text: string, offset: number, { units }: DurationWords): Reading<number> | undefined {
  const [, space = '', letters = ''] = matchAt(LETTERS, text, offset) ?? []
  let name = letters.toLowerCase()
  // Where words are not set apart, more of the sentence may follow the unit.
  if (UNSPACED.test(name)) while (name !== '' && !units.has(name)) name = name.slice(0, -1)
  const value = units.get(name)
  const isLocal = !ENGLISH_UNITS.has(name)
  // Apart from its number, one letter is more likely a word of that language.
  if (value === undefined || (isLocal && space !== '' && isOneLetter(name))) return undefined
  const end = offset + space.length + name.length
  return { value, end: isLocal && text[end] === '.' ? end + 1 : end }
}

function readPart(text: string, offset: number, words: DurationWords): Part | undefined {
  const count = readCount(text, offset, words)
  if (count === undefined) return undefined
  // `2 and a half hours`, and `2 hours and a half`.
  const halfBefore = count.value.fraction === '' ? matchEnd(words.andAHalf, text, count.end) : -1
  const unit = readUnit(text, Math.max(count.end, halfBefore), words)
  if (unit === undefined) return undefined
  const isJoined = !text.slice(offset, unit.end).includes(' ')
  const isWhole = count.value.fraction === '' && halfBefore < 0
  const halfAfter = isWhole ? matchEnd(words.andAHalf, text, unit.end) : -1
  // In `a day and half an hour`, the half belongs to the hour.
  const hasHalfAfter = halfAfter >= 0 && readUnit(text, halfAfter, words) === undefined
  const fraction = halfBefore >= 0 || hasHalfAfter ? '5' : count.value.fraction
  return {
    amount: { whole: count.value.whole, fraction, unit: unit.value },
    end: hasHalfAfter ? halfAfter : unit.end,
    isJoined,
    isInWords: count.isInWords,
    isArticle: count.isArticle === true,
  }
}

export interface Spoken extends Reading<Amount[]> {
  isInWords: boolean
  /** It is one part that starts as `a second time` does. */
  isArticle?: boolean
  /** It is written as a time of day is too: `1h30`. */
  isLikeClock?: boolean
}

/** Every way to stop reading a duration at an offset, from the shortest to the longest. */
export function readSpoken(phrase: Phrase, offset: number, words: DurationWords, joinsParts = true): Spoken[] {
  const { text } = phrase
  const first = readPart(text, offset, words)
  if (first === undefined) return []
  const { isInWords } = first
  const amounts = [first.amount]
  const stops: Spoken[] = [{ value: [first.amount], end: first.end, isInWords, isArticle: first.isArticle }]
  const mayOmit = words.own.omitsMinutes && first.amount.unit === UNITS.h && first.amount.fraction === ''
  const minutes = mayOmit ? matchAt(BARE_MINUTES, text, first.end)?.[0] : undefined
  if (minutes !== undefined) {
    const value = [first.amount, { whole: minutes, fraction: '', unit: UNITS.m }]
    return [{ value, end: first.end + minutes.length, isInWords, isLikeClock: true }]
  }
  for (let last = first; ; ) {
    const [joint = '', and] = matchAt(words.joint, text, last.end) ?? []
    const next = readPart(text, last.end + joint.length, words)
    if (next === undefined || next.amount.unit >= last.amount.unit) return stops
    // `10 minutes a second time` and `1h 5 minutes of yoga` each end after one part.
    if (next.isArticle && and === undefined && joint !== '') return stops
    const isNewWord = joint !== '' && last.end >= phrase.firstEnd - 1
    if (isNewWord && (!joinsParts || (first.isJoined && !next.isJoined))) return stops
    amounts.push(next.amount)
    stops.push({ value: [...amounts], end: next.end, isInWords })
    last = next
  }
}

export function isOneSlipApart(a: string, b: string): boolean {
  let same = 0
  while (same < a.length && a[same] === b[same]) same++
  const [restOfA, restOfB] = [a.slice(same + 1), b.slice(same + 1)]
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && restOfA.slice(1) === restOfB.slice(1)
  return same > 0 && (restOfA === restOfB || restOfA === b.slice(same) || a.slice(same) === restOfB || isSwap)
}

/** A number with what is nearly a unit: `7 dyas`, but neither `3 strikes` nor `2nd`. The value is its text. */
export function readMistyped(text: string, offset: number, { units }: DurationWords): Reading<string> | undefined {
  const [all, value, space, letters] = matchAt(NUMBER_AND_WORD, text, offset) ?? []
  const word = letters?.toLowerCase()
  if (all === undefined || value === undefined || word === undefined || units.has(word)) return undefined
  // Most short words are one letter from some short unit, so those count only with their letters out of order.
  const isShort = space !== '' && word.length < 4
  const sorted = (each: string): string => [...each].sort().join('')
  for (const name of units.keys()) {
    if (name.length < 2 || (isShort && sorted(name) !== sorted(word))) continue
    if (isOneSlipApart(word, name) || (word.length > 3 && name.startsWith(word)))
      return { value, end: offset + all.length }
  }
  return undefined
}
