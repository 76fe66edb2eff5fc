import type { Json } from '../../../schemas/common.ts'
import { PRICES } from '../../core/prices.ts'
import { afford } from '../../core/work.ts'
import type { Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { MINUTE_NOT_MONTH, notTakenAsTime } from '../../messages/times.ts'
import { DURATION_TOO_LONG, notAsExpected } from '../../messages/values.ts'
import { doubleFromJson } from '../../scalars/number.ts'
import type { Cursor } from '../cursor.ts'
import { type Amount, readBare, readClockFace, readCompact, readIso, secondsOf } from '../time/amounts.ts'
import { moreOfDuration } from '../time/leftover.ts'
import { LONGEST_PHRASE, Phrase } from '../time/phrase.ts'
import { readMistyped, readSpoken } from '../time/spoken-duration.ts'
import { durationWordsOf, UNITS, type UnitName } from '../time/units.ts'
import { costing, isOfKind, STRING_SCHEMA, type TypeMaker, type ValueType } from '../value-type.ts'

const expected: Expectation = (say) => say.duration
const PRINTED_UNITS = ['w', 'd', 'h', 'm', 's', 'ms'] as const
/** Outside ISO 8601, and not after hours: there its place says what it means. */
export const CAPITAL_M = /\d(?= ?M(?!\p{L}))(?<!\bP[\w.,]*|\d ?[hH] ?[\d.]+)/u
/** What a further part, or the word before one, may start with. */
const MAY_GO_ON =
  /^(?:[\d０-９.&+]|(?:and|or|plus|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty(?:-\w+)?)$)/i
/** `2-3 days`, `a few days`, `(2d)` and `for 2 days` are no durations, but were surely meant as one. */
const LOOSE =
  /^(?:for |about |[(~])?(?:\d+ (?:to|or) )?(?:\d[\d.,/ -]{0,20}|(?:a )?(?:couple|few|several) (?:of )?)(\p{L}+)/iu
const UNIT_LEFT_OUT = /^\d+[a-z]\d+$/i

function durationOf(amounts: readonly Amount[], typed: string, cursor: Cursor | undefined): Outcome<Json> {
  if (cursor !== undefined && CAPITAL_M.test(typed)) cursor.warning = MINUTE_NOT_MONTH.with({ word: typed })
  const seconds = secondsOf(amounts)
  return seconds > Number.MAX_SAFE_INTEGER ? DURATION_TOO_LONG : seconds
}

/** Whether the words after a whole duration such as `1h` need a look. */
function mayGoOn(cursor: Cursor | undefined): boolean {
  const next = cursor?.isChat ? cursor.peek(1) : undefined
  return next !== undefined && (cursor?.context.locale !== undefined || MAY_GO_ON.test(next))
}

function parseWords(text: string, unit: UnitName | undefined, cursor: Cursor | undefined): Outcome<Json> {
  if (!afford(PRICES.convert.spoken.duration)) return TOO_COSTLY
  const phrase = new Phrase(text, cursor)
  const words = durationWordsOf(cursor?.context.locale)
  const mayPass = cursor?.mayPass === true
  const doubt = (typed: string | undefined): void => {
    if (cursor !== undefined && typed !== undefined) cursor.warning = notTakenAsTime({ word: typed })
  }
  const joinsParts = !cursor?.isMultiple && !isOfKind(cursor?.nextType, 'duration')
  const spoken = readSpoken(phrase, 0, words, joinsParts).findLast(({ end }) => phrase.endsWord(end))
  if (spoken !== undefined) {
    const typed = phrase.text.slice(0, spoken.end)
    if (mayPass && spoken.isInWords) {
      doubt(typed)
      return notAsExpected({ expected, text })
    }
    if (cursor !== undefined) cursor.extraWords = phrase.extraWords(spoken.end)
    if (joinsParts) {
      const isNumberNext = cursor?.nextType?.toNumber !== undefined
      doubt(
        isNumberNext
          ? readMistyped(phrase.text, spoken.end, words)?.value
          : moreOfDuration(phrase, spoken.end, spoken.value, cursor?.context.locale),
      )
    }
    return durationOf(spoken.value, typed, cursor)
  }
  const word = phrase.text.slice(0, phrase.endsWord(phrase.firstEnd - 1) ? phrase.firstEnd - 1 : phrase.firstEnd)
  const compact = readCompact(word)
  if (compact !== undefined) return durationOf(compact, word, cursor)
  const isThousands = words.thousands.includes('.') && /^[1-9]\d{0,2}\.\d{3}(?!\d)/.test(word)
  const formal = readIso(word) ?? readClockFace(word, unit)
  const amounts = mayPass || isThousands ? undefined : (formal ?? readBare(word, unit))
  const [loose, looseUnit = ''] = (mayPass && LOOSE.exec(phrase.text)) || []
  if ((words.units.has(looseUnit.toLowerCase()) || looseUnit === 'mon') && !/^\d+ \p{L}$/u.test(loose ?? ''))
    doubt(loose)
  else if (mayPass && (formal !== undefined || isThousands || UNIT_LEFT_OUT.test(word))) doubt(word)
  else if (mayPass || amounts !== undefined) doubt(readMistyped(phrase.text, 0, words)?.value)
  return amounts === undefined ? notAsExpected({ expected, text }) : durationOf(amounts, '', cursor)
}

function parse(text: string, unit: UnitName | undefined, cursor: Cursor | undefined): Outcome<Json> {
  if (text.length > LONGEST_PHRASE) return notAsExpected({ expected, text })
  const compact = readCompact(text)
  return compact !== undefined && !mayGoOn(cursor) ? durationOf(compact, text, cursor) : parseWords(text, unit, cursor)
}

function print(value: Json): string | undefined {
  if (typeof value !== 'number' || value < 0) return undefined
  if (value === 0 || !Number.isSafeInteger(value * 1000) || !Number.isInteger(value)) {
    const [digits = '', power] = String(value).split('e-')
    return power === undefined ? `${value}s` : `0.${'0'.repeat(Number(power) - 1)}${digits.replace('.', '')}s`
  }
  let rest = value * 1000
  let text = ''
  for (const name of PRINTED_UNITS) {
    const size = UNITS[name]
    if (rest >= size) text += `${(rest - (rest % size)) / size}${name}`
    rest %= size
  }
  return text
}

function durationType(unit: UnitName | undefined): ValueType {
  return {
    expected,
    schema: STRING_SCHEMA,
    traits: { kind: 'duration' },
    parse: costing(PRICES.convert.duration, (text, cursor) => parse(text, unit, cursor)),
    print,
    toNumber: doubleFromJson,
  }
}

const WITHOUT_UNIT = durationType(undefined)

export const duration: TypeMaker = ({ unit }) => (unit === undefined ? WITHOUT_UNIT : durationType(unit))
