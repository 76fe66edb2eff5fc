/**
 * What work costs, in the units of `work.ts`: roughly nanoseconds. The price of compiling stands for the memory that
 * it keeps, too: a byte for eight units.
 */
export const PRICES = {
  /** A byte of an answer, priced so that a request can produce about 12 MB. */
  answerByte: 32,

  compile: {
    commandName: 3000,
    operand: 2000,
    option: 2000,
    alias: 600,
    /** For each command, and each option or key that it gets from above. */
    inherited: 250,
    example: 10_000,
    ownType: 2000,
    constrained: 1500,
    templateGroup: 3000,
    templateSpecifier: 400,
    /** A long list pays in advance for the indexes that its first miss builds. */
    choice: { few: 400, many: 2000 },
    pattern: { base: 30_000, character: 2000, instruction: 2000, unicodeClass: 1_000_000, foldedCharacter: 100 },
  },

  parse: {
    passOver: 3000,
    passedCharacter: 20,
    relation: 60,
    innerWord: 200,
    templateGroup: 200,
    listCharacter: 160,
    exportedProperty: 4000,
  },

  suggest: { key: 15, row: 50 },

  convert: {
    jsonValue: 400,
    patternStep: 40,
    digit: 60,
    duration: { base: 1000, character: 200 },
    /** Beyond the plain form: a duration in words; a date in one language; the units or the digits of a new locale. */
    spoken: { duration: 6000, datetime: 100_000, locale: 4_000_000 },
    lookup: { name: 1000, character: 40 },
    font: { base: 6000, character: 50 },
    hostname: { base: 3000, character: 400 },
    url: { base: 3000, character: 100 },
  },

  expr: { sourceCharacter: 600, step: 300, operandCharacter: 10, bit: 20, power: 2000 },

  text: {
    field: 1500,
    argumentCharacter: 10,
    double: 30_000,
    globStep: 12,
    punycode: { base: 500, squaredCharacter: 10 },
  },

  import: {
    part: 2500,
    word: 200,
    character: 10,
    trial: 30_000,
    kdl: { character: 100, token: 3000 },
    help: { character: 150, word: 1500 },
  },

  /** A command in a text pays for each character before it, since its spans count from the start. */
  markdown: { line: 2000, character: 30, markedCharacter: 4, openBlock: 30, command: 3000, precedingCharacter: 4 },

  cookies: { cookie: 15_000, character: 30, comparison: 40 },

  script: { character: 400, command: 3000, inherited: 200 },

  config: {
    conversion: 600,
    databaseEntry: 2000,
    databaseElement: 400,
    databaseStep: 30,
    file: 50_000,
    /** Reading is priced so that a file of 1 MiB leaves most of the budget. Larger ones pay for each `further` part. */
    fileCharacter: 60,
    furtherValue: 600,
    node: 100,
    use: 200,
    nameCharacter: 2,
    joinedCharacter: 20,
    yaml: { character: 60, furtherToken: 4000, mergedPair: 300 },
  },
} as const
