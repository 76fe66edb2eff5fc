import { type Failure, fixedFailure, reason } from './failure.ts'
import type { Language } from './language.ts'
import { echo } from './safe-text.ts'

interface Word {
  word: string
}

/** A time that cannot be placed. The usual reply would only list the forms of a time, which this one has. */
function unplaced(message: string, reply: (say: Language['times']) => string): Failure {
  return reason(
    'invalid-value',
    () => message,
    (language) => reply(language.times),
  )({})
}

export const NO_SUCH_DAY = unplaced('that day does not exist', (say) => say.noSuchDay)
export const NO_SUCH_TIME = unplaced('that time of day does not exist', (say) => say.noSuchTime)
export const WRONG_WEEKDAY = unplaced('that date is on another day of the week', (say) => say.wrongWeekday)
export const SKIPPED_TIME = unplaced('that time does not exist on that day: the clocks skip it', (say) => say.skipped)
export const REPEATED_TIME = unplaced(
  'that time comes twice on that day, as the clocks go back; add an offset such as UTC+1',
  (say) => say.repeated,
)
const unclearOrder = (advice: string): Failure =>
  unplaced(
    `the date is ambiguous: its day or its month could come first; name the month, or ${advice}`,
    (say) => say.unclearOrder,
  )
export const UNCLEAR_ORDER = unclearOrder('send a locale with a region')
/** What is kept is read again without a locale. */
export const UNCLEAR_ORDER_FOR_GOOD = unclearOrder('write it as in 2026-04-03')
export const UNCLEAR_ZONE = unplaced(
  'the name of that time zone is not read, as it could mean several offsets; write one such as UTC-5',
  (say) => say.unclearZone,
)
export const UNCLEAR_TIME = unplaced(
  'that could mean more than one time; give a day and a time, as in "tomorrow at 17:00"',
  (say) => say.unclear,
)
export const NEEDS_CLOCK = unplaced('a part of the day needs a time, as in "tonight at 9"', (say) => say.needsClock)

export const twoDays = reason(
  'invalid-value',
  ({ days }: { days: readonly [string, string] }) => `that could mean ${days[0]} or ${days[1]}; give the date`,
  ({ times }, { days }) => times.either(...days),
)

export const TIME_TOO_FAR = fixedFailure('out-of-range', 'the time is outside the years 0 to 9999', {
  expected: (say) => say.nearerTime,
})
export const NEEDS_CALL = fixedFailure(
  'invalid-value',
  'a time that depends on the present cannot be used here; write a date with its year, such as 2026-04-01T09:00Z',
)

export const MINUTE_NOT_MONTH = reason(
  'near-miss',
  () => '"M" was read as minutes; a month is "mo"',
  ({ times }) => times.minuteNotMonth,
)({})

export const notTakenAsTime = reason(
  'near-miss',
  ({ word }: Word) => `"${word}" looks like a time, but was not read as one; write it as in 7d or 17:00`,
  (language, { word }) => language.times.notTaken(echo(word, language)),
)

export const takenAsDuration = reason(
  'near-miss',
  ({ word }: Word) => `"${word}" was read as a duration from now, and not as a time of day`,
  (language, { word }) => language.times.takenAsDuration(echo(word, language)),
)

export const hourTakenAsIs = reason(
  'near-miss',
  ({ word, hour }: Word & { hour: number }) =>
    `"${word}" was read as ${hour} in the morning; write ${hour}am or ${hour}pm`,
  ({ times }, { hour }) => times.earlyHour(hour),
)
