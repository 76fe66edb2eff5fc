import type { MentionKind } from '../../../schemas/values.ts'
import { alternatives } from '../lists.ts'

export type Bound = string | number | undefined

/** `from 1 to 10`, `at least 1` or `at most 10`. */
function range(least: Bound, most: Bound): string {
  if (least !== undefined && least === most) return `exactly ${least}`
  if (least === undefined) return most === undefined ? '' : `at most ${most}`
  return most === undefined ? `at least ${least}` : `from ${least} to ${most}`
}

const MENTIONED = { user: 'a person', channel: 'a channel', role: 'a role', group: 'a group', broadcast: 'everyone' }

export const en = {
  /** What would have been accepted. Each follows the word "expected". */
  expected: {
    text: 'text',
    integer: 'a whole number',
    integerBetween: (least: Bound, most: Bound): string => `a whole number from ${least} to ${most}`,
    number: 'a number',
    smallerNumber: 'a smaller number',
    boolean: 'yes or no',
    oneOf: (choices: readonly string[]): string => alternatives(choices),
    oneOfMany: (count: number): string => `one of ${count} choices`,
    list: 'a list of words',
    dict: 'pairs of a name and a value',
    separated: (separator: string): string => `items separated by “${separator}”`,
    separatedPairs: (separator: string): string => `name=value pairs separated by “${separator}”`,
    jsonArray: 'a JSON array',
    jsonObject: 'a JSON object',
    withField: (name: string): string => `an object with the field ${name}`,
    onlyFields: (names: string): string => `only the fields ${names}`,
    size: 'a size such as 4096, 10MB or 1.5GiB',
    smallerSize: 'a smaller size',
    addressWith: (starts: readonly string[]): string => `an address that starts with ${alternatives(starts)}`,
    bytes: 'bytes, one character each',
    expr: 'a number or a calculation such as 4*1024',
    duration: 'a duration such as 90s, 1h30m or 2d',
    shorterDuration: 'a shorter duration',
    url: 'a web address that starts with http:// or https://',
    hostname: 'a host name such as example.org',
    mention: 'a mention of a person or a channel',
    mentionOf: (kinds: readonly MentionKind[]): string =>
      `a mention of ${alternatives(kinds.map((kind) => MENTIONED[kind]))}`,
    datetime: 'a time such as “tomorrow at 9”, “in 2 hours” or “2026-04-01 17:00”',
    futureTime: 'a time in the future',
    pastTime: 'a time in the past',
    nearerTime: 'a time nearer to the present',
    nameIn: (list: string): string => `a name from the list “${list}”`,
    emoji: 'one emoji',
    color: 'a colour such as red or #ff8800',
    distance: 'a distance such as 12, 2.5m or 1i',
    shorterDistance: 'a shorter distance',
    cursor: 'a cursor such as arrow or "watch red white"',
    font: 'a font such as "Helvetica 12 bold"',
    bitmap: 'a bitmap such as info',
    window: 'a window path such as .a.b',
    valueIn: (least: Bound, most: Bound): string => range(least, most).replace(/^from/, 'a value from'),
    characters: (least: Bound, most: Bound): string => `${range(least, most)} characters`,
    items: (least: Bound, most: Bound): string => `${range(least, most)} items`,
    values: (least: Bound, most: Bound): string =>
      `${range(least, most)} ${(most ?? least) === 1 ? 'value' : 'values'}`,
    tuple: (count: number): string => `${count} values`,
    array: 'an array',
    nothing: 'nothing',
    onlyTrue: 'true, since no word clears this flag',
    largeAsString: (expected: string): string => `${expected}, sent as a string if it is so large`,
    anotherForm: 'another form',
    anotherValue: 'another value',
    subcommand: 'a subcommand',
  },

  /** Whole sentences. A `word` is what the person typed, in quotes already. */
  replies: {
    quoted: (word: string): string => `“${word}”`,
    notACommand: 'That is not a command.',
    unknownCommand: (word: string): string => `I don't know the command ${word}.`,
    unknownOption: (word: string): string => `I don't know the option ${word}.`,
    unknownHiddenOption: "I don't know that option.",
    ambiguous: (word: string): string => `${word} could mean more than one thing.`,
    needsValue: (word: string): string => `${word} needs a value.`,
    pleaseGive: (key: string): string => `Please give ${key}.`,
    pleaseAdd: (what: string): string => `Please add ${what}.`,
    conflict: (key: string, rival: string): string => `${key} and ${rival} don't go together.`,
    onlyOnce: (key: string): string => `Please give ${key} only once.`,
    unexpected: (word: string): string => `I didn't expect ${word}.`,
    arithmetic: (word: string): string => `I can't work out ${word}.`,
    hiddenArithmetic: "I can't work out that.",
    limit: 'That is too much for me to work out.',
    forbidden: "You aren't allowed to use that.",
    unreadable: "I couldn't read that.",
    badValue: (word: string, name: string): string => `${word} won't do for ${name}.`,
    badHiddenValue: (name: string): string => `That won't do for ${name}.`,
    expected: (what: string): string => `Expected ${what}.`,
    didYouMean: (suggestions: readonly string[]): string => `Did you mean ${alternatives(suggestions)}?`,
    usage: (usage: string): string => `Usage: ${usage}`,
    example: (line: string): string => `Example: ${line}`,
    /** For warnings, where the input was accepted. */
    takenAsValue: (word: string, name: string): string => `I took ${word} as the value of ${name}.`,
    takenAsText: (word: string): string => `I took ${word} as part of the text.`,
    perhapsMistyped: (word: string): string => `${word} may not mean what you intend.`,
    deprecated: (name: string): string => `${name} is going away.`,
    /** What stands between two sentences. */
    gap: ' ',
  },

  /** Whole sentences about a time that cannot be placed, or that may not be the one that was meant. */
  times: {
    noSuchDay: 'There is no such day.',
    noSuchTime: 'There is no such time of day.',
    wrongWeekday: 'That date is on another day of the week.',
    skipped: 'The clocks skip that time on that day.',
    repeated: 'That time comes twice on that day, as the clocks go back. Please add an offset such as UTC+1.',
    unclearOrder: "I can't tell the day from the month. Please write it like “April 3” or 2026-04-03.",
    unclearZone: 'That time zone could mean more than one thing. Please write an offset such as UTC-5.',
    unclear: "I can't tell which time you mean. Please write it like “tomorrow at 17:00”.",
    needsClock: 'Please add the hour, as in “tonight at 9”.',
    either: (one: string, other: string): string => `That could be ${one} or ${other}. Please give the date.`,
    minuteNotMonth: 'I took “M” for minutes. For months, write “mo”.',
    notTaken: (word: string): string => `I didn't take ${word} as a time. If it is one, write it like 7d or 17:00.`,
    takenAsDuration: (word: string): string => `I took ${word} as a duration from now, not as a time of day.`,
    earlyHour: (hour: number): string => `I took that as ${hour} in the morning. For later, write ${hour + 12}:00.`,
  },

  /** The words of a help page. */
  help: {
    usage: 'Usage',
    commands: 'Commands',
    operands: 'Operands',
    options: 'Options',
    inheritedOptions: 'Inherited options',
    keywords: 'Keywords',
    aliases: 'Aliases',
    examples: 'Examples',
    showHelp: 'Show this help',
    range,
    length: (least: Bound, most: Bound): string => `length ${range(least, most)}`,
    oneOf: (choices: string): string => `one of: ${choices}`,
    default: (value: string): string => `default: ${value}`,
    variable: (name: string): string => `variable: ${name}`,
    required: 'required',
    repeatable: 'repeatable',
    deprecated: 'deprecated',
  },
}
