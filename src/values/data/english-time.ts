/** The parts of a day, by what they make of an hour. */
export type Period = 'morning' | 'afternoon' | 'evening' | 'night'

/**
 * The small words of time in one language, each as the alternatives of a regular expression. The names of months and
 * weekdays come from chrono-node, and those of units from `Intl`.
 */
export interface TimeWords {
  /** Its words have no spaces between them. */
  isUnspaced?: boolean
  /** Forms of units that `Intl` does not give. */
  units?: Readonly<Record<string, string>>
  one?: string
  half?: string
  /** `1h30` is an hour and a half. */
  omitsMinutes?: boolean
  now: string
  /** Before and after a duration that lies ahead, and one that lies behind. */
  ahead: readonly [before: string, after: string]
  behind: readonly [before: string, after: string]
  /** Days by their distance from today. A part of the day may follow in the same word. */
  days: readonly (readonly [words: string, distance: number, period?: Period])[]
  /** What may stand before a weekday or a date. */
  dayLead: string
  /** What may follow a weekday. */
  weekdayTail?: string
  /** What, in those two, means the next one, the last one, and that a week is meant. */
  next: string
  last: string
  week: string
  /** Words that are not read, but would change the day, the hour or the minutes if they were. */
  unread: readonly [day: string, hour?: string, minutes?: string]
  clockLead: string
  /** What stands before an hour and moves it, by minutes. */
  beforeHour?: readonly (readonly [words: string, minutes: number])[]
  /** What follows an hour. Its groups are the minutes, "half past" and "a quarter past". */
  hourMark: string
  noon: string
  midnight: string
  periods: Readonly<Partial<Record<Period, string>>>
  /** Those that are ordinary words anywhere but after a day. */
  periodsAfterDay?: Readonly<Partial<Record<Period, string>>>
}

export const ENGLISH_TIME: TimeWords = {
  one: 'an?',
  half: 'half(?: an?)?|a half',
  now: '(?:right )?now',
  ahead: ['in|after', 'from now|later'],
  behind: ['', 'ago'],
  days: [
    ['(?:the )?day after tomorrow', 2],
    ['(?:the )?day before yesterday', -2],
    ['today', 0],
    ['tomorrow|tmrw?|tom+or+ow', 1],
    ['yesterday', -1],
    ['tonight|this evening', 0, 'evening'],
    ['this morning', 0, 'morning'],
    ['this afternoon', 0, 'afternoon'],
    ['last night', -1, 'evening'],
  ],
  dayLead: 'on|the|this|coming|next|last|past|week',
  weekdayTail: '(?:of )?(?:this|next|last) week',
  next: 'next',
  last: 'last|past',
  week: 'week',
  unread: [
    '(?:next|last|this) (?:week(?:end)?|month|year)|(?:on )?the \\d\\d?(?:st|nd|rd|th)|after next|every \\w*day|' +
      'in (?:\\d+|a|two) weeks?|in (?:january|february|march|april|may|june|july|august|\\w+[mo]ber)',
    '(?:at )?(?:half|quarter) (?:past|to)|at (?:half|quarter)|(?:before|after) (?:noon|\\d\\d?(?::\\d\\d| ?[ap]m))',
    'and a half|fifteen|thirty|forty[- ]five|(?:past|to) \\d\\d?|\\d\\d ?[ap]m',
  ],
  beforeHour: [
    ['half past', 30],
    ['(?:a )?quarter past', 15],
    ['(?:a )?quarter to', -15],
  ],
  clockLead: 'at (?:around|about)(?= \\d)|at|@|(?:around|about|by)(?= \\d\\d?(?::\\d| ?[ap]\\.?m)| noon)',
  hourMark: " ?o['’]?clock",
  noon: '(?:12 )?(?:noon|midday)',
  midnight: '(?:12 )?midnight',
  periods: { morning: 'in the morning', afternoon: 'in the afternoon', evening: 'in the evening', night: 'at night' },
  periodsAfterDay: { morning: 'morning', afternoon: 'afternoon', evening: 'evening|night' },
}

/** Each stands at the place of its value. */
export const ENGLISH_NUMBERS: readonly string[] =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  )
export const ENGLISH_TENS: readonly string[] = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
